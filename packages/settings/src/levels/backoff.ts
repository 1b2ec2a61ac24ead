import type { Enabled, MethodSettings } from '../table/table';

export type RetryPolicy = Enabled<MethodSettings['retry']>;

/** The wait before the retry with this index, from 0. `draw` is random in [0, 1). */
export function backoffDelay({ backoff }: RetryPolicy, index: number, draw: number): number {
  if (!backoff) return 0;
  return Math.min(backoff.max, backoff.initial * backoff.multiplier ** index) * (1 - backoff.jitter * draw);
}

/** The total timeout that leaves room for every allowed attempt. */
export function roomForAttempts(retry: RetryPolicy | false, attemptTime: number): number {
  if (!retry) return attemptTime;
  const attempts = (retry.sameInstance + 1) * (retry.nextInstance + 1);
  let room = attempts * attemptTime;
  for (let index = 0; index < attempts - 1; index++) room += backoffDelay(retry, index, 0);
  return Math.ceil(room);
}
