import { AsyncResource } from 'node:async_hooks';

const EMPTY = new AsyncResource('feign-ts.runtime');
// A request handler may be the first to load this file, and Node has no public way to leave every context.
for (const key of Object.getOwnPropertySymbols(EMPTY)) {
  if (/^(?:kResourceStore|context_frame)$/.test(key.description ?? '')) Reflect.set(EMPTY, key, undefined);
}

/**
 * Runs the runtime's own work, and all that it starts, in no caller's async context. Otherwise it would go on as the
 * user who happened to need it first.
 */
export function outsideCalls<Result>(work: () => Result): Result {
  // Each piece of work gets a resource of its own, because `enterWith` changes the one that it runs in.
  return EMPTY.runInAsyncScope(() => new AsyncResource('feign-ts.runtime').runInAsyncScope(work));
}
