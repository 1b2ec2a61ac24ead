import { ArgumentError, type CallSite, type CircuitState } from '@feign-ts/api';
import { outsideCalls, reasonOf } from '@feign-ts/base';
import { nameOf, type Environment } from '@feign-ts/call';
import { EventEmitter } from 'node:events';
// eslint-disable-next-line @typescript-eslint/no-require-imports -- users' projects may lack esModuleInterop
import type CircuitBreaker = require('opossum');

const EVENTS = { open: 'open', closed: 'close', 'half-open': 'halfOpen' } as const;

/** opossum's types leave these methods out. */
type Status = CircuitBreaker.Status & { open(): void; increment(counter: string, latency: number): void };

/** What a breaker needs of the circuit that it holds. */
export interface HeldCircuit {
  /** The state that calls meet now. */
  state(): CircuitState;
  /** Whether the state is fixed, because the circuit is forced or switched off. */
  isFixed(): boolean;
  /** Is called when the breaker has opened or closed, whoever moved it. */
  follow(state: 'open' | 'closed'): void;
}

/**
 * The opossum breaker that holds whether one circuit is open. Half-open stays the circuit's own state: opossum enters
 * it only by a timer in real time, and leaves it at the first success.
 */
export class Breaker {
  readonly opossum: CircuitBreaker;
  /** Its event `rotate` moves opossum's buckets on, so opossum starts no timer. */
  readonly buckets: EventEmitter = new EventEmitter();
  /** opossum keeps this very object, and exporters read it. */
  readonly options: CircuitBreaker.Options;
  private readonly original: CircuitBreaker;
  private announced: CircuitState = 'closed';
  private hasWarned = false;

  constructor(
    site: CallSite,
    private readonly circuit: HeldCircuit,
    private readonly environment: Environment,
  ) {
    // eslint-disable-next-line @typescript-eslint/no-require-imports -- an import cannot wait until it is needed
    const Opossum = require('opossum') as typeof CircuitBreaker;
    const refuse = (): Promise<never> =>
      Promise.reject(new ArgumentError("this breaker cannot be fired; call the client's method", site));
    this.options = {
      name: nameOf(site),
      group: site.service,
      timeout: false,
      enableSnapshots: false,
      rotateBucketController: this.buckets,
    };
    const opossum = (this.opossum = new Opossum(refuse, this.options));
    this.original = Opossum.prototype;

    const status = opossum.status as Status;
    // opossum's own listeners for these two also start its timer, and close it at the first probe that succeeds.
    opossum.removeAllListeners('open').on('open', () => status.open());
    opossum.removeAllListeners('success').on('success', (_result, ms) => status.increment('successes', ms));
    // opossum-prometheus counts only the events that already have a listener.
    opossum.on('halfOpen', () => {});

    const isIn = (state: CircuitState): PropertyDescriptor => ({ get: () => circuit.state() === state });
    Object.defineProperties(opossum, {
      closed: isIn('closed'),
      opened: isIn('open'),
      halfOpen: isIn('half-open'),
      pendingClose: isIn('half-open'),
    });
    Object.assign(opossum, {
      call: refuse,
      open: () => void (circuit.isFixed() || circuit.state() === 'open' || this.open()),
      close: () => void (circuit.isFixed() || this.close()),
      // The circuit follows here and not in a listener, which a user could remove.
      emit: (event: string, ...args: unknown[]): boolean => {
        if (event !== 'open' && event !== 'close') return this.tell(event, ...args);
        circuit.follow(event === 'open' ? 'open' : 'closed');
        return true;
      },
    });
  }

  open(): void {
    // To opossum a half-open circuit is still open, so it would report no change.
    if (Reflect.get(this.original, 'opened', this.opossum)) this.circuit.follow('open');
    else this.original.open.call(this.opossum);
  }

  close(): void {
    this.original.close.call(this.opossum);
  }

  /** Tells the listeners of a state, unless it is the one that they last heard of. */
  announce(state: CircuitState): void {
    if (state === this.announced) return;
    this.announced = state;
    const args = state === 'half-open' ? [this.options.resetTimeout] : [];
    outsideCalls(() => this.tell(EVENTS[state], ...args));
  }

  /** Emits an event. A listener that throws harms no call. */
  tell(event: string, ...args: unknown[]): boolean {
    return this.guard(event, () => this.original.emit.call(this.opossum, event, ...args));
  }

  guard(event: string, emit: () => boolean): boolean {
    try {
      return emit();
    } catch (error) {
      if (!this.hasWarned)
        this.environment.logger.warn(`A listener for '${event}' of ${this.opossum.name} threw: ${reasonOf(error)}`);
      return (this.hasWarned = true);
    }
  }
}
