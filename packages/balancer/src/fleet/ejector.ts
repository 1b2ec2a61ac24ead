import type { Enabled, Environment, SharedSettings } from '@feign-ts/core';
import type { Member } from './member';
import type { Roster } from './roster';

/** What an attempt showed about its instance. `unknown`: it was cancelled, or failed for a reason of our own. */
export type Evidence = 'working' | 'failed' | 'timed-out' | 'unreachable' | 'unknown';

const STRIKES = { failed: 1, 'timed-out': 2, unreachable: Infinity };

/** Takes failing members out and lets them back in. There is no cap: when all are out, the balancer uses them all. */
export class Ejector {
  constructor(
    private readonly service: string,
    private readonly settings: Enabled<SharedSettings['ejection']>,
    private readonly roster: Roster,
    private readonly environment: Environment,
  ) {}

  /** Makes the attempt that is starting the member's probe, if one is due. */
  claimProbe(member: Member): boolean {
    if (member.standing !== 'due') return false;
    this.move(member, 'probing');
    return true;
  }

  /** `epoch` is the member's when the attempt began. */
  judge(member: Member, epoch: number, isProbe: boolean, evidence: Evidence): void {
    if (epoch !== member.epoch) return;
    if (evidence === 'working') {
      member.strikes = 0;
      if (member.standing !== 'in') this.change(member, 0);
    } else if (evidence === 'unknown') {
      if (isProbe) this.move(member, 'due');
    } else if (
      isProbe ||
      (member.standing === 'in' && (member.strikes += STRIKES[evidence]) >= this.settings.failures)
    ) {
      const { duration, maxDuration } = this.settings;
      this.change(member, Math.min(2 * member.ejectedFor || duration, Math.max(duration, maxDuration)));
    }
  }

  /** A duration of 0 lets the member back in. */
  private change(member: Member, duration: number): void {
    const { clock, events } = this.environment;
    member.epoch++;
    member.strikes = 0;
    member.ejectedFor = duration;
    member.dueAt = clock.now() + duration;
    this.move(member, duration > 0 ? 'out' : 'in');
    if (this.roster.find(member.instance.id) !== member) return;
    events.emit('ejection', { service: this.service, instance: member.shown, ejected: duration > 0, duration });
  }

  private move(member: Member, standing: Member['standing']): void {
    member.standing = standing;
    this.roster.noteStateChange();
  }
}
