import {
  ConfigError,
  type ClientDeclaration,
  type Logger,
  type MethodDeclaration,
  type ServiceSettings,
} from '@feign-ts/api';
import { placeholderFiller } from '../table/placeholders';
import type { Level, RowContext } from '../table/rows';
import { SettingsStack } from '../table/stack';
import { didYouMean } from '../table/suggestions';
import { Group, type GroupEntry } from './group';
import type { ClientOverrides, RuntimeOptions, SettingChanges } from './options';
import { describeSource, sourceOf } from './sources';
import { commandsOf } from './spring-commands';
import { warnOfMisspeltServices, warnOfUnusedClientKeys, type ClientKeys } from './unused-keys';

export const CALL_LEVEL: Level = { name: 'withOptions', isForOneMethod: true };

const CLIENT_DECORATOR_LEVEL: Level = { name: '@FeignClient', isDecorator: true };
const METHOD_DECORATOR_LEVEL: Level = { name: 'method decorator', isForOneMethod: true, isDecorator: true };

/** The names by which a client's entries are found in the options, and its own settings. */
export interface ClientIdentity extends Pick<ClientDeclaration, 'contextId' | 'settings'> {
  readonly className: string;
  readonly service: string;
}

/** What a runtime's levels remember when its settings change. */
interface Memory {
  readonly made: Map<ClientIdentity, ClientKeys>;
  hasCheckedClientKeys: boolean;
}

export function contextOf({ properties, sources }: RuntimeOptions, logger: Logger): RowContext {
  return { fill: placeholderFiller(properties, (key) => sources?.[`properties.${key}`]), logger };
}

/** Stacks the levels of one runtime's options in their order of precedence, each with its live changes on top. */
export class Levels {
  private readonly defaults: SettingsStack;
  private readonly services: Group<ServiceSettings>;
  private readonly clients: Group<ClientOverrides>;
  private readonly serviceStacks = new Map<string, SettingsStack>();

  constructor(
    readonly options: RuntimeOptions,
    readonly context: RowContext,
    changes: readonly SettingChanges[] = [],
    private readonly memory: Memory = { made: new Map(), hasCheckedClientKeys: false },
  ) {
    this.defaults = changes.reduce(
      (stack, { defaults }) => stack.with({ name: 'defaults', isLive: true }, defaults),
      SettingsStack.builtIn(context).with({ name: 'defaults' }, options.defaults),
    );
    this.services = new Group(
      options.services,
      changes.map(({ services }) => services),
    );
    this.clients = new Group(
      options.clients,
      changes.map(({ clients }) => clients),
    );
    const twin = Object.keys(options.services ?? {}).find((name) => this.services.spellingOf(name) !== name);
    if (twin === undefined) return;
    throw new ConfigError(
      `services.${twin} and services.${this.services.spellingOf(twin)} are one service: names ignore case`,
      {
        key: `services.${twin}`,
      },
    );
  }

  /** Gives new levels with these changes from `configure()`, and with new options if they are given. */
  under(changes: readonly SettingChanges[], options = this.options): Levels {
    const context = options === this.options ? this.context : contextOf(options, this.context.logger);
    return new Levels(options, context, changes, this.memory);
  }

  get serviceNames(): string[] {
    return this.services.names;
  }

  get madeClients(): ClientKeys[] {
    return [...this.memory.made.values()];
  }

  isConfigured(service: string): boolean {
    return this.services.spellingOf(service) !== undefined;
  }

  /** The name as `services` spells it. */
  spellingOf(service: string): string {
    return this.services.spellingOf(service) ?? service;
  }

  ofService(service: string): SettingsStack {
    const key = this.services.spellingOf(service);
    if (key === undefined) return this.defaults;
    let stack = this.serviceStacks.get(key);
    if (!stack) this.serviceStacks.set(key, (stack = this.withService(this.defaults, service)));
    return stack;
  }

  ofClient(client: ClientIdentity): SettingsStack {
    return this.entriesOf(client).reduce(
      (stack, { key, settings, isLive }) => stack.with({ name: `clients.${key}`, isLive }, settings),
      this.withService(this.defaults.with(CLIENT_DECORATOR_LEVEL, client.settings), client.service),
    );
  }

  /** One stack for each method. Those without settings of their own share the client's. */
  ofMethods(client: ClientIdentity, declarations: readonly MethodDeclaration[]): SettingsStack[] {
    const { commands = {} } = this.options;
    const shared = this.ofClient(client);
    this.memory.made.set(client, { className: client.className, id: client.contextId ?? client.service });
    const entries = this.entriesOf(client);
    const named = commandsOf(
      Object.keys(commands),
      client.className,
      declarations.map(({ name }) => name),
    );
    return declarations.map(({ name, settings }) => {
      let stack = shared.with(METHOD_DECORATOR_LEVEL, settings);
      for (const [key, method] of named) {
        if (method === name) stack = stack.with({ name: `commands.${key}`, isForOneMethod: true }, commands[key]);
      }
      for (const {
        key,
        settings: { methods = {} },
        isLive,
      } of entries) {
        if (!Object.hasOwn(methods, name)) continue;
        stack = stack.with({ name: `clients.${key}.methods.${name}`, isForOneMethod: true, isLive }, methods[name]);
      }
      return stack;
    });
  }

  /** Warns once of unused keys in `clients`. It runs at the first call or `ready()`, when the clients are declared. */
  checkClientKeys(declared: () => readonly ClientKeys[]): void {
    if (this.memory.hasCheckedClientKeys) return;
    this.memory.hasCheckedClientKeys = true;
    // A client that was made may have inherited its declaration.
    const all = [...this.madeClients, ...declared()];
    warnOfUnusedClientKeys(this.options, all, this.context);
    if (this.options.discovery) warnOfMisspeltServices(this.options, all, this.context);
  }

  /**
   * Checks the method names under `clients`. An unknown name is only a warning if other classes may share the entry, or
   * if it comes from a file, which Java clients may read too.
   */
  checkMethodNames(client: ClientIdentity, names: readonly string[]): void {
    for (const {
      key,
      settings: { methods = {} },
      isLive,
    } of this.entriesOf(client)) {
      const sources = (!isLive && this.options.sources) || {};
      for (const name of Object.keys(methods)) {
        if (names.includes(name)) continue;
        const path = `clients.${key}.methods.${name}`;
        const source = sourceOf(sources, Object.keys(sources).find((each) => each.startsWith(`${path}.`)) ?? path);
        const problem = `${path} names no remote method of ${client.className}.${didYouMean(name, names)}`;
        const isOwn = key === client.className || Boolean(client.contextId);
        if (isOwn && !source) throw new ConfigError(problem, { key: path });
        this.context.logger.warn(source ? `${describeSource(source)}: ${problem}` : problem);
      }
    }
  }

  private withService(below: SettingsStack, service: string): SettingsStack {
    return this.services
      .anyCase(service)
      .reduce((stack, { key, settings, isLive }) => stack.with({ name: `services.${key}`, isLive }, settings), below);
  }

  private entriesOf({ className, service, contextId }: ClientIdentity): GroupEntry<ClientOverrides>[] {
    return [...new Set([...this.clients.anyCase(contextId ?? service), ...this.clients.exactly(className)])];
  }
}
