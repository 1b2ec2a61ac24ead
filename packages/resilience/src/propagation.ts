import { REQUEST_TIMEOUT, type PlacedRequest, type Stage } from '@feign-ts/call';

/** A larger body takes time to send, for which neither the read timeout nor the default deadline runs. */
const SMALL_BODY = 64 * 1024;

/** Tells the service for how long this attempt will be awaited. */
export const propagationStage: Stage<PlacedRequest> = (request, next) => {
  const { body, call } = request;
  const { lifetime, settings } = call;
  const isSmall = body === undefined || (ArrayBuffer.isView(body) && body.length <= SMALL_BODY);
  // A shared request may gain a caller who has more time than those so far.
  const hasEnd = !lifetime.servesRunningCall && (isSmall || lifetime.deadline.isFixed);
  const time = Math.min(hasEnd ? lifetime.remainingTime : Infinity, (isSmall && settings.readTimeout) || Infinity);
  return next(time === Infinity ? request : request.withHeader(REQUEST_TIMEOUT, Math.max(0, Math.floor(time))));
};
