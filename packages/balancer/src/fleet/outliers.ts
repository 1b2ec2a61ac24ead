import type { Counts } from './track-record';
import type { Finding, Lease } from './lease';
import type { Member } from './member';
import type { Roster } from './roster';
import { judgeFailures } from './failing';
import { judgeSpeed } from './slowness';
import { Strain } from './strain';

/** A member is compared with at most this many peers, so that a large fleet costs no more than a small one. */
const SAMPLED_PEERS = 8;
/** A run of failures is blamed on the member only if, at its peers' failure rate, it is less likely than this. */
const CHANCE = 1e-7;
const LONGEST_RUN = 32;

export interface OutlierCause {
  readonly kind: NonNullable<Member['outlier']>;
  readonly reason: string;
}

/** Compares each member with its peers. */
export class Outliers {
  judgesSpeed = false;
  private readonly fleet: Counts = { attempts: 0, failures: 0 };
  private strain: Strain | undefined;
  private pausedUntil = -Infinity;

  constructor(private readonly roster: Roster) {}

  /**
   * Judges an attempt of a member that is not ejected. Gives the cause if it is an outlier and enough others remain.
   */
  judge(lease: Lease, finding: Finding, now: number): OutlierCause | undefined {
    const { trackRecord } = lease.member;
    const isFailed = finding.evidence !== 'working';
    trackRecord.note(isFailed);
    this.fleet.attempts++;
    if (isFailed) this.fleet.failures++;
    const failing = judgeFailures(trackRecord, isFailed, this.fleet);
    if (failing) return this.canSpareOne(now) ? { kind: 'failing', reason: failing } : undefined;
    return this.judgeSpeed(lease, finding, now);
  }

  judgeSpeed(
    { member: { trackRecord }, startedAt }: Lease,
    { evidence, latency, replies }: Finding,
    now: number,
  ): OutlierCause | undefined {
    if (!replies || !this.judgesSpeed) return undefined;
    const speed = replies.compare(trackRecord, latency);
    // An attempt that lost to a hedge was cut short, so its time can prove that it was slow, but not that it was fast.
    if (evidence === 'unknown' && speed !== 'slow') return undefined;
    const isOutlier = speed && judgeSpeed(trackRecord, speed, startedAt, now) && this.canSpareOne(now);
    if (isOutlier) return { kind: 'slow', reason: replies.describe(trackRecord, latency) };
    replies.add(trackRecord, latency);
    return undefined;
  }

  /** Judges the probe of a member that was ejected for being slow. Gives the reason if it is still slow. */
  judgeProbe({ trackRecord, outlier }: Member, { latency, replies }: Finding): string | undefined {
    return outlier === 'slow' && replies?.compare(trackRecord, latency) === 'slow'
      ? replies.describe(trackRecord, latency)
      : undefined;
  }

  /** Whether the member's run of failures could be bad luck, given how often its peers fail. */
  explainsRunOf(member: Member): boolean {
    const rate = mean(this.peersOf(member).map(({ trackRecord }) => trackRecord.flakiness));
    const { run } = member.trackRecord;
    return run < LONGEST_RUN && rate ** run > CHANCE;
  }

  onEjected(member: Member, now: number): void {
    const peers = this.peersOf(member);
    const latency = mean(peers.map((peer) => peer.latency ?? Infinity));
    this.strain = new Strain(
      { latency, failureRate: mean(peers.map(({ trackRecord }) => trackRecord.flakiness)) },
      now,
    );
  }

  /**
   * Counts an attempt of a member that is not ejected, and says whether the remaining members are overloaded without
   * the outliers. If they are, no outlier is ejected for the next `pause` ms.
   */
  isStrainedBy({ evidence, latency }: Finding, now: number, pause: number): boolean {
    if (!this.strain || !this.roster.hasOutliers || !this.strain.note(evidence !== 'working', latency, now))
      return false;
    this.strain = undefined;
    this.pausedUntil = now + pause;
    return true;
  }

  private canSpareOne(now: number): boolean {
    return now >= this.pausedUntil && this.roster.canSpareOne;
  }

  private peersOf(member: Member): Member[] {
    const { available } = this.roster;
    const step = Math.ceil(available.length / SAMPLED_PEERS);
    const peers: Member[] = [];
    for (let index = 0; index < available.length; index += step) {
      const peer = available[index]!;
      if (peer !== member && peer.standing === 'in' && peer.successes > 0) peers.push(peer);
    }
    return peers;
  }
}

function mean(values: readonly number[]): number {
  return values.reduce((sum, value) => sum + value, 0) / Math.max(1, values.length);
}
