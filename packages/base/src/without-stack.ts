/**
 * Makes an error without the cost of a stack trace. It is for refusals, which come by the thousand in an outage, and
 * for errors that get their stack from `showCaller`.
 */
export function withoutStack<E extends Error>(create: () => E): E {
  const { stackTraceLimit } = Error;
  Reflect.set(Error, 'stackTraceLimit', 0);
  try {
    return create();
  } finally {
    Reflect.set(Error, 'stackTraceLimit', stackTraceLimit);
  }
}
