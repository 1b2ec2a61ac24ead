import type { Clock } from '../base/clock';
import type { Logger } from './messages';

/** An instance as `servers` and a `Discovery` give it: `'host:port'`, a URL, or an object with more to say. */
export type InstanceAddress =
  | string
  | {
      readonly url: string;
      /** Default: the address without its scheme. Instances that share a URL need one each. */
      readonly id?: string;
      /** Default: `metadata.zone`. */
      readonly zone?: string;
      /** For the rule `'weighted'`. Default 1. */
      readonly weight?: number;
      /** As in a DNS SRV record: a higher number is a backup, used only when no lower one is left. Default 0. */
      readonly priority?: number;
      readonly metadata?: Readonly<Record<string, string>>;
    };

/** What a runtime lends to a discovery. */
export interface DiscoveryContext {
  readonly clock: Clock;
  readonly random: () => number;
  readonly logger: Logger;
}

/** Where a pushed discovery reports on one service. */
export interface DiscoveryWatcher extends DiscoveryContext {
  /** The whole list as it is now. Passing the last array again costs nothing, so never change one in place. */
  update(instances: readonly InstanceAddress[]): void;
  /** A look-up failed. The last list stays in use, and trying again is the discovery's job. */
  fail(cause: unknown): void;
}

/** For work that belongs to no one service, such as registering this process. */
export interface DiscoveryLifecycle {
  /** Called once by each runtime, at the first look-up or `ready()`. Only `ready()` waits for it. */
  start?(context: DiscoveryContext): void | Promise<void>;
  /** Called once by each runtime's `close()`, after its watches have stopped, even if it never started. */
  close?(context: DiscoveryContext): void | Promise<void>;
}

/** A list that the runtime asks for every `refreshInterval`, and sooner after a failure. */
export interface PolledDiscovery extends DiscoveryLifecycle {
  instances(service: string, signal: AbortSignal): readonly InstanceAddress[] | Promise<readonly InstanceAddress[]>;
}

/** A list that reports its own changes. A watch must not keep the process alive. */
export interface PushedDiscovery extends DiscoveryLifecycle {
  /** Starts to watch, and gives the function that stops it. */
  watch(service: string, watcher: DiscoveryWatcher): (() => void) | void;
}

/** Where a service's instances come from. */
export type Discovery = PolledDiscovery | PushedDiscovery;
