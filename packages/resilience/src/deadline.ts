import type { OutgoingRequest, Stage } from '@feign-ts/core';

/** Runs the rest of a call under its total timeout and its caller's signals. The caller gets an answer on time, once. */
export const deadlineStage: Stage<OutgoingRequest, unknown> = (request, next) =>
  new Promise((resolve, reject) => {
    const { lifetime, bodies } = request.call;
    const { cancellation } = lifetime;

    // The stages unwind first, so that the breaker and the limit have counted before the caller goes on.
    // This catches an interceptor or a decoder that never returns.
    const listener = { onCancel: () => void setImmediate(() => lifetime.isAnswered || fail(undefined)) };

    function answer(): void {
      // The listener holds the result, which must be free to be collected while its reply still streams.
      cancellation.unlisten(listener);
      lifetime.answer();
    }

    /** Whatever a stage makes of a cancellation, the caller gets its reason. */
    function fail(error: unknown): void {
      bodies.free();
      if (lifetime.isAnswered) return;
      answer();
      reject(cancellation.cancelled ? cancellation.reason : error);
    }

    lifetime.begin(request);
    if (cancellation.cancelled) return fail(undefined);
    cancellation.listen(listener);
    next(request).then((result) => {
      if (cancellation.cancelled) return fail(undefined);
      answer();
      resolve(result);
    }, fail);
  });
