// An error from the network is made in a socket's or a timer's callback, where the stack shows nothing of the caller.
// V8 can follow a chain of promises to the functions that await it, but only from inside a reaction to one of them.

const shown = new WeakSet<object>();

/** Must run in a reaction of the chain that the caller awaits. An error that several calls share shows the first. */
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

/** A promise that rejects with the error, once whoever takes it over can be seen awaiting it. */
export function rejectShowingCaller(error: Error, keepsOwnFrames: boolean): Promise<never> {
  // Taking a promise over costs one turn, which the first `then` allows for.
  return Promise.resolve()
    .then()
    .then(function reaction() {
      showCaller(error, keepsOwnFrames, reaction);
      throw error;
    });
}

/** For refusals, which come by the thousand when things are bad, and for an error that `showCaller` will give its stack. */
export function withoutStack<E extends Error>(create: () => E): E {
  const { stackTraceLimit } = Error;
  Reflect.set(Error, 'stackTraceLimit', 0);
  try {
    return create();
  } finally {
    Reflect.set(Error, 'stackTraceLimit', stackTraceLimit);
  }
}
