import { outsideCalls } from '@feign-ts/base';
import type { DiscoveryContext } from 'feign-ts';
import { setMaxListeners } from 'node:events';
import { RegistryError } from './registry-server';

const FIRST_BACKOFF = 250;
const MAX_BACKOFF = 10_000;
/** Before the first success the pauses stay short, because every call fails until there is a list of instances. */
const MAX_BACKOFF_AT_START = 2000;
/** The longest pause that a server can ask for with Retry-After. */
const MAX_ASKED_PAUSE = 300_000;

export interface Repetition {
  stop(): void;
  /** Starts the next run within `delay` ms. The pause after a failure is not cut short. */
  hurry(delay: number): void;
}

/**
 * Runs `step` now, and again after the pause that it gives or, if it throws, after a growing one. No pause keeps the
 * process alive.
 */
export function repeat(
  { clock, random }: DiscoveryContext,
  step: (signal: AbortSignal) => Promise<number>,
  onFailure: (cause: unknown) => void,
): Repetition {
  const controller = new AbortController();
  const { signal } = controller;
  setMaxListeners(0, signal);
  let timer: unknown;
  let backoff = FIRST_BACKOFF;
  let maxBackoff = MAX_BACKOFF_AT_START;
  let state: 'running' | 'resting' | 'failed' = 'running';
  let dueAt = Infinity;

  function schedule(): void {
    const pause = dueAt - clock.now();
    if (pause > 0) timer = clock.setTimer(() => void run(), pause, true);
    else void outsideCalls(run);
  }

  async function run(): Promise<void> {
    [state, dueAt] = ['running', Infinity];
    try {
      const pause = await step(signal);
      [state, dueAt] = ['resting', Math.min(dueAt, clock.now() + pause)];
      backoff = FIRST_BACKOFF;
      maxBackoff = MAX_BACKOFF;
    } catch (cause) {
      state = 'failed';
      if (!signal.aborted) onFailure(cause);
      const asked = cause instanceof RegistryError ? Math.min(cause.retryAfter, MAX_ASKED_PAUSE) : 0;
      dueAt = clock.now() + Math.max(asked, backoff * (1 - random() / 4));
      backoff = Math.min(backoff * 2, maxBackoff);
    }
    if (!signal.aborted) schedule();
  }

  void outsideCalls(run);
  return {
    stop() {
      controller.abort();
      clock.clearTimer(timer);
    },
    hurry(delay) {
      // A run that is under way is as fresh as one that would start now.
      if (state === 'failed' || signal.aborted || clock.now() + delay >= dueAt || (state === 'running' && delay === 0))
        return;
      dueAt = clock.now() + delay;
      if (state === 'running') return;
      clock.clearTimer(timer);
      outsideCalls(schedule);
    },
  };
}
