import type { Enabled, Environment, SharedSettings } from '@feign-ts/core';
import type { Finding, Lease } from './lease';
import type { Member } from './member';
import { Outliers } from './outliers';
import type { Roster } from './roster';

const STRIKES = { failed: 1, 'timed-out': 2, unreachable: Infinity };
/** An outlier that is back stays on probation for so many attempts. */
const PROBATION = 60;

/** Takes members out and lets them back in. Those that do not work go without a cap: when all are out, the balancer uses them all. */
export class Ejector {
  private readonly outliers: Outliers | undefined;

  constructor(
    private readonly service: string,
    private readonly settings: Enabled<SharedSettings['ejection']>,
    isRuleNamed: boolean,
    private readonly roster: Roster,
    private readonly environment: Environment,
  ) {
    // Whoever names a rule has said how slow instances are to be treated.
    if (settings.outliers !== false) this.outliers = new Outliers(roster, settings.outliers ?? !isRuleNamed);
  }

  /** Makes the attempt that is starting the member's probe, if one is due. */
  claimProbe(member: Member): boolean {
    if (member.standing !== 'due') return false;
    this.move(member, 'probing');
    return true;
  }

  judge(lease: Lease, finding: Finding, now: number): void {
    const { member, epoch, isProbe } = lease;
    const { evidence } = finding;
    if (epoch !== member.epoch) return;
    if (evidence === 'unknown') {
      if (isProbe) this.move(member, 'due');
    } else if (member.standing === 'in') {
      this.judgeInService(lease, finding, evidence === 'working' ? 0 : STRIKES[evidence], now);
    } else if (evidence === 'working') {
      const stillSlow = isProbe && this.outliers?.judgeProbe(member, finding);
      if (stillSlow) this.takeOut(member, 'slow');
      else this.letIn(member);
    } else if (isProbe) {
      this.takeOut(member, evidence === 'unreachable' ? undefined : member.outlier);
    }
  }

  private judgeInService(lease: Lease, finding: Finding, strikes: number, now: number): void {
    const { outliers, settings } = this;
    const { member } = lease;
    const { conduct } = member;
    member.strikes = strikes && member.strikes + strikes;
    const verdict = outliers?.judge(lease, finding, now);
    if (member.strikes >= settings.failures.value && !this.isExcused(member)) return this.takeOut(member, undefined);
    if (verdict) {
      this.takeOut(member, verdict.kind);
      return outliers!.onEjected(member, now);
    }
    if (conduct.probation > 0 && --conduct.probation === 0) member.ejectedFor = 0;
    if (!outliers?.isStrainedBy(finding, now, settings.maxDuration)) return;
    for (const each of this.roster.all) if (each.outlier) this.letIn(each);
  }

  /** A number of failures that the user has set holds, whatever the peers do. */
  private isExcused(member: Member): boolean {
    return member.strikes < Infinity && !this.settings.failures.level && this.outliers?.explainsRunOf(member) === true;
  }

  private takeOut(member: Member, outlier: Member['outlier']): void {
    const { duration, maxDuration } = this.settings;
    // An outlier does work, and one unlucky probe should not double the longest wait for its return.
    const longest = Math.max(duration, outlier ? maxDuration / 2 : maxDuration);
    member.ejectedFor = Math.min(2 * member.ejectedFor || duration, longest);
    member.outlier = outlier;
    this.change(member, member.ejectedFor);
  }

  private letIn(member: Member): void {
    const { conduct, outlier } = member;
    if (outlier) conduct.failing = undefined;
    else member.ejectedFor = 0;
    conduct.slow = member.outlier = undefined;
    conduct.probation = outlier ? PROBATION : 0;
    conduct.note(false);
    this.change(member, 0);
  }

  /** A duration of 0 lets the member back in. */
  private change(member: Member, duration: number): void {
    const { clock, events } = this.environment;
    member.epoch++;
    member.strikes = 0;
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
