import { MAX_DELAY } from '@feign-ts/base';
import type { SettingsStack } from '../table/stack';
import { roomForAttempts } from './backoff';

/** The two timeouts that follow from other settings. */
export interface Timeouts {
  /** The longest pause that is allowed in the reply's body. */
  readonly stallTimeout: number | false;
  /** The setting `totalTimeout`, or else enough time for every allowed attempt. */
  readonly totalTimeout: number | false;
}

export function timeoutsOf(stack: SettingsStack, isEventStream: boolean): Timeouts {
  const { connectTimeout, readTimeout, totalTimeout, retry } = stack.methodSettings;
  // A timeout meant for a service's ordinary calls should not cut its quiet event streams.
  const mayStayQuiet = isEventStream && !stack.levelOf('readTimeout').isForOneMethod;
  return {
    stallTimeout: !mayStayQuiet && readTimeout,
    totalTimeout:
      totalTimeout ?? (readTimeout && Math.min(MAX_DELAY, roomForAttempts(retry, connectTimeout + readTimeout))),
  };
}
