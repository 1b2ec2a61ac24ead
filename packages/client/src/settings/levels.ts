import {
  ConfigError,
  nearest,
  SettingsStack,
  type ClientDeclaration,
  type ClientKeys,
  type Level,
  type MethodDeclaration,
  type RowContext,
} from '@feign-ts/core';
import type { ClientOverrides, RuntimeOptions } from './options';
import { describeSource, sourceOf } from './sources';
import { commandsOf } from './spring-commands';
import { warnOfUnusedClientKeys } from './unused-keys';

export const CALL_LEVEL: Level = { name: 'withOptions', isForOneMethod: true };

const CLIENT_DECORATOR_LEVEL: Level = { name: '@FeignClient', isDecorator: true };
const METHOD_DECORATOR_LEVEL: Level = { name: 'method decorator', isForOneMethod: true, isDecorator: true };

/** What finds a client's entries in the options. */
export interface ClientIdentity extends Pick<ClientDeclaration, 'contextId' | 'settings'> {
  readonly className: string;
  readonly service: string;
}

/** Stacks the levels of one runtime's options in their order of precedence. */
export class Levels {
  private readonly defaults: SettingsStack;
  private readonly serviceKeys: Map<string, string>;
  private readonly serviceStacks = new Map<string, SettingsStack>();
  private readonly made: ClientKeys[] = [];
  private hasCheckedClientKeys = false;
  private readonly clientKeys: Map<string, string>;

  constructor(
    private readonly options: RuntimeOptions,
    private readonly context: RowContext,
  ) {
    this.defaults = SettingsStack.builtIn(context).with({ name: 'defaults' }, options.defaults);
    this.serviceKeys = byLowerCase(options.services);
    this.clientKeys = byLowerCase(options.clients);
    const twin = Object.keys(options.services ?? {}).find((name) => this.serviceKeys.get(name.toLowerCase()) !== name);
    if (twin === undefined) return;
    const other = this.serviceKeys.get(twin.toLowerCase());
    throw new ConfigError(`services.${twin} and services.${other} are one service: names ignore case`, {
      key: `services.${twin}`,
    });
  }

  get serviceNames(): string[] {
    return [...this.serviceKeys.values()];
  }

  isConfigured(service: string): boolean {
    return this.serviceKeys.has(service.toLowerCase());
  }

  /** The name as `services` spells it. */
  spellingOf(service: string): string {
    return this.serviceKeys.get(service.toLowerCase()) ?? service;
  }

  ofService(service: string): SettingsStack {
    const key = this.serviceKeys.get(service.toLowerCase());
    if (key === undefined) return this.defaults;
    let stack = this.serviceStacks.get(key);
    if (!stack) this.serviceStacks.set(key, (stack = this.withService(this.defaults, service)));
    return stack;
  }

  ofClient(client: ClientIdentity): SettingsStack {
    return this.entriesOf(client).reduce(
      (stack, [key, overrides]) => stack.with({ name: `clients.${key}` }, overrides),
      this.withService(this.defaults.with(CLIENT_DECORATOR_LEVEL, client.settings), client.service),
    );
  }

  /** One stack for each method. Those without settings of their own share the client's. */
  ofMethods(client: ClientIdentity, declarations: readonly MethodDeclaration[]): SettingsStack[] {
    const { commands = {} } = this.options;
    const shared = this.ofClient(client);
    this.made.push({ className: client.className, id: client.contextId ?? client.service });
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
      for (const [key, { methods = {} }] of entries) {
        if (!Object.hasOwn(methods, name)) continue;
        stack = stack.with({ name: `clients.${key}.methods.${name}`, isForOneMethod: true }, methods[name]);
      }
      return stack;
    });
  }

  /** Does its work once. It waits for the first call or `ready()`, by when the application has declared its clients. */
  checkClientKeys(): void {
    if (this.hasCheckedClientKeys) return;
    this.hasCheckedClientKeys = true;
    warnOfUnusedClientKeys(this.options, this.made, this.context);
  }

  /** An entry that other classes may share, or that a Java team wrote, can fairly name a method that this class lacks. */
  checkMethodNames(client: ClientIdentity, names: readonly string[]): void {
    const { sources = {} } = this.options;
    for (const [key, { methods = {} }] of this.entriesOf(client)) {
      for (const name of Object.keys(methods)) {
        if (names.includes(name)) continue;
        const path = `clients.${key}.methods.${name}`;
        const source = sourceOf(sources, Object.keys(sources).find((each) => each.startsWith(`${path}.`)) ?? path);
        const problem = `${path} names no remote method of ${client.className}. Did you mean '${nearest(name, names)}'?`;
        const isOwn = key === client.className || Boolean(client.contextId);
        if (isOwn && !source) throw new ConfigError(problem, { key: path });
        this.context.logger.warn(source ? `${describeSource(source)}: ${problem}` : problem);
      }
    }
  }

  private withService(below: SettingsStack, service: string): SettingsStack {
    const key = this.serviceKeys.get(service.toLowerCase());
    return key === undefined ? below : below.with({ name: `services.${key}` }, this.options.services![key]);
  }

  private entriesOf({ className, service, contextId }: ClientIdentity): [key: string, entry: ClientOverrides][] {
    const { clients = {} } = this.options;
    const id = contextId ?? service;
    const keys = new Set([Object.hasOwn(clients, id) ? id : this.clientKeys.get(id.toLowerCase()), className]);
    return [...keys].flatMap((key) =>
      key !== undefined && Object.hasOwn(clients, key) && clients[key] ? [[key, clients[key]]] : [],
    );
  }
}

function byLowerCase(entries: object = {}): Map<string, string> {
  return new Map(Object.keys(entries).map((key) => [key.toLowerCase(), key]));
}
