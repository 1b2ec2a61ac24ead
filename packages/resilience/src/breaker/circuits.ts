import type { CallSite } from '@feign-ts/api';
import { BoundedMap } from '@feign-ts/base';
import type { Environment } from '@feign-ts/call';
import type { Breaker } from './breaker';
import { BreakerFigures } from './breaker-figures';
import { Circuit } from './circuit';
import type { BreakerSettings } from './windows';

/** Keys come from data, so a method keeps no more circuits than this. */
const MAX_KEYS = 1000;
const MAX_KEY_LENGTH = 200;

/** A method's own circuit, and one for each key of `circuitBreaker.key`. */
export class Circuits {
  readonly own: Circuit;
  /** It is set once a user has asked for the breaker. */
  figures: BreakerFigures | undefined;
  /** The circuits by key. The one that has been unused for longest comes first. */
  private byKey: Map<string, Circuit> | undefined;

  constructor(
    private readonly site: CallSite,
    private readonly environment: Environment,
  ) {
    this.own = new Circuit(site, environment);
  }

  /** How many keys have a circuit that is not closed. */
  get openKeys(): number {
    return this.byKey ? [...this.byKey.values()].filter(({ isClosed }) => !isClosed).length : 0;
  }

  /** That of the method's own circuit, or else of one of its keys. */
  get opening(): Circuit['opening'] {
    return this.own.opening ?? (this.byKey && [...this.byKey.values()].find(({ opening }) => opening)?.opening);
  }

  /**
   * Closes all circuits. Those of keys emit their own events, and the caller emits the event for the method's circuit.
   */
  clear(reason: string): void {
    const keyed = [...(this.byKey?.values() ?? [])];
    this.byKey = undefined;
    this.own.clear();
    for (const circuit of keyed) {
      if (circuit.isClosed) circuit.clear();
      else circuit.close(reason);
      circuit.shutDown();
    }
  }

  /** Gives the breaker of the method's own circuit, and starts its figures. */
  share(settingsNow: () => BreakerSettings | false): Breaker {
    this.figures ??= new BreakerFigures(this.own.share(settingsNow), settingsNow, this.environment.clock);
    return this.figures.breaker;
  }

  shutDown(): void {
    for (const circuit of [this.own, ...(this.byKey?.values() ?? [])]) circuit.shutDown();
  }

  of(given: string | number | null | undefined): Circuit {
    if (typeof given !== 'string') return this.own;
    const key = given.length > MAX_KEY_LENGTH ? digestOf(given) : given;
    const byKey = (this.byKey ??= new BoundedMap<string, Circuit>(MAX_KEYS, {
      // A flood of new keys must not reset an open circuit.
      isPrecious: ({ isClosed }) => !isClosed,
      onForgotten: (circuit) => circuit.shutDown(),
    }));
    const circuit = byKey.get(key) ?? new Circuit({ ...this.site, key }, this.environment);
    byKey.set(key, circuit);
    return circuit;
  }
}

function digestOf(key: string): string {
  return process.getBuiltinModule('node:crypto').createHash('sha256').update(key).digest('base64url');
}
