import { oneLine } from '@feign-ts/base';
import { closedError } from '@feign-ts/call';
import { declaredClientKeys } from '@feign-ts/contract';
import {
  didYouMean,
  differingKeys,
  keysOf,
  Levels,
  LiveChanges,
  nearest,
  validate,
  warnOfUnusedClientKeys,
  type Change,
  type RuntimeOptions,
  type SettingChanges,
} from '@feign-ts/settings';
import type { Runtime } from '../runtime/runtime';
import type { GeneratedClient } from './client-factory';

const MAX_KEYS_LOGGED = 10;

/** Changes a running runtime's settings, all or nothing. */
export class Configurator {
  private live = new LiveChanges();

  constructor(
    private readonly runtime: Runtime,
    private readonly clients: ReadonlyMap<unknown, GeneratedClient>,
  ) {}

  get keys(): string[] {
    return this.live.keys;
  }

  /** Gives the function that takes the change back. */
  configure(changes: SettingChanges): () => void {
    validate('changes', changes, '');
    if (this.runtime.running.isClosed) throw closedError();
    const [live, change] = this.live.with(changes);
    const own = new Levels({ clients: changes.clients }, this.runtime);
    for (const client of this.clients.values()) client.checkMethodNames(own);
    this.apply(live);
    this.warnOfStrayNames(changes);
    this.runtime.events.emit('configure', { keys: keysOf(change), undone: false });
    return this.undoOf(change);
  }

  /**
   * Replaces the runtime's options with those from a remote source. Changes made by `configure` stay on top of them.
   */
  rebase(options: RuntimeOptions): void {
    const { runtime } = this;
    validate('options', options, '');
    const keys = differingKeys(runtime.options, options);
    this.apply(this.live, options);
    if (keys.length === 0) return;
    const more = keys.length > MAX_KEYS_LOGGED ? ` and ${keys.length - MAX_KEYS_LOGGED} more` : '';
    runtime.logger.info(oneLine(`Remote settings have changed ${keys.slice(0, MAX_KEYS_LOGGED).join(', ')}${more}`));
    runtime.events.emit('configure', { keys, undone: false });
  }

  /** This is a method of its own, so that the undo function keeps only its own change in memory. */
  private undoOf(made: Change): () => void {
    let change: Change | undefined = made;
    return () => {
      if (!change || this.runtime.running.isClosed) return;
      const undone = change;
      this.apply(this.live.without(undone));
      LiveChanges.forget(undone);
      change = undefined;
      this.runtime.events.emit('configure', { keys: keysOf(undone), undone: true });
    };
  }

  private apply(live: LiveChanges, options?: RuntimeOptions): void {
    const { runtime } = this;
    const levels = runtime.levels.under(live.list, options);
    this.check(levels);
    const moves = options ? Array.from(this.clients.values(), (client) => client.prepareMove(levels)) : [];
    this.live = live;
    runtime.configuration = { ...runtime.configuration, levels };
    for (const move of moves) move();
    // The levels are read anew for each service, because `follow` emits events whose listeners may change them again.
    for (const service of [...runtime.services]) service.follow(runtime.levels.ofService(service.name));
  }

  /** Some faults show only once the levels are put together, such as a placeholder that cannot be filled. */
  private check(levels: Levels): void {
    for (const name of ['', ...levels.serviceNames]) {
      const stack = levels.ofService(name);
      void [stack.sharedSettings, stack.get('headers')];
    }
    for (const client of this.clients.values())
      for (const stack of client.stacksUnder(levels)) void stack.methodSettings;
  }

  /**
   * Warns of names that no service or client has, since a misspelt name would silently change nothing. It is no error,
   * because the name may come into use later.
   */
  private warnOfStrayNames({ services = {}, clients }: SettingChanges): void {
    const { runtime } = this;
    warnOfUnusedClientKeys({ clients }, runtime.levels.madeClients, runtime);
    const known = [
      ...declaredClientKeys().map(({ id }) => id),
      ...Object.keys(runtime.options.services ?? {}),
      ...Array.from(runtime.services, ({ name }) => name),
    ];
    for (const [name, settings] of Object.entries(services)) {
      // A new service brings its servers, and so does one that is misspelt.
      if (
        (settings?.servers && !nearest(name, known, 2)) ||
        known.some((each) => each.toLowerCase() === name.toLowerCase())
      )
        continue;
      runtime.logger.warn(`services.${name} names a service that is not in use so far.${didYouMean(name, known)}`);
    }
  }
}
