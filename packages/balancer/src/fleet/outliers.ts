import type { Counts } from './conduct';
import type { Finding, Lease } from './lease';
import type { Member } from './member';
import type { Roster } from './roster';
import { judgeFailures } from './failing';
import { judgeSpeed } from './slowness';
import { Strain } from './strain';

/** So that no look at the peers costs more in a large fleet. */
const SAMPLED_PEERS = 8;
/** A run of failures is the member's own only if its peers' rate would bring it about more rarely than this. */
const CHANCE = 1e-7;
const LONGEST_RUN = 32;

export interface Verdict {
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

  /** For an attempt of a member that is in. Gives a verdict if the member should go and can be spared. */
  judge(lease: Lease, finding: Finding, now: number): Verdict | undefined {
    const { conduct } = lease.member;
    const isFailed = finding.evidence !== 'working';
    conduct.note(isFailed);
    this.fleet.attempts++;
    if (isFailed) this.fleet.failures++;
    const failing = judgeFailures(conduct, isFailed, this.fleet);
    if (failing) return this.canSpareOne(now) ? { kind: 'failing', reason: failing } : undefined;
    return this.judgeSpeed(lease, finding, now);
  }

  judgeSpeed(
    { member: { conduct }, startedAt }: Lease,
    { evidence, latency, replies }: Finding,
    now: number,
  ): Verdict | undefined {
    if (!replies || !this.judgesSpeed) return undefined;
    const speed = replies.compare(conduct, latency);
    // An attempt that was overtaken would have taken longer still, so it can show nothing but slowness.
    if (evidence === 'unknown' && speed !== 'slow') return undefined;
    const isOutlier = speed && judgeSpeed(conduct, speed, startedAt, now) && this.canSpareOne(now);
    if (isOutlier) return { kind: 'slow', reason: replies.describe(conduct, latency) };
    replies.add(conduct, latency);
    return undefined;
  }

  /** For the probe of a member that is out for its slowness. Gives the reason if it should stay out. */
  judgeProbe({ conduct, outlier }: Member, { latency, replies }: Finding): string | undefined {
    return outlier === 'slow' && replies?.compare(conduct, latency) === 'slow'
      ? replies.describe(conduct, latency)
      : undefined;
  }

  /** Whether the member's failures in a row are no more than what its peers' rate of failures brings about. */
  explainsRunOf(member: Member): boolean {
    const rate = mean(this.peersOf(member).map(({ conduct }) => conduct.flakiness));
    const { run } = member.conduct;
    return run < LONGEST_RUN && rate ** run > CHANCE;
  }

  onEjected(member: Member, now: number): void {
    const peers = this.peersOf(member);
    const latency = mean(peers.map((peer) => peer.latency ?? Infinity));
    this.strain = new Strain({ latency, failureRate: mean(peers.map(({ conduct }) => conduct.flakiness)) }, now);
  }

  /** For an attempt of a member that is in. Says whether the outliers are needed back. If so, none goes for `pause` ms. */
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
