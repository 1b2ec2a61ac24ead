import { BoundedMap, RollingCounts } from '@feign-ts/base';
import {
  isRefusal,
  onIncidents,
  type Call,
  type CallObserver,
  type MethodState,
  type OutgoingRequest,
  type Pace,
  type RuntimeState,
} from '@feign-ts/call';
import { EnvelopeError, FeignError, HttpError, type Feign, type ServiceInstance } from 'feign-ts';
import { Meter } from './meter';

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
    onIncidents(feign, ({ subject, isOver, message, fields }) =>
      this.note(`${fields.event} ${fields.service} ${subject} ${isOver}`, isOver ? 'recovery' : 'trouble', message),
    );
    feign.on('configure', ({ keys, undone }) => {
      const more = keys.length > MAX_KEYS_NAMED ? ` and ${keys.length - MAX_KEYS_NAMED} more` : '';
      const message = `${undone ? 'Taken back' : 'Changed'}: ${keys.slice(0, MAX_KEYS_NAMED).join(', ')}${more}`;
      if (keys.length > 0) this.note(message, 'change', message);
    });
  }

  get incidents(): NotedIncident[] {
    return [...this.noted.values()].reverse();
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
    if (!meter) this.meters.set(pace, (meter = new Meter(startedAt)));
    // `fetch` does not throw for an error status, so its last attempt tells whether the call failed.
    const isError = failure
      ? isTrouble(failure.error, call)
      : call.plan.traits.keepsErrorsWhole === true && attempts.at(-1)?.report?.failed === true;
    meter.addCall(isError, attempts.length > 0 && !call.lifetime.wasAborted ? now - startedAt : undefined, now);
  }

  private note(key: string, kind: NotedIncident['kind'], message: string): void {
    const count = (this.noted.get(key)?.count ?? 0) + 1;
    this.noted.set(key, { kind, message, count, at: this.runtime.clock.now() });
  }
}

/**
 * Whether an error counts in the error rate. An ordinary answer such as a 404 does not, nor does the caller's abort.
 */
function isTrouble(error: unknown, call: Call): boolean {
  if (call.lifetime.wasAborted) return false;
  if (isRefusal(error) || call.hasFailed(error)) return true;
  return error instanceof FeignError && !(error instanceof HttpError || error instanceof EnvelopeError);
}
