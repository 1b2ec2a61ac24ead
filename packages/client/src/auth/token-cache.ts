import { messageOf, outsideCalls } from '@feign-ts/base';
import type { Environment } from '@feign-ts/call';
import { GrowingPause } from './growing-pause';
import type { TokenFault } from './token-endpoint';
import type { Grant } from './token-reply';

/** A token is not sent in its last few seconds, because it might expire on the way. */
const TRAVEL_TIME = 5000;
/** How long after a failed early renewal the next is tried. */
const RENEWAL_PAUSE = 5000;

interface Held {
  readonly token: string;
  readonly usableUntil: number;
  renewAt: number;
}

/** Holds one token. At most one request for a new token runs at a time, and all callers share it. */
export class TokenCache {
  private held: Held | undefined;
  private pending: Promise<string> | undefined;
  /** While it lasts, calls get the endpoint's last refusal, and the endpoint is not asked. */
  private readonly afterRefusal: GrowingPause;
  private refusal: TokenFault | undefined;
  /** While it lasts, a 401 costs no new token, because the last new one has not helped. */
  private readonly afterRejection: GrowingPause;

  constructor(
    private readonly fetchGrant: () => Promise<Grant>,
    private readonly renewBefore: number,
    private readonly environment: Pick<Environment, 'clock' | 'logger' | 'running'>,
  ) {
    this.afterRefusal = new GrowingPause(environment.clock);
    this.afterRejection = new GrowingPause(environment.clock);
  }

  /** No call waits for a renewal while the old token is good. */
  get(): string | Promise<string> {
    const { held } = this;
    const now = this.environment.clock.now();
    if (!held || now >= held.usableUntil) return this.renew();
    if (now >= held.renewAt && !this.pending && !this.environment.running.isClosed)
      outsideCalls(() => this.renewEarly(held));
    return held.token;
  }

  /** Forgets a token that got a 401. It says whether the next `get` is worth a try. */
  discard(token: string): boolean {
    if (this.held?.token !== token) return true;
    if (this.afterRejection.left > 0) return false;
    this.afterRejection.start();
    this.held = undefined;
    return true;
  }

  /** Notes that a new token has mended a 401. */
  confirm(): void {
    this.afterRejection.reset();
  }

  private renew(): Promise<string> {
    if (this.pending) return this.pending;
    if (this.afterRefusal.left > 0) return Promise.reject(this.refusal!.repeated(this.afterRefusal.left));
    // The token's life is counted from the request, because the server starts it at some time before its reply.
    const askedAt = this.environment.clock.now();
    return (this.pending = outsideCalls(this.fetchGrant)
      .then(
        ({ token, lifetime }) => {
          const before = (time: number, share: number): number =>
            lifetime === Infinity ? Infinity : askedAt + lifetime - Math.min(time, lifetime * share);
          this.held = { token, usableUntil: before(TRAVEL_TIME, 0.1), renewAt: before(this.renewBefore, 0.5) };
          this.afterRefusal.reset();
          return token;
        },
        (fault: TokenFault) => {
          if (fault.pause !== undefined) this.afterRefusal.start((this.refusal = fault).pause);
          throw fault;
        },
      )
      .finally(() => (this.pending = undefined)));
  }

  private renewEarly(held: Held): void {
    const { clock, logger } = this.environment;
    this.renew().catch((error: unknown) => {
      held.renewAt = clock.now() + Math.max(RENEWAL_PAUSE, this.afterRefusal.left);
      logger.warn(`An early renewal failed, so the token stays in use until it expires: ${messageOf(error)}`);
    });
  }
}
