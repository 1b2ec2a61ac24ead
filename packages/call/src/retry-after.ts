import type { FeignResponse } from '@feign-ts/api';
import { parseHttpDate } from '@feign-ts/base';

/** What a reply's Retry-After asks for, in ms; 0 if nothing. */
export function retryAfter({ headers }: Pick<FeignResponse, 'headers'>): number {
  const value = headers['retry-after']?.trim();
  if (!value) return 0;
  if (/^\d+(?:\.\d+)?$/.test(value)) return Number(value) * 1000;
  // The server's own date makes the wait independent of any skew between the clocks.
  return Math.max(0, parseHttpDate(value) - (parseHttpDate(headers.date) || Date.now())) || 0;
}
