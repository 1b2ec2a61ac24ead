import { parseHttpDate, type Enabled, type FeignResponse, type MethodSettings } from '@feign-ts/core';

export type RetryPolicy = Enabled<MethodSettings['retry']>;

/** The wait before the retry with this index, from 0. `draw` is random in [0, 1). */
export function backoffDelay({ backoff }: RetryPolicy, index: number, draw: number): number {
  if (!backoff) return 0;
  return Math.min(backoff.max, backoff.initial * backoff.multiplier ** index) * (1 - backoff.jitter * draw);
}

/** What a reply's Retry-After asks for, in ms; 0 if nothing. */
export function retryAfter({ headers }: FeignResponse): number {
  const value = headers['retry-after']?.trim();
  if (!value) return 0;
  if (/^\d+(?:\.\d+)?$/.test(value)) return Number(value) * 1000;
  // The server's own date makes the wait independent of any skew between the clocks.
  return Math.max(0, parseHttpDate(value) - (parseHttpDate(headers.date) || Date.now())) || 0;
}

/** The total timeout that leaves room for every allowed attempt. */
export function roomForAttempts(retry: RetryPolicy | false, attemptTime: number): number {
  if (!retry) return attemptTime;
  const attempts = (retry.sameInstance + 1) * (retry.nextInstance + 1);
  let room = attempts * attemptTime;
  for (let index = 0; index < attempts - 1; index++) room += backoffDelay(retry, index, 0);
  return Math.ceil(room);
}
