import { BoundedMap, RollingCounts } from '@feign-ts/base';
import {
  nameOf,
  onIncidents,
  type Call,
  type CallObserver,
  type MethodState,
  type OutgoingRequest,
  type Pace,
  type RuntimeState,
} from '@feign-ts/call';
import type { Feign, ServiceInstance } from 'feign-ts';
import { Meter, MINUTE } from './meter';
import { CANCELLED, missOf } from './outcomes';
import { shownId } from './shown';

const MAX_INCIDENTS = 50;
const MAX_KEYS_NAMED = 4;

export interface NotedIncident {
  readonly kind: 'trouble' | 'recovery' | 'change';
  readonly message: string;
  /** How often this incident has happened to the same circuit, instance or other subject. */
  readonly count: number;
  /** The latest time, on the runtime's clock. */
  readonly at: number;
}

/** Records the figures that a runtime does not keep itself. They are freed together with their method or instance. */
export class Recorder implements CallObserver {
  /** When `configure()` last changed something. */
  configuredAt = 0;
  private firstCallAt: number | undefined;
  private readonly ids = new WeakMap<MethodState, string>();
  private readonly meters = new WeakMap<Pace, Meter>();
  private readonly attempts = new WeakMap<ServiceInstance, RollingCounts>();
  /** The incidents, from the oldest to the latest. */
  private readonly noted = new BoundedMap<string, NotedIncident>(MAX_INCIDENTS);

  constructor(
    feign: Feign,
    readonly runtime: RuntimeState,
  ) {
    runtime.observe(this);
    feign.on('fallback', ({ request }) => {
      this.meters.get((request as OutgoingRequest).call.plan.pace!)?.addFallback(runtime.clock.now());
    });
    onIncidents(
      feign,
      ({ subject, isOver, message, fields }) =>
        this.note(`${fields.event} ${fields.service} ${subject} ${isOver}`, isOver ? 'recovery' : 'trouble', message),
      { idOf: shownId, showsKeys: false },
    );
    feign.on('configure', ({ keys, undone }) => {
      if (!undone) this.configuredAt = runtime.clock.now();
      const message = `${undone ? 'Taken back' : 'Changed'}: ${listed(keys)}`;
      if (keys.length > 0) this.note(message, 'change', message);
    });
  }

  get incidents(): NotedIncident[] {
    return [...this.noted.values()].reverse();
  }

  /**
   * Gives each method by its id. That is made of names, so that it means the same method in every process of a program.
   * A method whose names are taken gets a number too.
   */
  methods(): Map<string, MethodState> {
    const { ids } = this;
    const { methods } = this.runtime;
    const byId = new Map(methods.filter((method) => ids.has(method)).map((method) => [ids.get(method)!, method]));
    for (const method of byId.size < methods.length ? methods.filter((each) => !ids.has(each)) : []) {
      const base = `${nameOf(method.site)}@${method.site.service}`;
      let id = base;
      for (let number = 2; byId.has(id); number++) id = `${base}~${number}`;
      ids.set(method, id);
      byId.set(id, method);
    }
    return byId;
  }

  /** The seconds over which the last minute's calls were made. All methods share them, so that their rates add up. */
  seconds(now: number): number {
    const covered = MINUTE - 2000 + (now % 2000);
    return Math.max(1000, Math.min(covered, now - (this.firstCallAt ?? now))) / 1000;
  }

  meterOf({ pace }: MethodState): Meter | undefined {
    return this.meters.get(pace);
  }

  /** Gives the number of attempts that an instance got in the last ten seconds. */
  attemptsOn(instance: ServiceInstance, now: number): number {
    return this.attempts.get(instance)?.total(0, now) ?? 0;
  }

  onCallEnd(call: Call, startedAt: number, failure: { readonly error: unknown } | undefined): void {
    const { pace } = call.plan;
    if (!pace) return;
    const now = this.runtime.clock.now();
    const attempts = call.placedAttempts;
    for (const { instance } of attempts) {
      let counts = this.attempts.get(instance!);
      if (!counts) this.attempts.set(instance!, (counts = new RollingCounts(5, 2000, 1)));
      counts.add(0, now);
    }
    let meter = this.meters.get(pace);
    if (!meter) {
      this.meters.set(pace, (meter = new Meter()));
      this.firstCallAt = Math.min(startedAt, this.firstCallAt ?? Infinity);
    }
    const miss = missOf(call, failure);
    meter.addCall(
      miss,
      miss && call.decidingAttempt?.instance,
      attempts.length > 0 && miss !== CANCELLED ? now - startedAt : undefined,
      now,
    );
  }

  noteChange({ site }: MethodState, change: string): void {
    const message = `[${nameOf(site)}] The dashboard has ${change}`;
    this.runtime.logger.warn(message);
    this.note(message, 'change', message);
  }

  private note(key: string, kind: NotedIncident['kind'], message: string): void {
    const count = (this.noted.get(key)?.count ?? 0) + 1;
    this.noted.set(key, { kind, message, count, at: this.runtime.clock.now() });
  }
}

export function listed(names: readonly string[]): string {
  const most = MAX_KEYS_NAMED;
  return names.slice(0, most).join(', ') + (names.length > most ? ` and ${names.length - most} more` : '');
}
