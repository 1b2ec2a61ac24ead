import { briefOfReport, type Environment } from '@feign-ts/call';
import { USUAL_FAILURES, USUAL_RULE, type Enabled, type SharedSettings } from '@feign-ts/settings';
import type { Finding, Lease } from './lease';
import type { Member } from './member';
import { Outliers, type OutlierCause } from './outliers';
import type { Roster } from './roster';

const STRIKES = { failed: 1, 'timed-out': 2, unreachable: Infinity };
/** An outlier that has come back stays on probation for this many attempts. */
const PROBATION = 60;

/**
 * Ejects members and lets them back in. Any number of broken members may be ejected, because the balancer uses all
 * members when none is left.
 */
export class Ejector {
  private outliers: Outliers | undefined;
  private settings!: Enabled<SharedSettings['ejection']>;
  private isOn = false;

  constructor(
    private readonly service: string,
    private readonly roster: Roster,
    private readonly environment: Environment,
  ) {}

  /** Applies the settings, at first and after each change. A member comes back if they would not have ejected it. */
  follow({ ejection, rule }: SharedSettings): void {
    this.isOn = ejection !== false;
    if (ejection) this.settings = ejection;
    // A user who sets another rule has chosen how slow instances are treated, so by default they are not ejected.
    const judgesSpeed = ejection && (ejection.outliers ?? rule === USUAL_RULE);
    if (!ejection || ejection.outliers === false) this.outliers = undefined;
    else (this.outliers ??= new Outliers(this.roster)).judgesSpeed = judgesSpeed;
    for (const member of this.roster.all) {
      if (!this.outliers) member.trackRecord.failing = member.trackRecord.slow = undefined;
      const mayStayOut = member.outlier === 'slow' ? judgesSpeed : member.outlier ? this.outliers : ejection;
      if (member.standing !== 'in' && !mayStayOut) this.letIn(member, 'the settings have changed');
    }
  }

  /** If the member is due for a probe (a trial call), the attempt that is starting becomes that probe. */
  claimProbe(member: Member): boolean {
    if (member.standing !== 'due') return false;
    this.move(member, 'probing');
    return true;
  }

  judge(lease: Lease, finding: Finding, now: number): void {
    const { member, epoch, isProbe } = lease;
    const { evidence } = finding;
    if (epoch !== member.epoch || !this.isOn) return;
    if (evidence === 'unknown') {
      const stillSlow = isProbe && this.outliers?.judgeProbe(member, finding);
      if (stillSlow) this.takeOut(member, 'slow', stillSlow);
      else if (isProbe) this.move(member, 'due');
      else if (member.standing === 'in') this.actOn(this.outliers?.judgeSpeed(lease, finding, now), member, now);
    } else if (member.standing === 'in') {
      this.judgeInService(lease, finding, evidence === 'working' ? 0 : STRIKES[evidence], now);
    } else if (evidence === 'working') {
      const stillSlow = isProbe && this.outliers?.judgeProbe(member, finding);
      if (stillSlow) this.takeOut(member, 'slow', stillSlow);
      else this.letIn(member, isProbe ? 'its probe succeeded' : 'a call to it succeeded');
    } else if (isProbe) {
      this.takeOut(
        member,
        evidence === 'unreachable' ? undefined : member.outlier,
        `its probe failed with ${briefOfReport(finding.outcome)}`,
      );
    }
  }

  private judgeInService(lease: Lease, finding: Finding, strikes: number, now: number): void {
    const { outliers, settings } = this;
    const { member } = lease;
    const { trackRecord } = member;
    member.strikes = strikes && member.strikes + strikes;
    member.failuresInRow = strikes && member.failuresInRow + 1;
    const cause = outliers?.judge(lease, finding, now);
    if (member.strikes >= settings.failures && !this.isExcused(member)) {
      const last = briefOfReport(finding.outcome);
      const run = `${member.failuresInRow} attempts in a row failed, the last with ${last}`;
      return this.takeOut(member, undefined, strikes === Infinity ? `it cannot be reached (${last})` : run);
    }
    if (cause) return this.actOn(cause, member, now);
    if (trackRecord.probation > 0 && --trackRecord.probation === 0) member.ejectedFor = 0;
    if (!outliers?.isStrainedBy(finding, now, settings.maxDuration)) return;
    for (const each of this.roster.all)
      if (each.outlier) this.letIn(each, 'the other instances are overloaded without it');
  }

  private actOn(cause: OutlierCause | undefined, member: Member, now: number): void {
    if (!cause) return;
    this.takeOut(member, cause.kind, cause.reason);
    this.outliers?.onEjected(member, now);
  }

  /** A run of failures is excused if the peers often fail too, unless the user has changed `ejection.failures`. */
  private isExcused(member: Member): boolean {
    return (
      member.strikes < Infinity &&
      this.settings.failures === USUAL_FAILURES &&
      this.outliers?.explainsRunOf(member) === true
    );
  }

  private takeOut(member: Member, outlier: Member['outlier'], reason: string): void {
    const { duration, maxDuration } = this.settings;
    // An outlier still works, so it stays out for at most half of `maxDuration`, even after an unlucky probe.
    const longest = Math.max(duration, outlier ? maxDuration / 2 : maxDuration);
    member.ejectedFor = Math.min(2 * member.ejectedFor || duration, longest);
    member.outlier = outlier;
    this.change(member, member.ejectedFor, reason);
  }

  private letIn(member: Member, reason: string): void {
    const { trackRecord, outlier } = member;
    if (outlier) trackRecord.failing = undefined;
    else member.ejectedFor = 0;
    trackRecord.slow = member.outlier = undefined;
    trackRecord.probation = outlier ? PROBATION : 0;
    trackRecord.note(false);
    this.change(member, 0, reason);
  }

  /** A duration of 0 lets the member back in. */
  private change(member: Member, duration: number, reason: string): void {
    const { clock, events } = this.environment;
    member.epoch++;
    member.strikes = member.failuresInRow = 0;
    if (member.trouble === undefined) member.troubledAt = clock.now();
    member.whyOut = reason;
    member.dueAt = clock.now() + duration;
    this.move(member, duration > 0 ? 'out' : 'in');
    if (this.roster.find(member.instance.id) !== member) return;
    events.emit('ejection', { service: this.service, instance: member.shown, ejected: duration > 0, duration, reason });
  }

  private move(member: Member, standing: Member['standing']): void {
    member.standing = standing;
    this.roster.noteStateChange();
  }
}
