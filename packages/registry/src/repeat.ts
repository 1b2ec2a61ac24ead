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

/**
 * Runs `step` now, and again after the pause that it gives or, if it throws, after a growing one.
 * Gives the function that stops it. No pause keeps the process alive.
 */
export function repeat(
  { clock, random }: DiscoveryContext,
  step: (signal: AbortSignal) => Promise<number>,
  onFailure: (cause: unknown) => void,
): () => void {
  const controller = new AbortController();
  const { signal } = controller;
  setMaxListeners(0, signal);
  let timer: unknown;
  let backoff = FIRST_BACKOFF;
  let maxBackoff = MAX_BACKOFF_AT_START;

  async function run(): Promise<void> {
    let pause: number;
    try {
      pause = await step(signal);
      backoff = FIRST_BACKOFF;
      maxBackoff = MAX_BACKOFF;
    } catch (cause) {
      if (!signal.aborted) onFailure(cause);
      const asked = cause instanceof RegistryError ? Math.min(cause.retryAfter, MAX_ASKED_PAUSE) : 0;
      pause = Math.max(asked, backoff * (1 - random() / 4));
      backoff = Math.min(backoff * 2, maxBackoff);
    }
    if (signal.aborted) return;
    if (pause > 0) timer = clock.setTimer(() => void run(), pause, true);
    else void run();
  }

  void outsideCalls(run);
  return () => {
    controller.abort();
    clock.clearTimer(timer);
  };
}
