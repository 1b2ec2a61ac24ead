import type { OutgoingRequest, Stage } from '@feign-ts/call';

const HEADER = 'idempotency-key';

/** Gives a write its key. It is kept with the call, since an interceptor may send the request again. */
export const idempotencyKeyStage: Stage<OutgoingRequest> = (request, next) => {
  const { headers, claims } = request;
  const isRemoved = headers[HEADER] === undefined && claims.isOwn(HEADER);
  if (!request.usesIdempotencyKey || headers[HEADER]?.length || isRemoved) return next(request);
  return next(
    request.withHeader(
      HEADER,
      request.call.factOf(idempotencyKeyStage, () => crypto.randomUUID()),
    ),
  );
};
