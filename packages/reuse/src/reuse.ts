import type { FeignResponse, ServiceInstance } from '@feign-ts/api';
import type { Clock } from '@feign-ts/base';
import {
  Chain,
  type Call,
  type CallObserver,
  type OutgoingRequest,
  type PlacedRequest,
  type Send,
  type Stage,
} from '@feign-ts/call';
import { USUAL_CACHE_SIZE, type Enabled, type MethodSettings } from '@feign-ts/settings';
import { Cache } from './cache';
import { coalesceStage } from './coalesce';
import { identityOf, type ReusedService } from './identity';
import { Store } from './store';
import { rulesOn, type Rules } from './stored-reply';
import { Readings } from './writes';

/** `ofCall` are the stages before the concurrency limit, and `ofAttempt` those after the attempt interceptors. */
export interface ReuseStages {
  readonly ofCall: readonly (Stage | false)[];
  readonly ofAttempt: readonly (Stage<PlacedRequest> | false)[];
}

/**
 * A runtime's cached replies and shared requests. It observes every call, because a write by any method can make them
 * out of date.
 */
export class Reuse implements CallObserver {
  private readonly readings = new Readings();
  private readonly stores = new Map<string, Store>();
  /** Attempt interceptors need an instance, also for a call that was refused before it had one. */
  private readonly lastInstances = new WeakMap<ReusedService, ServiceInstance>();
  private readonly rules: Rules;

  constructor(clock: Clock) {
    this.rules = rulesOn(clock);
  }

  onCallEnd(call: Call): void {
    this.readings.onCallEnd(call);
  }

  stagesFor(
    { cache: settings, coalesce }: MethodSettings,
    service: ReusedService,
    attemptStages: readonly Stage<PlacedRequest>[],
  ): ReuseStages {
    const identity = identityOf(service);
    const cache = settings && new Cache(settings, identity, this.storeFor(settings), this.readings, this.rules);
    const sharing = <Request extends OutgoingRequest>(): Stage<Request> | false =>
      coalesce === true && coalesceStage(identity, this.readings);
    if (attemptStages.length === 0) {
      const lookUp: Stage | false = cache && ((request, next) => cache.lookUp(request, next));
      return { ofCall: [cache && cache.staleStage(), lookUp, sharing()], ofAttempt: [] };
    }
    if (!cache) return { ofCall: [], ofAttempt: [sharing()] };

    const interceptors = Chain.of<PlacedRequest, FeignResponse>().throughAny(...attemptStages);
    const finalize = (request: OutgoingRequest, send: Send): Promise<FeignResponse> | undefined => {
      const instance = this.lastInstances.get(service);
      return instance && request.cancellation.race(interceptors.endingIn(send)(request.forAttempt({}).at(instance)));
    };
    const lookUp: Stage<PlacedRequest> = (request, next) => {
      this.lastInstances.set(service, request.instance);
      return cache.lookUp(request, next);
    };
    return { ofCall: [cache.staleStage(finalize)], ofAttempt: [lookUp, sharing()] };
  }

  private storeFor({ maxSize: { value, level } }: Enabled<MethodSettings['cache']>): Store {
    const key = !level || value === USUAL_CACHE_SIZE ? '' : level.isDecorator ? String(value) : level.name;
    const store = this.stores.get(key) ?? new Store(this.readings);
    this.stores.set(key, store);
    store.resize(value);
    return store;
  }
}
