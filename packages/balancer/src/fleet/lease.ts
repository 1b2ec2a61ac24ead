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
  /** Without the time that this process has held it up. */
  readonly latency: number;
  /** Those of its method, if it is a good reply whose latency can be compared with theirs. */
  readonly replies?: RecentReplies | undefined;
}
