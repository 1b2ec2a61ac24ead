import {
  andThen,
  ConfigError,
  headerName,
  kindOf,
  messageOf,
  named,
  USER_AGENT,
  type Interceptor,
  type RequestTemplate,
} from '@feign-ts/core';
import { AsyncLocalStorage } from 'node:async_hooks';

/** The headers of a request that this process is serving: Node's `request.headers`, or a WHATWG `Headers`. */
export type IncomingHeaders =
  | Readonly<Record<string, string | readonly string[] | undefined>>
  | {
      /** Gives the value of the header with this name, or `null` or `undefined` if there is none. */
      get(name: string): string | null | undefined;
    };

/**
 * An interceptor that copies headers from the incoming request. `run` or `middleware` tells it which request that is.
 */
export interface HeaderForwarder extends Interceptor {
  /** Runs `work`. Every call that `work` starts, however much later, gets its forwarded headers from `headers`. */
  run<Result>(headers: IncomingHeaders, work: () => Result): Result;
  /** Does what `run` does, as a middleware for Express, NestJS or Connect, or as Fastify's `onRequest` hook. */
  middleware(request: { readonly headers: IncomingHeaders }, response: unknown, next: () => void): void;
}

/** These headers describe the incoming message or its connection, and would be wrong on any other request. */
const NOT_FORWARDABLE = /^(?:host|connection|te|trailer|proxy-.*|content-(?:length|encoding|type)|accept-encoding)$/;

/**
 * An interceptor that copies the named headers of the incoming request to each call that lacks them.
 * An application that already tracks its current request passes `current`, and then needs no `run` or `middleware`.
 */
export function forwardHeaders(names: readonly string[], current?: () => IncomingHeaders | undefined): HeaderForwarder {
  if (!Array.isArray(names)) throw new ConfigError(`forwardHeaders takes a list of names, but got ${kindOf(names)}`);
  if (current !== undefined && typeof current !== 'function')
    throw new ConfigError(`forwardHeaders takes a function after the names, but got ${kindOf(current)}`);
  const chosen = new Set(names.map(forwardable));
  const storage = new AsyncLocalStorage<IncomingHeaders>();

  function copy(incoming: IncomingHeaders | undefined, original: RequestTemplate): RequestTemplate {
    if (!incoming) return original;
    let request = original;
    for (const name of chosen) {
      // A header that the program has set wins, so that an outside caller cannot replace it.
      const own = request.headers[name];
      if (own !== undefined && !(name === 'user-agent' && own === USER_AGENT)) continue;
      const value = valueOf(incoming, name);
      if (value !== undefined) request = request.withHeader(name, value);
    }
    return request;
  }

  const forward: Interceptor = (request, next) => {
    const incoming = storage.getStore() ?? current?.();
    // In JavaScript `current` may be async, and a promise has no headers to forward.
    return andThen(incoming, (headers) => next(copy(headers, request)));
  };
  const scopes: Pick<HeaderForwarder, 'run' | 'middleware'> = {
    run: (headers, work) => storage.run(headers, work),
    middleware: ({ headers }, _response, next) => void storage.run(headers, next),
  };
  return Object.assign(named('forwardHeaders', forward), scopes);
}

function forwardable(given: string): string {
  try {
    const name = headerName(given);
    if (!NOT_FORWARDABLE.test(name)) return name;
  } catch (error) {
    throw new ConfigError(`forwardHeaders: ${messageOf(error)}`);
  }
  throw new ConfigError(
    `forwardHeaders: the header '${given}' describes the incoming message, and fits no other request; leave it out of the list`,
  );
}

function valueOf(headers: IncomingHeaders, name: string): string | readonly string[] | undefined {
  if (typeof headers.get === 'function') return headers.get(name) ?? undefined;
  // Node's names are lower-case. Those of a message queue or a serverless event need not be.
  const key = Object.hasOwn(headers, name) ? name : Object.keys(headers).find((each) => each.toLowerCase() === name);
  return key === undefined ? undefined : (headers as Record<string, string | undefined>)[key];
}
