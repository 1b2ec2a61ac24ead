import { BOOLEAN, DURATION, enforce, optionsOf } from '@feign-ts/settings';
import type { IncomingHttpHeaders, IncomingMessage, ServerResponse } from 'node:http';
import { currentScope, rawOf, serveIn, type Scope } from './scope';
import { ServedRequest } from './served-request';
import { earlierOf, TimeLimit } from './time-limit';

/** On a request, the ms for which its caller will wait. */
export const REQUEST_TIMEOUT = 'x-request-timeout-ms';
const ENVOY_TIMEOUT = 'x-envoy-expected-rq-timeout-ms';
const LONGEST_TIMEOUT = 86_400_000;
/** A scope ends a little before its caller gives up, so that its own answer still arrives. */
const [RESERVE_SHARE, MAX_RESERVE] = [0.1, 100];

/** What `requestScope` takes. */
export interface RequestScopeOptions {
  /** The ms that all calls for one request have together. Default: no limit. */
  timeout?: number;
  /**
   * Obeys the deadline in a caller's header, and tells the caller when a retry is of no use. It is for services whose
   * callers are your own. Default: false.
   */
  trustCallers?: boolean;
}

/** A middleware for node:http, Express or Connect, and a hook for Fastify's `onRequest`. */
export type ScopeMiddleware = (request: object, response: object, next: () => void) => void;

const OPTIONS = optionsOf<RequestScopeOptions>({ timeout: DURATION, trustCallers: BOOLEAN });

/** `makeReason` gives the error with which calls are cancelled when the caller leaves. */
export function scopeMiddleware(options: RequestScopeOptions, makeReason: () => Error): ScopeMiddleware {
  enforce(OPTIONS, options, 'requestScope');
  const { timeout, trustCallers } = options;
  return (givenRequest, givenResponse, next) => {
    const [request, response] = [rawOf(givenRequest) as IncomingMessage, rawOf(givenResponse) as ServerResponse];
    const around = currentScope();
    const isNested = around?.served?.serves(response) === true;
    // The scope of another request says nothing of this one, even where its context has leaked here.
    const outer: Scope | undefined = isNested || !around?.served ? around : undefined;
    const served = outer?.served ?? new ServedRequest(request, response, makeReason);
    const servedLimit = earlierOf(outer?.servedLimit, timeout === undefined ? undefined : new TimeLimit(timeout));
    let callersLimit = outer?.callersLimit;
    if (trustCallers) {
      served.trustCaller();
      callersLimit ??= limitIn(request.headers);
    }
    serveIn({ ...outer, served, servedLimit, callersLimit, headers: request.headers }, request, response, next);
  };
}

function limitIn(headers: IncomingHttpHeaders): TimeLimit | undefined {
  // To Envoy, 0 means that there is no limit.
  const time = Math.min(timeIn(headers[REQUEST_TIMEOUT]), timeIn(headers[ENVOY_TIMEOUT]) || Infinity);
  return time > LONGEST_TIMEOUT ? undefined : new TimeLimit(time - Math.min(RESERVE_SHARE * time, MAX_RESERVE), true);
}

function timeIn(header: string | string[] | undefined): number {
  return typeof header === 'string' && /^\d+$/.test(header) ? Number(header) : Infinity;
}
