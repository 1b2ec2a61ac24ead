// Tells a member that is far slower than its peers from one that has had slow calls to answer.
import type { TrackRecord } from './track-record';

const KEPT_REPLIES = 16;
const MIN_PEER_REPLIES = 4;
const FACTOR = 3;
/** A difference of fewer ms than this is ignored, because a busy machine causes as much by chance. */
const GAP = 10;
/**
 * What each reply adds to a member's score. A member that is as fast as its peers has a `slow` reply less than a third
 * of the time, so its score falls.
 */
const SCORES = { slow: 1, behind: -0.25, level: -2 };
/** What it takes to eject a member. Calls that overlap may all suffer from one pause, so they count as one round. */
const FIRST_TIME = { score: 20, rounds: 4 };
const RELAPSE = { score: 7, rounds: 3 };

export type Speed = keyof typeof SCORES;

export function isFarSlower(latency: number, usual: number): boolean {
  return latency > FACTOR * usual + GAP;
}

/** One method's latest good replies. A member is compared with its peers on the same method at the same time. */
export class RecentReplies {
  private readonly senders: TrackRecord[] = [];
  private readonly latencies: number[] = [];
  private position = 0;

  add(sender: TrackRecord, latency: number): void {
    this.senders[this.position] = sender;
    this.latencies[this.position] = latency;
    this.position = (this.position + 1) % KEPT_REPLIES;
  }

  /** Compares a latency with those of the other members. Gives `undefined` if they have too few recent replies. */
  compare(sender: TrackRecord, latency: number): Speed | undefined {
    if (latency <= GAP) return 'level';
    const { senders, latencies } = this;
    let [peers, faster, farFaster] = [0, 0, 0];
    for (let index = 0; index < senders.length; index++) {
      if (senders[index] === sender) continue;
      peers++;
      if (latency > latencies[index]!) faster++;
      if (isFarSlower(latency, latencies[index]!)) farFaster++;
    }
    if (peers < MIN_PEER_REPLIES) return undefined;
    if (farFaster >= 0.75 * peers) return 'slow';
    return faster > 0.5 * peers ? 'behind' : 'level';
  }

  describe(sender: TrackRecord, latency: number): string {
    const others = this.latencies.filter((_latency, index) => this.senders[index] !== sender).sort((a, b) => a - b);
    return `it takes ${Math.round(latency)} ms where its peers take ${Math.round(others[others.length >> 1]!)} ms`;
  }
}

/** Says whether the member is an outlier. */
export function judgeSpeed(trackRecord: TrackRecord, speed: Speed, startedAt: number, now: number): boolean {
  if (speed !== 'slow') {
    if (trackRecord.slow && (trackRecord.slow.score += SCORES[speed]) <= 0) trackRecord.slow = undefined;
    return false;
  }
  const spell = (trackRecord.slow ??= { score: 0, rounds: 0, lastRoundAt: -Infinity });
  const needed = trackRecord.probation > 0 ? RELAPSE : FIRST_TIME;
  spell.score = Math.min(spell.score + SCORES.slow, FIRST_TIME.score);
  if (startedAt >= spell.lastRoundAt) [spell.rounds, spell.lastRoundAt] = [spell.rounds + 1, now];
  return spell.score >= needed.score && spell.rounds >= needed.rounds;
}
