import type { AttemptReport } from '@feign-ts/call';
import type { Member } from './member';
import type { RecentReplies } from './slowness';

/** What is needed to judge an attempt once it ends. */
export interface Lease {
  readonly member: Member;
  /** The member's `epoch` when the attempt began. */
  readonly epoch: number;
  readonly isProbe: boolean;
  readonly startedAt: number;
}

/** What an attempt showed about its instance. `unknown`: it was cancelled, or failed for a reason of our own. */
export type Evidence = 'working' | 'failed' | 'timed-out' | 'unreachable' | 'unknown';

export interface Finding {
  readonly evidence: Evidence;
  readonly outcome: Pick<AttemptReport, 'response' | 'error'> & { readonly isBorrowed?: boolean };
  /** Whether the instance was to blame that no connection came about. */
  readonly wasRefused?: boolean;
  /** How long the attempt took, without the time that it spent waiting in this process. */
  readonly latency: number;
  /** The method's recent replies to compare the latency with. It is set only after a good reply or a lost hedge. */
  readonly replies?: RecentReplies | undefined;
}
