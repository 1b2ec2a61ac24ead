import {
  admit,
  attempted,
  ConfigError,
  isInterceptorClass,
  OutgoingRequest,
  type Class,
  type FeignResponse,
  type Interceptor,
  type InterceptorClass,
  type RequestTemplate,
  type Stage,
} from '@feign-ts/core';
import { checkedReply } from '@feign-ts/transport';

/** Users' interceptors as stages, and after them one that watches over each `next` that they call. */
export function interceptorStages<Request extends OutgoingRequest>(
  entries: readonly (Interceptor | InterceptorClass)[],
  build: (type: Class) => unknown,
): Stage<Request>[] {
  if (entries.length === 0) return [];
  const stages = entries.map((entry) => interceptorStage<Request>(entry, build));
  return [...stages, (request, next) => request.call.lifetime.pass(request, next)];
}

/** Puts a user's interceptor in the chain, and holds it to what stages rely on. */
function interceptorStage<Request extends OutgoingRequest>(
  entry: Interceptor | InterceptorClass,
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
        // One that was kept from elsewhere in the call belongs to another attempt, or to none.
        return next(
          changed.cancellation === request.cancellation && changed.currentAttempt === request.currentAttempt
            ? (changed as Request)
            : request.carrying(changed),
        );
      }
      const problem = `${who} must pass next() its request, or a copy made by withHeader() and the like`;
      return Promise.reject(new ConfigError(problem, call.origin));
    };
    return attempted(intercept, request, forward).then((reply) => admit(checkedReply(reply, who, call), request));
  };
}
