import { FeignError } from './errors';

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

/**
 * The status that a server should answer with when a call of its own has failed: 502 for a bad reply of any status or a
 * broken connection, 503 for a call that was refused here, 504 for a timeout, and 500 for anything else.
 */
export function gatewayStatus(error: unknown): number {
  return (error instanceof FeignError && STATUSES.get(error.code)) || 500;
}
