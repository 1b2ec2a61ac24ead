import { MAX_DELAY, type CallPlan, type Delivery, type SettingsStack } from '@feign-ts/core';
import { roomForAttempts } from '@feign-ts/resilience';

/** The two timeouts that follow from other settings. */
export function timeoutsOf(stack: SettingsStack, delivery: Delivery): Pick<CallPlan, 'stallTimeout' | 'totalTimeout'> {
  const { connectTimeout, readTimeout, totalTimeout, retry } = stack.methodSettings;
  // A timeout meant for a service's ordinary calls should not cut its quiet event streams.
  const mayStayQuiet = delivery === 'endless' && !stack.levelOf('readTimeout').isForOneMethod;
  return {
    stallTimeout: !mayStayQuiet && readTimeout,
    totalTimeout:
      totalTimeout ?? (readTimeout && Math.min(MAX_DELAY, roomForAttempts(retry, connectTimeout + readTimeout))),
  };
}
