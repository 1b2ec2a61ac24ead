import type { TimeoutError, TransportError } from './errors';
import type { FeignResponse, RequestTemplate } from './messages';
import type { Placeholder } from './placeholder';

/** How an attempt or a call ended: with a reply of any status, or with an error because no reply came. */
export type Outcome =
  | {
      /** The reply, before it is decoded. */
      readonly response: FeignResponse;
      /** There is no error when a reply came, even if its status is 500. */
      readonly error?: undefined;
    }
  | {
      /** There is no reply when the connection failed or a timeout ran out. */
      readonly response?: undefined;
      /** Why no reply came. */
      readonly error: TransportError | TimeoutError;
    };

/**
 * When a failed attempt is repeated. A request that may have reached the server is repeated only if that is safe: it is
 * a GET, HEAD or OPTIONS, or is declared `idempotent`, and its body is not a stream. Times are in ms.
 */
export interface RetrySettings {
  /** How many more attempts are made on each instance after the first one. Default: 0. */
  sameInstance?: number | Placeholder;
  /** How many more instances are tried after the first one. Untried instances come first. Default: 1. */
  nextInstance?: number | Placeholder;
  /**
   * Also repeats POST, PUT, PATCH and DELETE requests that may have reached the server. An object does so only as
   * Spring's load balancer does: never for a call to a fixed URL, never as a hedge, and only if no reply began or its
   * status is listed in the object. Default: false.
   */
  allMethods?:
    | boolean
    | Placeholder
    | {
        /** The most attempts for such a request, the first one included. */
        attempts: number | Placeholder;
        /** The only statuses after which such a request may be repeated. */
        statuses: readonly number[];
      };
  /** A reply with one of these statuses is worth another attempt. Default: `[502, 503, 504]`. */
  statuses?: readonly (number | Placeholder)[];
  /** Waits before each retry, and longer each time. `true` uses the default of each field. Default: false. */
  backoff?:
    | boolean
    | Placeholder
    | {
        /** The wait before the first retry. Default: 100. */
        initial?: number | Placeholder;
        /** The longest wait. Default: 2000. */
        max?: number | Placeholder;
        /** Each wait is this many times as long as the one before. Default: 2. */
        multiplier?: number | Placeholder;
        /** A random share of each wait is taken off. This is the largest share, from 0 to 1. Default: 0.5. */
        jitter?: number | Placeholder;
      };
  /**
   * Limits a service's retries and hedges to a share of its recent calls, so that an outage does not multiply the load.
   * `false` lifts the limit. Default: true.
   */
  budget?:
    | boolean
    | Placeholder
    | {
        /** How many retries each call earns. With 0.2, five calls earn one retry. Default: 0.2. */
        ratio?: number | Placeholder;
        /** How many retries a second are allowed on top of those that calls earn. Default: 10. */
        minPerSecond?: number | Placeholder;
        /** How far back calls and retries are counted. Default: 10000. */
        window?: number | Placeholder;
      };
  /**
   * Decides whether an attempt is worth another. It is also asked for successful replies, and must not be async. It
   * cannot repeat a request that is unsafe to repeat.
   * Default: `usual`, which is true when no reply came or the status is in `statuses`.
   */
  when?: (outcome: Outcome, usual: boolean) => boolean;
  /**
   * Gives the wait before the next attempt. It must not be async.
   * Default: `usual`, which follows from `backoff` and the reply's Retry-After header.
   */
  delay?: (outcome: Outcome, usual: number) => number;
}

/**
 * When a method's circuit opens and closes. An open circuit refuses calls at once, so that a failing service can
 * recover. It counts a call once, after its retries. Times are in ms.
 */
export interface CircuitBreakerSettings {
  /**
   * The circuit can open only when the window holds at least this many calls. With the default window,
   * this many failures in a row also open it. Default: 20.
   */
  volumeThreshold?: number | Placeholder;
  /** The circuit opens when this percentage of the calls in the window has failed. Default: 50. */
  errorThresholdPercentage?: number | Placeholder;
  /** How far back calls are counted. Default: 10000. */
  window?: number | Placeholder;
  /** Makes the window hold this number of the latest calls, in place of a time. Default: none. */
  windowCalls?: number | Placeholder;
  /** A call that takes longer than this counts as slow, even if it succeeds. Default: none, so no call is slow. */
  slowCallDuration?: number | false | Placeholder;
  /** The circuit opens when this percentage of the calls in the window was slow. Default: 100. */
  slowCallThresholdPercentage?: number | Placeholder;
  /** How long the circuit stays open before it lets trial calls (probes) through. Default: 5000. */
  resetTimeout?: number | Placeholder;
  /**
   * How many trial calls are let through. Their percentages of failed and slow calls decide whether the circuit closes
   * or opens again. Default: 1.
   */
  probes?: number | Placeholder;
  /**
   * Gives a request's key, such as its tenant. Each key has a circuit of its own, and calls without a key share one.
   * Logs and events show the key, so it must not be a secret. Default: none.
   */
  key?: (request: RequestTemplate) => string | number | null | undefined;
  /** Keeps the circuit open, so that every call is refused. It wins over `forceClosed`. Default: false. */
  forceOpen?: boolean | Placeholder;
  /** Keeps the circuit closed, however many calls fail. Default: false. */
  forceClosed?: boolean | Placeholder;
}

/** How many requests this process may send in a period of time. Retries and hedges count too. Times are in ms. */
export interface RateLimitSettings {
  /**
   * The most requests in any stretch of `period`. All methods under the level that sets it share the limit.
   * Default: none, so this level or an earlier one must set it.
   */
  limit?: number | Placeholder;
  /** The length of time that `limit` is for. Default: 1000. */
  period?: number | Placeholder;
  /** How long a call may wait for its turn. One that would wait longer is refused at once. Default: 0. */
  maxWait?: number | Placeholder;
  /** Gives each service the whole limit for itself, where several would share it. Default: false. */
  perService?: boolean | Placeholder;
}
