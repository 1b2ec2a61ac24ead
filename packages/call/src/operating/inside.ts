// What the dashboard and the health indicator see of a runtime. It is no public API.
import { ConfigError, type CallSite, type CircuitState, type InstanceStats, type ServiceInstance } from '@feign-ts/api';
import type { Clock, Redactor } from '@feign-ts/base';
import type { CallObserver } from '../call';
import type { Log } from '../environment';
import type { Pace } from '../pace';

export const INSIDE = Symbol.for('feign-ts:inside');

export interface MethodInside {
  readonly site: CallSite;
  /** The request line, such as `GET /users/{id}`. It is `undefined` for the RestTemplate. */
  readonly request: string | undefined;
  /** The plan of each call has this same object, so an observer can tell which method a call belongs to. */
  readonly pace: Pace;
  /** `undefined` where the breaker is off. */
  readonly circuitState: CircuitState | undefined;
  readonly forced: 'open' | 'closed' | undefined;
  readonly openKeys: number;
  readonly active: number;
  /** With `undefined`, it resets the circuit. */
  force(state: 'open' | 'closed' | undefined): void;
  explain(): Readonly<
    Record<string, { readonly value: unknown; readonly source: string; readonly file?: string; readonly line?: number }>
  >;
}

export interface InstanceInside {
  /** The instance with any secrets in its metadata. `shown` is the masked copy. */
  readonly instance: ServiceInstance;
  readonly shown: ServiceInstance;
  readonly stats: InstanceStats;
  readonly trouble: string | undefined;
}

export interface ServiceInside {
  readonly name: string;
  /** `undefined` before its first use. */
  readonly members: readonly InstanceInside[] | undefined;
  readonly redactor: Redactor;
}

export interface Inside {
  readonly clock: Clock;
  readonly logger: Log;
  readonly isClosed: boolean;
  readonly methods: readonly MethodInside[];
  /** A client with a fixed url has an entry of its own, under its service's name. */
  readonly services: readonly ServiceInside[];
  observe(observer: CallObserver): void;
}

export function insideOf(feign: object): Inside {
  const inside = (feign as { [INSIDE]?: Inside })[INSIDE];
  if (!inside) throw new ConfigError('expected the runtime that createFeign() returns, but got another object');
  return inside;
}
