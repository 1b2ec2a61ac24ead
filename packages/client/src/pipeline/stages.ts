import { chooseStage } from '@feign-ts/balancer';
import {
  attempted,
  BUILT_IN_LEVEL,
  Chain,
  envelopeStage,
  type Enabled,
  type FeignResponse,
  type MethodSettings,
  type OutgoingRequest,
  type PlacedRequest,
  type Send,
  type SettingsStack,
  type Stage,
} from '@feign-ts/core';
import {
  breakerStage,
  deadlineStage,
  fallbackStage,
  hedgeStage,
  limitStage,
  rateStage,
  retryStage,
} from '@feign-ts/resilience';
import { declaredCodingStage } from '@feign-ts/transport';
import { partsOf, type AroundCall } from '../runtime/plugins';
import type { Service } from '../runtime/service';
import { interceptorStages } from './interceptor-stage';
import { logStage } from './log-stage';
import type { Pipeline } from './pipeline';

/** The way of a call, from the outside in. A stage that is switched off is absent. */
export function buildChain(pipeline: Pipeline, stack: SettingsStack, service: Service): Send<OutgoingRequest, unknown> {
  const { runtime, breaker, state } = pipeline;
  const { plugins } = runtime.configuration;
  const settings = stack.methodSettings;
  const { hedge, rateLimit, logLevel, envelope } = settings;
  const interceptors = [...partsOf(plugins, 'interceptor'), ...settings.interceptors];
  const attemptInterceptors = [...partsOf(plugins, 'attemptInterceptor'), ...settings.attemptInterceptors];
  const owners = { method: pipeline, client: pipeline.declared?.client ?? service, service };
  const attemptStages = interceptorStages<PlacedRequest>(attemptInterceptors, runtime.build);
  const reuse =
    settings.cache || settings.coalesce ? runtime.reuse.stagesFor(settings, service, attemptStages) : undefined;

  return (
    Chain.of<OutgoingRequest, unknown>()
      // First, so that a span covers all that the caller waits for.
      .throughAny(...partsOf(plugins, 'aroundCall').map(aroundCallStage))
      // Outside the deadline, so that it can answer for a call that ran out of time.
      .through(fallbackStage)
      // Around all of users' code, so that none of it can keep the caller waiting.
      .through(deadlineStage)
      // Outside the interceptors, which see every status as a reply and may replace it.
      .through(decodeStage)
      // Outside the limit and the breaker, so that one can answer from a cache while the circuit is open.
      .throughAny(...interceptorStages<OutgoingRequest>(interceptors, runtime.build))
      // Between the two kinds of interceptor, so that the first sees the plain body and the second what is sent.
      .through(declaredCodingStage)
      // The cache and `coalesce` stand where the credentials are final. If that is here, a hit costs no attempt.
      .throughAny(...(reuse?.ofCall ?? []))
      // Outside the breaker, so that a refusal for our own overload cannot use up its probe.
      // From here to the choice of an instance, stages deal in attempts' reports and not in replies.
      .through(limitStage(state.limit, settings.maxConcurrent))
      // Outside the retries, so that a call which a retry saved is a success.
      .throughAny(breaker && breakerStage(state.circuits, breaker))
      // Outside the choice, so that each attempt can go to another instance.
      .through(retryStage(service))
      // Inside the retries, so that a hedged pair counts as one try.
      .throughAny(hedge && hedgeStage({ ...hedge, budget: budgetOf(stack) }, service, state.latencies))
      // Inside the retries and the breaker, so that it counts what the service gets, and no more.
      .throughAny(rateLimit && rateStage(runtime.rateLimiters.of(rateLimit, owners), rateLimit))
      // It owns the attempt from here down, and makes the one report of all that happens there.
      .through(chooseStage(service.balancer, state.replies))
      // Inside the choice, which judges the attempt, and outside the attempt interceptors, which may rewrite the body.
      .throughAny(!!envelope && !!envelope.failure && envelopeStage(envelope))
      // An attempt interceptor that never returns would hold its instance, its place and a breaker's probe for good.
      .throughAny(attemptInterceptors.length > 0 && untilCancelled)
      // Inside the choice, so that they see the instance.
      .throughAny(...attemptStages)
      // Where attempt interceptors may add credentials, the cache and `coalesce` stand here.
      .throughAny(...(reuse?.ofAttempt ?? []))
      // Last, so that it shows what is really sent.
      .throughAny(logLevel !== 'NONE' && logStage(logLevel, runtime))
      .endingIn(service.sender(settings.transport))
  );
}

function aroundCallStage(aroundCall: AroundCall): Stage<OutgoingRequest, unknown> {
  return (request, next) => attempted(aroundCall, request, () => next(request));
}

const decodeStage: Stage<OutgoingRequest, unknown, OutgoingRequest, FeignResponse> = (request, next) =>
  next(request).then((response) => request.call.read(response, request));

const untilCancelled: Stage<PlacedRequest> = (request, next) => request.cancellation.race(next(request));

/** The retry budget's settings, which hold also where retries are off. */
function budgetOf(stack: SettingsStack): Enabled<MethodSettings['retry']>['budget'] {
  const retry = stack.with(BUILT_IN_LEVEL, { retry: true }).get('retry');
  return retry && retry.budget;
}
