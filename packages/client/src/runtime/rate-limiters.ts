import type { Clock } from '@feign-ts/base';
import { RateLimiter } from '@feign-ts/resilience';
import type { Enabled, MethodSettings } from '@feign-ts/settings';

/** The objects that a rate limiter can belong to: a method, its client and its service. */
export interface Owners {
  readonly method: object;
  readonly client: object;
  readonly service: object;
}

/** A runtime's rate limiters: one for each level that sets a limit. */
export class RateLimiters {
  private readonly byOwner = new WeakMap<object, Map<string, RateLimiter>>();

  constructor(private readonly clock: Clock) {}

  of({ level, perService }: Enabled<MethodSettings['rateLimit']>, owners: Owners): RateLimiter {
    let owner: object = perService ? owners.service : this;
    if (level.isDecorator) owner = level.isForOneMethod ? owners.method : owners.client;
    let byLevel = this.byOwner.get(owner);
    if (!byLevel) this.byOwner.set(owner, (byLevel = new Map()));
    const key = level.name.replace(/^services\..*/s, (name) => name.toLowerCase());
    let limiter = byLevel.get(key);
    if (!limiter) byLevel.set(key, (limiter = new RateLimiter(this.clock)));
    return limiter;
  }
}
