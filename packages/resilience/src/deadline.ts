import { FeignError } from '@feign-ts/api';
import {
  isDecoded,
  isRefusal,
  rejectShowingCaller,
  type Call,
  type CallObserver,
  type OutgoingRequest,
  type Stage,
} from '@feign-ts/call';

/** Runs the rest of a call under its total timeout and its caller's signals. The caller gets an answer on time, once. */
export function deadlineStage(observers: readonly CallObserver[]): Stage<OutgoingRequest, unknown> {
  return (request, next) =>
    new Promise((resolve, reject) => {
      const { call } = request;
      const { lifetime, bodies } = call;
      const { cancellation } = lifetime;
      const { clock } = call.environment;
      if (observers.length > 0) lifetime.startedAt = clock.now();

      // After a cancellation, the stages get one turn to end, so that the breaker and the limit have counted the call.
      // Then it fails even if an interceptor or a decoder never returns.
      const listener = { onCancel: () => void setImmediate(() => lifetime.isAnswered || fail(undefined)) };

      function answer(failure: { error: unknown } | undefined): void {
        // The listener refers to the result, and would keep it from being garbage collected while the reply streams.
        cancellation.unlisten(listener);
        lifetime.answer();
        for (const observer of observers) observer.onCallEnd(call, lifetime.startedAt ?? clock.now(), failure);
      }

      /** Whatever a stage makes of a cancellation, the caller gets its reason. */
      function fail(thrown: unknown): void {
        bodies.free();
        if (lifetime.isAnswered) return;
        const error = cancellation.cancelled ? cancellation.reason : thrown;
        answer({ error });
        if (!isFromNetwork(error, call)) return reject(error);
        if (error instanceof FeignError) bringUpToDate(error, call);
        call.noteFailure(error);
        resolve(rejectShowingCaller(error, !(error instanceof FeignError)));
      }

      lifetime.begin(request);
      if (cancellation.cancelled) return fail(undefined);
      cancellation.listen(listener);
      next(request).then((result) => {
        if (cancellation.cancelled && !lifetime.mayAnswerLate) return fail(undefined);
        if (lifetime.isAnswered) return;
        answer(undefined);
        resolve(result);
      }, fail);
    });
}

/**
 * Whether the error should get the caller's stack. Refusals get none, and errors from users' code or other calls keep
 * their own.
 */
function isFromNetwork(error: unknown, { site, lifetime }: Call): error is Error {
  if (!(error instanceof FeignError)) return isDecoded(error);
  const isOwn = error.client === site.client && error.methodName === site.methodName && error.service === site.service;
  return isOwn && !isRefusal(error) && (!lifetime.wasAborted || error.code === 'FEIGN_CLOSED');
}

/** The call may have gained attempts since the error was made: a hedge, or those of a shared request. */
function bringUpToDate(error: FeignError, call: Call): void {
  const attempts = call.placedAttempts.length;
  if (attempts > 0 && error.instance === undefined) Object.assign(error, call.origin, { sent: error.sent });
  Object.assign(error, { attempts, sent: error.sent || call.sent });
}
