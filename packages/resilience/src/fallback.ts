import {
  ConfigError,
  ContractError,
  NoInstancesError,
  isRefusal,
  type Call,
  type OutgoingRequest,
  type Stage,
} from '@feign-ts/core';

/** Lets the call's fallback, if it has one, answer in place of a failure. */
export const fallbackStage: Stage<OutgoingRequest, unknown> = (request, next) => {
  const { call } = request;
  const { recover } = call;
  if (!recover) return next(request);
  return next(request).catch((error: unknown) => {
    if (!reachesFallback(error, call)) throw error;
    const { events } = call.environment;
    return recover(
      error,
      call,
      () => events.isHeard('fallback') && events.emit('fallback', { ...call.site, request, error }),
    );
  });
};

function reachesFallback(error: unknown, call: Call): boolean {
  // A fallback would hide a mistake in the program, or answer a caller who has left.
  if (call.lifetime.wasAborted || error instanceof ContractError || error instanceof ConfigError) return false;
  const usual = isRefusal(error) || error instanceof NoInstancesError || call.hasFailed(error);
  const { fallbackOn } = call.settings;
  return fallbackOn ? fallbackOn(error, usual) : usual;
}
