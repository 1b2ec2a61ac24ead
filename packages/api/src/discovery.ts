import type { Clock } from '@feign-ts/base';
import type { Logger } from './messages';

/** An instance as `servers` and a `Discovery` give it: `'host:port'`, a URL, or an object with more to say. */
export type InstanceAddress =
  | string
  | {
      /** Where the instance is: `'host:port'`, which means `http`, or a URL. The URL may have a base path. */
      readonly url: string;
      /**
       * Tells the instance from the others. Instances that share a URL each need their own.
       * Default: the host, the port and any base path.
       */
      readonly id?: string;
      /** Where the instance runs, for the zone filters and rules. Default: `metadata.zone`. */
      readonly zone?: string;
      /** The instance's share of the calls under the rule `'weighted'`, relative to the others. Default: 1. */
      readonly weight?: number;
      /**
       * An instance with a higher number is a backup. It is called only when none with a lower number is left, as with
       * DNS SRV records. Default: 0.
       */
      readonly priority?: number;
      /** Any text about the instance, for rules, filters and interceptors to read. Default: none. */
      readonly metadata?: Readonly<Record<string, string>>;
    };

/** The parts of a runtime that a discovery may use. */
export interface DiscoveryContext {
  /** The runtime's clock. Use it for timers, so that tests can move the time. */
  readonly clock: Clock;
  /** Gives a random number from 0 up to, but without, 1. */
  readonly random: () => number;
  /** Where the discovery's warnings go. */
  readonly logger: Logger;
}

/** What a {@link PushedDiscovery} reports to, for one service. */
export interface DiscoveryWatcher extends DiscoveryContext {
  /**
   * Reports the whole list as it is now. The same array as last time counts as no change, so never change an array that
   * you have passed.
   */
  update(instances: readonly InstanceAddress[]): void;
  /** Reports that a look-up failed. The last list stays in use, and the discovery must try again by itself. */
  fail(cause: unknown): void;
}

/** Optional hooks of a discovery, for work that belongs to no single service, such as registering this process. */
export interface DiscoveryLifecycle {
  /** Each runtime calls this once, at its first look-up or at `ready()`. Only `ready()` waits for it. */
  start?(context: DiscoveryContext): void | Promise<void>;
  /** Each runtime calls this once in `close()`, after its watches have stopped, even if it never called `start`. */
  close?(context: DiscoveryContext): void | Promise<void>;
}

/** A discovery that the runtime asks every `refreshInterval`, and sooner after a failure or if no instance can be called. */
export interface PolledDiscovery extends DiscoveryLifecycle {
  /**
   * Gives all instances of the service. If it throws, the last list stays in use. It should stop when `signal` aborts.
   */
  instances(service: string, signal: AbortSignal): readonly InstanceAddress[] | Promise<readonly InstanceAddress[]>;
}

/** A discovery that reports changes by itself. A watch must not keep the process alive. */
export interface PushedDiscovery extends DiscoveryLifecycle {
  /** Starts to watch one service, and gives the function that stops the watch. */
  watch(service: string, watcher: DiscoveryWatcher): (() => void) | void;
}

/** Where a service's instances come from. */
export type Discovery = PolledDiscovery | PushedDiscovery;
