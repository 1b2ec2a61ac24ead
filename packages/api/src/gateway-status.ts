import { FeignError, HttpError } from './errors';

const STATUSES = new Map([
  ['FEIGN_HTTP', 502],
  ['FEIGN_ENVELOPE', 502],
  ['FEIGN_TRANSPORT', 502],
  ['FEIGN_DECODE', 502],
  ['FEIGN_LIMIT', 502],
  ['FEIGN_AUTH', 502],
  ['FEIGN_CIRCUIT_OPEN', 503],
  ['FEIGN_NO_INSTANCES', 503],
  ['FEIGN_OVERLOAD', 503],
  ['FEIGN_CLOSED', 503],
  ['FEIGN_TIMEOUT', 504],
]);

/** The status that nginx logs for a request whose caller has left. */
export const CALLER_LEFT = 499;

/** What `gatewayStatus` and `FeignExceptionFilter` take. */
export interface GatewayOptions {
  /**
   * The statuses of a service that are meant for your own caller too, such as the 401 for a token that you forward.
   * Default: none.
   */
  passOn?: readonly number[];
}

/** Makes `error` the reason for which a scope cancels its calls. By its status, a framework sees no fault of the server. */
export function asCallerLeft(error: Error): Error {
  const message = 'the caller of the incoming request has left';
  return Object.assign(error, { name: 'AbortError', code: 'ABORT_ERR', message, statusCode: CALLER_LEFT });
}

/**
 * The status that a server should answer with when a call of its own has failed: 502 for a bad reply or a broken
 * connection, 503 for a call that was refused here, 504 for a timeout, 499 if its own caller has left, and 500 for
 * anything else.
 */
export function gatewayStatus(error: unknown, options?: GatewayOptions): number {
  if (error instanceof HttpError && options?.passOn?.includes(error.status)) return error.status;
  if (error instanceof FeignError) return STATUSES.get(error.code) ?? 500;
  const { name, statusCode } = (error ?? {}) as { name?: unknown; statusCode?: unknown };
  return name === 'AbortError' && statusCode === CALLER_LEFT ? CALLER_LEFT : 500;
}
