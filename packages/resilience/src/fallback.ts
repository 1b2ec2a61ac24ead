import { ConfigError, ContractError, NoInstancesError } from '@feign-ts/api';
import { andThen } from '@feign-ts/base';
import { isRefusal, type Call, type OutgoingRequest, type Stage } from '@feign-ts/call';

/** Lets the call's fallback, if it has one, answer in place of a failure. */
export const fallbackStage: Stage<OutgoingRequest, unknown> = (request, next) => {
  const { call } = request;
  const served = call.lifetime.scope?.served;
  if (!served?.tellsCaller) return recovering(request, next);
  let failure: { error: unknown } | undefined;
  const noting = (inner: OutgoingRequest): Promise<unknown> =>
    next(inner).catch((error: unknown) => Promise.reject((failure = { error }).error));
  // Unless the fallback has answered, the request's caller is to hear that its own retry would only repeat this call's.
  return recovering(request, noting).then(
    (result) => {
      served.isExhausted ||= !failure && call.hasUsedUpRetries(undefined);
      return result;
    },
    (error: unknown) => {
      served.isExhausted ||= call.hasUsedUpRetries(failure);
      throw error;
    },
  );
};

const recovering: Stage<OutgoingRequest, unknown> = (request, next) => {
  const { call } = request;
  const { recover } = call;
  if (!recover) return next(request);
  return next(request).catch((error: unknown) => {
    // The types ask for a boolean, but in JavaScript `fallbackOn` may be async, and a promise must not count as yes.
    return andThen(reachesFallback(error, call), (isReached) => {
      if (!isReached) throw error;
      const { events } = call.environment;
      const { service, client, methodName } = call.site;
      // The fields are listed one by one, because a spread would be a fifth of what a refused call costs.
      const announce = (): unknown =>
        events.isHeard('fallback') && events.emit('fallback', { service, client, methodName, request, error });
      return recover(error, call, announce);
    });
  });
};

function reachesFallback(error: unknown, call: Call): boolean {
  // No fallback runs here, because it would hide a mistake in the program, or answer a caller who has cancelled.
  if (call.lifetime.wasAborted || error instanceof ContractError || error instanceof ConfigError) return false;
  const usual = isRefusal(error) || error instanceof NoInstancesError || call.hasFailed(error);
  const { fallbackOn } = call.settings;
  return fallbackOn ? fallbackOn(error, usual) : usual;
}
