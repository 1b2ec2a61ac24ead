import { asCallerLeft } from '@feign-ts/api';
import { isRecord } from '@feign-ts/base';
import {
  currentScope,
  earlierOf,
  runIn,
  scopeMiddleware,
  TimeLimit,
  type RequestScopeOptions,
  type Scope,
  type ScopeMiddleware,
} from '@feign-ts/call';
import { enforce, must, optionsOf, SIGNAL } from '@feign-ts/settings';

/** What `withScope` gives to every call that starts inside it. */
export interface ScopeOptions {
  /** Cancels those calls, also the ones that write. Default: none. */
  signal?: AbortSignal;
  /** The ms that they have together, counted from now. Default: no limit. */
  totalTimeout?: number;
  /** Values for interceptors, filters and rules to read. Those of an inner scope or a view win. Default: none. */
  attributes?: Readonly<Record<string, unknown>>;
}

const NO_SCOPE: Scope = {};
const OPTIONS = optionsOf<ScopeOptions>({
  signal: SIGNAL,
  // What is left of some other deadline may be a fraction, or nothing at all.
  totalTimeout: must('a time in ms', (value) => typeof value === 'number' && !Number.isNaN(value)),
  attributes: must('an object', isRecord),
});

/**
 * Runs `work`. Every call that it starts, however much later, has these options. Scopes nest, and the earlier deadline
 * wins. With `null`, `work` runs in no scope. It then still forwards the incoming request's headers, since it acts for the
 * same user.
 */
export function withScope<Result>(options: ScopeOptions | null, work: () => Result): Result {
  const outer = currentScope();
  if (options === null) return outer ? runIn({ headers: outer.headers, headersFor: outer.headersFor }, work) : work();
  enforce(OPTIONS, options, 'withScope');
  const { signal, totalTimeout, attributes } = options;
  const { signals, served, servedLimit, callersLimit, headers, headersFor } = outer ?? NO_SCOPE;
  return runIn(
    {
      // A spread costs several times as much.
      served,
      servedLimit,
      callersLimit,
      headers,
      headersFor,
      signals: !signal || signals?.includes(signal) ? signals : [...(signals ?? []), signal],
      attributes: attributes ? { ...outer?.attributes, ...attributes } : outer?.attributes,
      limit: earlierOf(outer?.limit, totalTimeout === undefined ? undefined : new TimeLimit(totalTimeout)),
    },
    work,
  );
}

/**
 * Makes a middleware that gives each incoming request a scope. When its caller leaves, the calls that only read are
 * cancelled. Once its reply is finished, the scope binds no call.
 */
export function requestScope(options: RequestScopeOptions = {}): ScopeMiddleware {
  return scopeMiddleware(options, () => asCallerLeft(new Error()));
}
