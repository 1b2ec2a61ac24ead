// An error from the network is made in a socket's or a timer's callback, where the stack shows nothing of the caller.
// V8 can follow a chain of promises to the functions that await it, but only from inside a reaction to one of them.

const shown = new WeakSet<object>();
const decoded = new WeakSet<object>();

/** Marks what an `errorDecoder` has made of a reply, so that it is treated like our own errors from the network. */
export function markDecoded<Thrown>(error: Thrown): Thrown {
  if (typeof error === 'object' && error !== null) decoded.add(error);
  return error;
}

export function isDecoded(error: unknown): error is Error {
  return decoded.has(error as object);
}

/**
 * Gives the error the stack of the code that awaits the call. It must run in a `then` callback of the awaited chain. An
 * error that several calls share shows the first caller.
 */
export function showCaller(error: Error, keepsOwnFrames = false, reaction?: () => unknown): void {
  if (shown.has(error)) return;
  shown.add(error);
  // V8 turns the frames into text only when someone reads them, which for a caught error is seldom.
  if (!keepsOwnFrames)
    return void (Object.isExtensible(error) && Error.captureStackTrace(error, reaction ?? showCaller));
  const holder = { stack: '' };
  Error.captureStackTrace(holder, showCaller);
  const { stack } = error;
  // An application's own prepareStackTrace may give anything.
  if (typeof holder.stack !== 'string' || typeof stack !== 'string') return;
  const awaiting = holder.stack.match(/\n\s+at async .*/g)?.join('');
  if (awaiting) Reflect.set(error, 'stack', stack + awaiting);
}

/** Gives a promise that rejects with the error, late enough for V8 to see the caller who awaits it. */
export function rejectShowingCaller(error: Error, keepsOwnFrames: boolean): Promise<never> {
  // Resolving one promise with another takes one microtask, and the empty `then` waits for that.
  return Promise.resolve()
    .then()
    .then(function reaction() {
      showCaller(error, keepsOwnFrames, reaction);
      throw error;
    });
}
