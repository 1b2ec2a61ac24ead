import { messageOf, type Environment } from '@feign-ts/core';
import type { Grant } from './token-endpoint';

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

  constructor(
    private readonly fetchGrant: () => Promise<Grant>,
    private readonly renewBefore: number,
    private readonly environment: Pick<Environment, 'clock' | 'logger'>,
  ) {}

  /** No call waits for a renewal while the old token is good. */
  get(): string | Promise<string> {
    const { held } = this;
    const now = this.environment.clock.now();
    if (!held || now >= held.usableUntil) return this.renew();
    if (now >= held.renewAt && !this.pending) this.renewEarly(held);
    return held.token;
  }

  /** Forgets a token that got a 401, unless a newer token has already replaced it. */
  discard(token: string): void {
    if (this.held?.token === token) this.held = undefined;
  }

  private renew(): Promise<string> {
    if (this.pending) return this.pending;
    // The token's life is counted from the request, because the server starts it at some time before its reply.
    const askedAt = this.environment.clock.now();
    return (this.pending = this.fetchGrant()
      .then(({ token, lifetime }) => {
        const before = (time: number, share: number): number =>
          lifetime === Infinity ? Infinity : askedAt + lifetime - Math.min(time, lifetime * share);
        this.held = { token, usableUntil: before(TRAVEL_TIME, 0.1), renewAt: before(this.renewBefore, 0.5) };
        return token;
      })
      .finally(() => (this.pending = undefined)));
  }

  private renewEarly(held: Held): void {
    const { clock, logger } = this.environment;
    this.renew().catch((error: unknown) => {
      held.renewAt = clock.now() + RENEWAL_PAUSE;
      logger.warn(`An early renewal failed, so the token stays in use until it expires: ${messageOf(error)}`);
    });
  }
}
