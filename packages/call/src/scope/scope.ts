import { AsyncLocalStorage } from 'node:async_hooks';
import type { ServedRequest } from './served-request';
import type { TimeLimit } from './time-limit';

/** What the calls that start in one async context have in common. It is immutable, and refers to no outer scope. */
export interface Scope {
  readonly signals?: readonly AbortSignal[] | undefined;
  readonly attributes?: Readonly<Record<string, unknown>> | undefined;
  readonly limit?: TimeLimit | undefined;
  readonly served?: ServedRequest | undefined;
  /** The deadline that ends with the reply to `served`. */
  readonly servedLimit?: TimeLimit | undefined;
  /** The deadline in its headers. */
  readonly callersLimit?: TimeLimit | undefined;
  /** The headers of the incoming request, for any `forwardHeaders`. */
  readonly headers?: object | undefined;
  /** Those that were given to one forwarder alone. */
  readonly headersFor?: ReadonlyMap<object, { readonly headers: object }> | undefined;
}

/** The scope of a message's listeners. */
const SCOPE = Symbol('scope');

interface Emitter {
  [SCOPE]?: Scope;
  emit(...event: unknown[]): unknown;
}

/** Until it is first run, it costs a process nothing. */
const storage = new AsyncLocalStorage<Scope>();

export function currentScope(): Scope | undefined {
  return storage.getStore();
}

export function runIn<Result>(scope: Scope, work: () => Result): Result {
  return storage.run(scope, work);
}

/** Gives Node's own request or response, which Fastify keeps in `raw`. */
export function rawOf(message: unknown): unknown {
  return (message as { raw?: unknown } | undefined)?.raw ?? message;
}

/** Runs a middleware's `next`. A message's events come from its connection, so they are brought into the scope too. */
export function serveIn(scope: Scope, request: unknown, response: unknown, next: () => void): void {
  bindEvents(rawOf(request), scope);
  bindEvents(rawOf(response), scope);
  storage.run(scope, next);
}

function bindEvents(message: unknown, scope: Scope): void {
  const emitter = message as Emitter | undefined;
  if (typeof emitter?.emit !== 'function') return;
  const { emit, [SCOPE]: earlier } = emitter;
  emitter[SCOPE] = scope;
  if (!earlier) emitter.emit = (...event) => storage.run(emitter[SCOPE]!, () => emit.apply(emitter, event));
}
