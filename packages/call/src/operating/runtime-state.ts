// What the dashboard and the health indicator see of a runtime. It is no public API.
import {
  ConfigError,
  type CallSite,
  type CircuitState,
  type InstanceStats,
  type LogLevel,
  type Membership,
  type MethodDeclaration,
  type ServiceInstance,
} from '@feign-ts/api';
import type { Clock, Redactor } from '@feign-ts/base';
import type { MethodSettings } from '@feign-ts/settings';
import type { CallObserver } from '../call';
import type { Drifts } from '../drifts';
import type { Environment, Log } from '../environment';
import type { PlacedRequest } from '../outgoing-request';
import type { Stage } from '../stage';
import type { Pace } from '../pace';

export const RUNTIME_STATE = Symbol.for('feign-ts:state');

/** The key of a client's `ClientState`. */
export const CLIENT_STATE = Symbol.for('feign-ts:client-state');

/** A client as its runtime has set it up. */
export interface ClientState {
  readonly service: string;
  /** Its `url`, or the first of its `servers`. */
  readonly address: string | undefined;
  readonly methods: ReadonlyMap<
    string,
    { readonly declaration: MethodDeclaration; readonly route: string; readonly settings: MethodSettings }
  >;
}

export interface MethodState {
  readonly site: CallSite;
  /** The request line as it is written, with its placeholders. It is `undefined` for the RestTemplate. */
  readonly written: string | undefined;
  /** The plan of each call has this same object, so an observer can tell which method a call belongs to. */
  readonly pace: Pace;
  readonly drifts: Drifts;
  /** `undefined` where the breaker is off. */
  readonly circuitState: CircuitState | undefined;
  /** Since when the circuit has not been closed, and why it last opened. */
  readonly opening: { readonly since: number; readonly reason: string } | undefined;
  readonly forced: 'open' | 'closed' | undefined;
  /** When `forced` was last set. */
  readonly forcedAt: number;
  /** The log level that its settings give. */
  readonly logLevel: LogLevel;
  /** Whether it calls a `url`, and not the service's instances. */
  readonly hasFixedUrl: boolean;
  readonly openKeys: number;
  readonly active: number;
  /** With `undefined`, it resets the circuit. */
  force(state: 'open' | 'closed' | undefined): void;
  /** Has this method alone log at least at this level. `undefined` takes that back. */
  raiseLog(level: LogLevel | undefined): void;
  explain(): Readonly<
    Record<string, { readonly value: unknown; readonly source: string; readonly file?: string; readonly line?: number }>
  >;
}

export interface InstanceState {
  /** The instance, with any secrets in its metadata. */
  readonly instance: ServiceInstance;
  readonly stats: InstanceStats;
  readonly trouble: string | undefined;
  /** When its `trouble` began. */
  readonly troubledAt: number;
}

export interface ServiceState {
  readonly name: string;
  /** `undefined` before its first use. */
  readonly members: readonly InstanceState[] | undefined;
  /** When its list last changed. */
  readonly listedAt: number;
  /** Why its look-ups fail, if they do. */
  readonly lookupFailure: { readonly cause: unknown; readonly since: number } | undefined;
  readonly redactor: Redactor;
}

export interface RuntimeState {
  readonly clock: Clock;
  readonly logger: Log;
  readonly isClosed: boolean;
  readonly methods: readonly MethodState[];
  /** A client with a fixed url has an entry of its own, under its service's name. */
  readonly services: readonly ServiceState[];
  /** The calls that wait for their answer. Their start is known once there is an observer. */
  readonly waiting: readonly { readonly pace: Pace | undefined; readonly startedAt: number }[];
  /** The settings that `configure()` has set, and that still apply. */
  readonly liveKeys: readonly string[];
  readonly registration: {
    readonly memberships: readonly Membership[];
    /** Puts registering off, until the function that it gives is called. */
    holdRegistration(): () => Promise<void>;
  };
  readonly driftObservers: Environment['driftObservers'];
  /** A plugin may add stages here while it is set up. They stand just before the transport. */
  readonly taps: Stage<PlacedRequest>[];
  observe(observer: CallObserver): void;
}

export function stateOf(feign: object): RuntimeState {
  const runtime = (feign as { [RUNTIME_STATE]?: RuntimeState })[RUNTIME_STATE];
  if (!runtime) throw new ConfigError('expected the runtime that createFeign() returns, but got another object');
  return runtime;
}
