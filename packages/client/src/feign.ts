import { atOnce, type Class, type FeignEvents } from '@feign-ts/api';
import { MAX_DELAY, outsideCalls } from '@feign-ts/base';
import { RUNTIME_STATE, UPDATES, type RuntimeState, type Updates } from '@feign-ts/call';
import {
  between,
  enforce,
  validate,
  type ExplainedMethod,
  type RuntimeOptions,
  type SettingChanges,
} from '@feign-ts/settings';
import { circuitControlOf, type CircuitControl } from './declared/circuit-control';
import { generateClient, type GeneratedClient } from './declared/client-factory';
import { Configurator } from './declared/configure';
import type { Pipeline } from './pipeline/pipeline';
import { takeSnapshot, type Snapshot } from './pipeline/snapshot';
import { close, ready } from './runtime/lifecycle';
import { createLoadBalancer, type LoadBalancer } from './runtime/load-balancer';
import type { PluginParts } from './runtime/plugins';
import { Runtime } from './runtime/runtime';
import { Destinations } from './undeclared/destinations';
import { createFetch, type Fetch } from './undeclared/fetch';
import type { RestTemplate } from './undeclared/rest-template';
import { createRestTemplate } from './undeclared/template-calls';

/** Adds behaviour to every call of a runtime, whatever its settings say. `createFeign` calls it once. */
export type Plugin = (feign: Feign) => PluginParts | void;

/** What `createFeign` takes. */
export interface FeignOptions extends RuntimeOptions {
  /** Plugins that add to every call, such as `openTelemetry()` or `dashboard()`. Default: none. */
  plugins?: readonly Plugin[];
}

/** A runtime: clients, and the instances, connections and circuits that they share. */
export interface Feign extends AsyncDisposable {
  /** Gives the client of a declared class. It is made and checked the first time, and is the same one after that. */
  client<Client extends object>(type: Class<Client>): Client;
  /**
   * Finds the instances of every client made so far and of every `eager` service, and opens connections to them. It
   * rejects with a `NoInstancesError` if a look-up failed; calls still work once a later one succeeds.
   */
  ready(): Promise<void>;
  /** Chooses the instances of services, for calls that you make with another library. */
  readonly loadBalancer: LoadBalancer;
  /** Calls services by URL, without a declared client. */
  readonly restTemplate: RestTemplate;
  /**
   * A `fetch` with balancing and retries, for SDKs that take one. A URL's host is the name of a service. A host with a
   * port is called directly.
   */
  readonly fetch: Fetch;
  /** Listens to an event, and gives the function that stops it. A listener that throws harms no call. */
  on<Name extends keyof FeignEvents>(event: Name, listener: (event: FeignEvents[Name]) => unknown): () => void;
  /** Gives the state of all instances and circuits as it is now. */
  snapshot(): Snapshot;
  /** Gives the settings in force for each method of a client, and where each came from, by method name. */
  explain(type: Class): Readonly<Record<string, ExplainedMethod>>;
  /**
   * Merges changes into the options at the same levels, all or nothing, and gives the function that takes them back.
   * Clients follow from their next call, and running calls finish as they began.
   */
  configure(changes: SettingChanges): () => void;
  /** Reads, forces or resets the circuit of one method. */
  circuit<Client extends object>(type: Class<Client>, methodName: keyof Client & string): CircuitControl;
  /**
   * Takes this process out of the registry in which it has registered, and waits `time` ms for callers to notice. By
   * default that is as long as Spring's callers need: 95 s for Eureka, and 40 s for Nacos. Its own calls go on until
   * `close()`. It rejects if the registry cannot be reached, and resolves at once if the process is not registered.
   */
  drain(time?: number): Promise<void>;
  /**
   * Refuses new calls, gives running ones `timeout` ms to finish (5000 by default), and then frees every socket and
   * timer.
   */
  close(options?: { timeout?: number }): Promise<void>;
}

/**
 * Makes a runtime, which gives clients. It checks the options and does no I/O. The runtime keeps the process alive only
 * while a call, `ready()`, `drain()` or `close()` is pending.
 */
export function createFeign(options: FeignOptions = {}): Feign {
  validate('options', options, '');
  const runtime = new Runtime(options);
  const destinations = new Destinations(runtime);
  const clients = new Map<Class, GeneratedClient>();
  const configurator = new Configurator(runtime, clients);
  let closing: Promise<void> | undefined;
  let stopUpdates: (() => void) | undefined = undefined;

  function generated(type: Class): GeneratedClient {
    let known = clients.get(type);
    if (!known) clients.set(type, (known = generateClient(type, runtime)));
    return known;
  }

  function pipelines(): Pipeline[] {
    const declared = [...clients.values()].flatMap(({ handlers }) =>
      Array.from(handlers.values(), ({ pipeline }) => pipeline),
    );
    return [...declared, ...destinations.pipelines];
  }

  const feign: Feign = {
    client: <Client>(type: Class<Client>) => generated(type as Class).client as Client,
    ready: () => ready(runtime),
    loadBalancer: createLoadBalancer(runtime),
    restTemplate: createRestTemplate(destinations),
    fetch: createFetch(destinations),
    on: (event, listener) => runtime.events.on(event, listener),
    snapshot: () => takeSnapshot(runtime.services, pipelines()),
    explain: (type) =>
      Object.fromEntries(
        Array.from(generated(type).handlers, ([name, { pipeline }]) => [
          name,
          { request: pipeline.declared!.request, settings: pipeline.explain() },
        ]),
      ),
    configure: (changes) => configurator.configure(changes),
    circuit: (type, methodName) => circuitControlOf(generated(type as Class), type.name, methodName),
    async drain(time) {
      if (time !== undefined) enforce(between(0, MAX_DELAY), time, "drain's time");
      await outsideCalls(() => runtime.discoveries.drain(time));
    },
    async close(closeOptions = {}) {
      validate('close', closeOptions, 'close');
      stopUpdates?.();
      await (closing ??= outsideCalls(() => close(runtime, pipelines, closeOptions.timeout)));
    },
    [Symbol.asyncDispose]: () => feign.close(),
  };

  const inside: RuntimeState = {
    clock: runtime.clock,
    logger: runtime.logger,
    get isClosed() {
      return runtime.running.isClosed;
    },
    get methods() {
      return pipelines();
    },
    get services() {
      return [...runtime.services];
    },
    get waiting() {
      return runtime.running.waiting;
    },
    get liveKeys() {
      return configurator.keys;
    },
    registration: runtime.discoveries,
    driftObservers: runtime.driftObservers,
    taps: runtime.taps,
    observe: (observer) => runtime.observers.push(observer),
  };
  Object.defineProperty(feign, RUNTIME_STATE, { value: inside });

  const plugins = (options.plugins ?? []).map((plugin) => atOnce(plugin(feign), 'a plugin') ?? {});
  runtime.configuration = { ...runtime.configuration, plugins };
  const updates = (options as { [UPDATES]?: Updates<RuntimeOptions> })[UPDATES];
  stopUpdates = updates && outsideCalls(() => updates(options, (next) => configurator.rebase(next), runtime));
  return feign;
}
