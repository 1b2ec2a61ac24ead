import type { Cancellation } from '@feign-ts/call';
import type { BuiltInRule, Fleet } from './choice';
import { roundRobin } from './round-robin';

/** How long Ribbon's RetryRule waits. */
const LONGEST_WAIT = 500;
const POLL_INTERVAL = 20;

/** Round robin, after a short wait if no member is available. */
export function waitForInstance({ roster, environment: { clock } }: Fleet): BuiltInRule {
  async function poll(cancellation: Cancellation): Promise<void> {
    const deadline = clock.now() + LONGEST_WAIT;
    while (roster.available.length === 0 && clock.now() < deadline) await cancellation.sleep(clock, POLL_INTERVAL);
  }
  return { ...roundRobin(), wait: (cancellation) => (roster.available.length > 0 ? undefined : poll(cancellation)) };
}
