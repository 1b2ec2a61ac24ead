import { ConfigError, type Interceptor } from '@feign-ts/api';
import { andThen, isPromise, kindOf, messageOf } from '@feign-ts/base';
import { currentScope, runIn, serveIn, type OutgoingRequest, type Scope } from '@feign-ts/call';
import { headerName } from '@feign-ts/request';
import { headerSource, type HeaderSource } from '../pipeline/interceptor-levels';

/** The headers of a request that this process is serving: Node's `request.headers`, or a WHATWG `Headers`. */
export type IncomingHeaders =
  | Readonly<Record<string, string | readonly string[] | undefined>>
  | {
      /** Gives the value of the header with this name, or `null` or `undefined` if there is none. */
      get(name: string): string | null | undefined;
    };

/**
 * An interceptor that copies headers from the incoming request. `requestScope`, `run` or `middleware` tells it which request that is.
 */
export interface HeaderForwarder extends Interceptor {
  /** Runs `work`. Every call that `work` starts, however much later, gets its forwarded headers from `headers`. */
  run<Result>(headers: IncomingHeaders, work: () => Result): Result;
  /**
   * Does what `run` does, as a middleware for Express, NestJS or Connect, or as Fastify's `onRequest` hook. It also
   * covers the listeners of the request and the response.
   */
  middleware(request: { readonly headers: IncomingHeaders }, response: unknown, next: () => void): void;
}

/** The values of the chosen headers, or `undefined` where there is no incoming request. */
type Forwarded = readonly (readonly [name: string, value: string | readonly string[] | undefined])[] | undefined;

/** These headers describe the incoming message or its connection, and would be wrong on any other request. */
const NOT_FORWARDABLE = /^(?:host|connection|te|trailer|proxy-.*|content-(?:length|encoding|type)|accept-encoding)$/;

/**
 * An interceptor that copies the named headers of the incoming request to each call that has none of its own. If it
 * forwards Authorization or Cookie and the incoming request has none, the credentials of earlier levels are not sent either.
 * An application that already tracks its current request passes `current`, which then counts in place of `requestScope`.
 */
export function forwardHeaders(names: readonly string[], current?: () => IncomingHeaders | undefined): HeaderForwarder {
  if (!Array.isArray(names)) throw new ConfigError(`forwardHeaders takes a list of names, but got ${kindOf(names)}`);
  if (current !== undefined && typeof current !== 'function')
    throw new ConfigError(`forwardHeaders takes a function after the names, but got ${kindOf(current)}`);
  const chosen = [...new Set(names.map(forwardable))];

  function forwardedFor({ call }: OutgoingRequest): Forwarded | Promise<Forwarded> {
    const scope = currentScope();
    const own = scope?.headersFor?.get(forward);
    // The scope differs from that at the call's start if an interceptor has called `run` around the rest of the call.
    return call.factOf(own ?? forward, () =>
      read((own?.headers ?? (current ? undefined : scope?.headers)) as IncomingHeaders | undefined),
    );
  }

  function scopeWith(headers: IncomingHeaders): Scope {
    const outer = currentScope();
    return { ...outer, headersFor: new Map(outer?.headersFor).set(forward, { headers }) };
  }

  function read(headers: IncomingHeaders | undefined): Forwarded | Promise<Forwarded> {
    let values: Forwarded | Promise<Forwarded>;
    try {
      // In JavaScript `current` may be async, and a promise has no headers to forward.
      values = andThen(
        headers ?? current?.(),
        (incoming) => incoming && chosen.map((name) => [name, valueOf(incoming, name)] as const),
      );
    } catch (error) {
      values = Promise.reject(error);
    }
    // The call may end before it reaches this interceptor.
    if (isPromise(values)) values.catch(() => {});
    return values;
  }

  const source: HeaderSource = {
    onlyAuthorizes: false,
    willAuthorize: (request) => chosen.includes('authorization') && Array.isArray(forwardedFor(request)),
    onCallStart: (request) => void forwardedFor(request),
  };
  const forward: Interceptor = headerSource('forwardHeaders', source, (request, next) =>
    andThen(forwardedFor(request), (values) => next(withForwarded(request, values))),
  );
  const scopes: Pick<HeaderForwarder, 'run' | 'middleware'> = {
    run: (headers, work) => runIn(scopeWith(headers), work),
    middleware: (request, response, next) => serveIn(scopeWith(request.headers), request, response, next),
  };
  return Object.assign(forward, scopes);
}

function withForwarded(original: OutgoingRequest, values: Forwarded): OutgoingRequest {
  let request = original;
  for (const [name, value] of values ?? []) {
    const { headers, claims, call } = request;
    const configured = claims.of(name) ? claims.of(name)!.value : claims.completed(name, call.settings.headers[name]);
    // A header that the program's own code has set wins, so that an outside caller cannot replace it.
    if (headers[name] !== undefined && headers[name] !== configured) continue;
    // An anonymous caller must not get the rights of this service.
    if (value !== undefined || name === 'authorization' || name === 'cookie') request = request.claiming(name, value);
  }
  return request;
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
