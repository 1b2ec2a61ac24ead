// Event streams that open again when they end or break.
import { FeignError, HttpError, NoInstancesError } from '@feign-ts/api';
import { MAX_DELAY } from '@feign-ts/base';
import { isMissingReply, isPassingStatus, isRefusal, retryAfter, type Call } from '@feign-ts/call';
import type { StreamPosition } from './event-parser';
import type { Reconnection } from './sse-settings';

/** One connection's events. `undefined` if the server has answered 204, which tells a client to stop. */
export type Events = AsyncIterable<unknown> | undefined;

/**
 * The backoff starts from at least this, so that a server which says `retry: 0` and dies is not called without a pause.
 */
const LEAST_BACKOFF = 50;
const JITTER = 0.25;

/** `open` makes a further call, which ends when its signal aborts. */
export function reconnecting(
  first: Events,
  call: Call,
  position: StreamPosition,
  settings: Reconnection,
  open: (signal: AbortSignal) => Promise<Events>,
): AsyncIterableIterator<unknown> {
  const { clock, random } = call.environment;
  // The first call is held for the whole stream, so that signals and close() also end the waits between connections.
  const { lifetime } = call;
  const { cancellation } = lifetime;
  let current = first?.[Symbol.asyncIterator]();
  let isStopped = false;

  async function* all(): AsyncGenerator<unknown> {
    lifetime.hold();
    try {
      for (let barren = 0, isFirst = true; ; barren++, isFirst = false) {
        let failure: unknown;
        try {
          if (!isFirst) current = (await open(cancellation.signal))?.[Symbol.asyncIterator]();
          if (!current) return;
          for await (const event of { [Symbol.asyncIterator]: () => current! }) yield event;
          if (position.isDone) return;
        } catch (error) {
          if (cancellation.cancelled || !isPassing(error)) throw error;
          failure = error;
        }
        if (position.hadEvent) barren = 0;
        position.hadEvent = false;
        if (barren >= settings.attempts) {
          if (failure) throw failure;
          return;
        }
        const asked = position.retry ?? settings.initial;
        const backoff =
          barren === 0
            ? asked
            : Math.min(settings.max, Math.max(asked, LEAST_BACKOFF) * 2 ** barren) * (1 - JITTER * random());
        await cancellation.sleep(
          clock,
          Math.min(
            MAX_DELAY,
            Math.max(backoff, position.retry ?? 0, failure instanceof HttpError ? retryAfter(failure) : 0),
          ),
        );
      }
    } catch (error) {
      if (!isStopped) throw error;
    } finally {
      lifetime.release();
    }
  }

  const events = all();
  return {
    next: () => events.next(),
    async return() {
      isStopped = true;
      lifetime.abort(new FeignError('FEIGN_CLOSED', 'the caller has stopped reading the event stream', call.origin));
      await current?.return?.();
      return events.return(undefined);
    },
    [Symbol.asyncIterator]() {
      return this;
    },
  };
}

/** Whether the error is temporary, so that a later try may succeed. */
function isPassing(error: unknown): boolean {
  if (error instanceof HttpError) return isPassingStatus(error.status);
  return isMissingReply(error) || isRefusal(error) || error instanceof NoInstancesError;
}
