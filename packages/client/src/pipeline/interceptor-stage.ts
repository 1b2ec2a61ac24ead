import {
  ConfigError,
  isInterceptorClass,
  type Class,
  type FeignResponse,
  type Interceptor,
  type RequestTemplate,
} from '@feign-ts/api';
import { attempted } from '@feign-ts/base';
import { admit, OutgoingRequest, type Stage } from '@feign-ts/call';
import { checkedReply } from '@feign-ts/transport';
import type { PlacedInterceptor } from './interceptor-levels';

/** Turns users' interceptors into stages. A last stage keeps each call of their `next` under the call's deadline. */
export function interceptorStages<Request extends OutgoingRequest>(
  entries: readonly PlacedInterceptor[],
  build: (type: Class) => unknown,
): Stage<Request>[] {
  if (entries.length === 0) return [];
  const stages = entries.map((entry, index) => unlessReplaced(entries, index, interceptorStage<Request>(entry, build)));
  return [...stages, (request, next) => request.call.lifetime.pass(request, next)];
}

/** Skips an interceptor whose credentials the next ones replace, so that no token is fetched for nothing. */
function unlessReplaced<Request extends OutgoingRequest>(
  entries: readonly PlacedInterceptor[],
  index: number,
  stage: Stage<Request>,
): Stage<Request> {
  const { source, standing } = entries[index]!;
  // The search ends at an interceptor of the user's, which may want the token for a header of its own.
  const end = entries.findIndex((entry, at) => at > index && !entry.source);
  const later = entries.slice(index + 1, end < 0 ? undefined : end);
  if (!source?.onlyAuthorizes || later.length === 0) return stage;
  return (request, next) =>
    later.some((entry) => entry.source!.willAuthorize(request))
      ? next(request.withClaims(request.claims.at(standing)).claiming('authorization', null))
      : stage(request, next);
}

/** Turns a user's interceptor into a stage, which checks the request that it passes on and the reply that it gives. */
function interceptorStage<Request extends OutgoingRequest>(
  { entry, standing }: PlacedInterceptor,
  build: (type: Class) => unknown,
): Stage<Request> {
  const intercept: Interceptor = isInterceptorClass(entry)
    ? (request, next) => (build(entry) as { intercept: Interceptor }).intercept(request, next)
    : entry;
  const who = `the interceptor ${entry.name}`.trimEnd();
  return (request, next) => {
    const { call } = request;
    const forward = (changed: RequestTemplate): Promise<FeignResponse> => {
      if (changed instanceof OutgoingRequest && changed.call === call) {
        // An interceptor may pass on a request that it kept from another attempt. Only its content is used then.
        return next(
          changed.cancellation === request.cancellation && changed.currentAttempt === request.currentAttempt
            ? (changed as Request)
            : request.carrying(changed),
        );
      }
      const problem = `${who} must pass next() its request, or a copy made by withHeader() and the like`;
      return Promise.reject(new ConfigError(problem, call.origin));
    };
    return attempted(intercept, request.withClaims(request.claims.at(standing)), forward).then((reply) =>
      admit(checkedReply(reply, who, call), request),
    );
  };
}
