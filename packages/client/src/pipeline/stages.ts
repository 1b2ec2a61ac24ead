import type { FeignResponse } from '@feign-ts/api';
import { chooseStage, type RecentReplies } from '@feign-ts/balancer';
import { attempted } from '@feign-ts/base';
import {
  Chain,
  foreseerOf,
  type OutgoingRequest,
  type Pace,
  type PlacedRequest,
  type Send,
  type Stage,
  type Foresee,
} from '@feign-ts/call';
import { envelopeStage } from '@feign-ts/reply';
import {
  breakerStage,
  deadlineStage,
  fallbackStage,
  hedgeStage,
  idempotencyKeyStage,
  limitStage,
  propagationStage,
  rateStage,
  retryStage,
  type Circuits,
  type ConcurrencyLimit,
  type RecentLatencies,
} from '@feign-ts/resilience';
import { BUILT_IN_LEVEL, type Enabled, type MethodSettings, type SettingsStack } from '@feign-ts/settings';
import { declaredCodingStage } from '@feign-ts/transport';
import { partsOf, type AroundCall } from '../runtime/plugins';
import type { Runtime } from '../runtime/runtime';
import type { Service } from '../runtime/service';
import { callStartStage, interceptorsOf } from './interceptor-levels';
import { interceptorStages } from './interceptor-stage';
import { logStage } from './log-stage';

/** What a method has learnt from its calls. It outlives every change of settings. */
export interface PipelineState {
  readonly limit: ConcurrencyLimit;
  readonly latencies: RecentLatencies;
  readonly replies: RecentReplies;
  readonly pace: Pace;
  readonly circuits: Circuits;
}

/** What the stages need of a method's pipeline. */
interface ChainOwner {
  readonly runtime: Runtime;
  readonly breaker: MethodSettings['circuitBreaker'];
  readonly state: PipelineState;
  readonly declared?: { readonly client: object } | undefined;
}

/** Builds the stages that a call passes through, from the outside in. A stage that is switched off is left out. */
export function buildChain(
  pipeline: ChainOwner,
  stack: SettingsStack,
  service: Service,
): Send<OutgoingRequest, unknown> {
  const { runtime, breaker, state } = pipeline;
  const { plugins } = runtime.configuration;
  const settings = stack.methodSettings;
  const { hedge, rateLimit, envelope } = settings;
  const interceptors = interceptorsOf(stack, 'interceptors', partsOf(plugins, 'interceptor'));
  const attemptInterceptors = interceptorsOf(stack, 'attemptInterceptors', partsOf(plugins, 'attemptInterceptor'));
  const owners = { method: pipeline, client: pipeline.declared?.client ?? service, service };
  const attemptStages = interceptorStages<PlacedRequest>(attemptInterceptors, runtime.build);
  const foreseers = attemptInterceptors.flatMap(({ entry }) => foreseerOf(entry) ?? []);
  const isForeseen = foreseers.length === attemptInterceptors.length;
  const reuse =
    settings.cache || settings.coalesce
      ? runtime.reuse.stagesFor(settings, service, isForeseen ? [] : attemptStages)
      : undefined;

  return (
    Chain.of<OutgoingRequest, unknown>()
      // Forwarded headers are read before anything can wait, because their source may then belong to another user.
      .throughAny(callStartStage([...interceptors, ...attemptInterceptors]))
      // Plugins come next, so that a tracing span covers all that the caller waits for.
      .throughAny(...partsOf(plugins, 'aroundCall').map(aroundCallStage))
      // The fallback is outside the deadline, so that it can answer for a call that ran out of time.
      .through(fallbackStage)
      // The deadline is around interceptors and decoders, so that none of them can keep the caller waiting.
      .through(deadlineStage(runtime.observers))
      // Decoding is outside the interceptors, so that they see every status as a reply and may replace it.
      .through(decodeStage)
      // Interceptors are outside the limit and the breaker, so that they can answer while the circuit is open.
      .throughAny(...interceptorStages<OutgoingRequest>(interceptors, runtime.build))
      // The key is added inside the interceptors, so that one of them may give its own.
      .throughAny(settings.idempotencyKey && idempotencyKeyStage)
      // A declared Content-Encoding is applied here. So interceptors see the plain body, and attempt interceptors see
      // the body that is sent.
      .through(declaredCodingStage)
      // The cache and `coalesce` stand as early as they can know whose call it is, so that a hit costs no attempt.
      .throughAny(...(reuse && isForeseen ? foreseers.map(foreseenStage) : []), ...(reuse?.ofCall ?? []))
      // The limit is outside the breaker, so that a call which it refuses cannot use up the breaker's probe. From here
      // to the choice of an instance, stages return an attempt's report in place of a reply.
      .through(limitStage(state.limit, settings.maxConcurrent))
      // The breaker is outside the retries, so that a call which a retry saved counts as a success.
      .throughAny(breaker && (state.circuits.figures?.stage ?? false))
      .throughAny(breaker && breakerStage(state.circuits, breaker, service.balancer))
      // Retries are outside the choice of an instance, so that each attempt can go to another one.
      .through(retryStage(service))
      // Hedging is inside the retries, so that an attempt and its hedge count as one try.
      .throughAny(hedge && hedgeStage({ ...hedge, budget: budgetOf(stack) }, service, state.latencies))
      // The rate limit is inside the retries and the breaker, so that it counts exactly the attempts that are sent.
      .throughAny(rateLimit && rateStage(runtime.rateLimiters.of(rateLimit, owners), rateLimit))
      // This stage chooses the instance, and turns all that happens below it into the attempt's report.
      .through(chooseStage(service.balancer, state.replies))
      // The envelope is read before the attempt is judged, and after attempt interceptors have changed the body.
      .throughAny(!!envelope && !!envelope.failure && envelopeStage(envelope))
      // Without this, an attempt interceptor that never returns would keep its attempt running for ever.
      .throughAny(attemptInterceptors.length > 0 && untilCancelled)
      // Attempt interceptors are inside the choice, so that they see the instance.
      .throughAny(...attemptStages)
      // A user's attempt interceptor may add credentials. If there is one, the cache and `coalesce` can stand only here.
      .throughAny(...(reuse?.ofAttempt ?? []))
      // The time that is left differs for each attempt, so it is added after the cache has made its key.
      .throughAny(settings.propagateDeadline && propagationStage)
      // Logging and recording come last, so that they show what is really sent.
      .throughAny(logStage(runtime), ...runtime.taps)
      .endingIn(service.sender(settings.transport))
  );
}

function aroundCallStage(aroundCall: AroundCall): Stage<OutgoingRequest, unknown> {
  return (request, next) => attempted(aroundCall, request, () => next(request));
}

function foreseenStage(foresee: Foresee): Stage {
  return async (request, next) => next(foresee(request) as OutgoingRequest);
}

const decodeStage: Stage<OutgoingRequest, unknown, OutgoingRequest, FeignResponse> = (request, next) =>
  next(request).then((response) => request.call.read(response, request));

const untilCancelled: Stage<PlacedRequest> = (request, next) => request.cancellation.race(next(request));

/** Gives the retry budget's settings. Hedges need them even where retries are off. */
function budgetOf(stack: SettingsStack): Enabled<MethodSettings['retry']>['budget'] {
  const retry = stack.with(BUILT_IN_LEVEL, { retry: true }).get('retry');
  return retry && retry.budget;
}
