import type { AttemptReport } from '@feign-ts/core';
import type { Member } from './member';
import type { RecentReplies } from './slowness';

/** What is needed to judge an attempt once it ends. */
export interface Lease {
  readonly member: Member;
  /** The member's, when the attempt began. */
  readonly epoch: number;
  readonly isProbe: boolean;
  readonly startedAt: number;
}

/** What an attempt showed about its instance. `unknown`: it was cancelled, or failed for a reason of our own. */
export type Evidence = 'working' | 'failed' | 'timed-out' | 'unreachable' | 'unknown';

export interface Finding {
  readonly evidence: Evidence;
  readonly outcome: Pick<AttemptReport, 'response' | 'error'>;
  /** Without the time that this process has held it up. */
  readonly latency: number;
  /** Those of its method, if its latency can be compared with theirs: it is a good reply, or a hedge overtook it. */
  readonly replies?: RecentReplies | undefined;
}
