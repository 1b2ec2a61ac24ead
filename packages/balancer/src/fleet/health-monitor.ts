import type { HealthCheck } from '@feign-ts/api';
import { isShortage, outsideCalls } from '@feign-ts/base';
import { briefOfError, Cancellation, timeText, Watchdog, type Environment } from '@feign-ts/call';
import type { Member } from './member';
import type { Roster } from './roster';

export interface HealthSchedule {
  readonly check: HealthCheck;
  readonly interval: number;
  readonly timeout: number;
}

interface Watch {
  timer?: unknown;
  running?: Cancellation;
  firstCheck?: Promise<void>;
}

/** Checks each member on a schedule of its own, so that one that hangs delays no other. */
export class HealthMonitor {
  private readonly watches = new Map<Member, Watch>();

  constructor(
    private readonly service: string,
    private readonly schedule: HealthSchedule,
    private readonly roster: Roster,
    private readonly environment: Environment,
  ) {}

  add(member: Member): void {
    const watch: Watch = {};
    this.watches.set(member, watch);
    watch.firstCheck = outsideCalls(() => this.check(member, watch));
  }

  remove(member: Member): void {
    const watch = this.watches.get(member);
    this.watches.delete(member);
    this.environment.clock.clearTimer(watch?.timer);
    watch?.running?.cancel(new Error('the health check was stopped'));
  }

  async firstChecks(): Promise<void> {
    const { clock } = this.environment;
    // Health checks do not keep the process alive, so this timer does that while someone waits for them.
    const hold = clock.setTimer(() => {}, 2 * this.schedule.timeout);
    await Promise.all(Array.from(this.watches.values(), ({ firstCheck }) => firstCheck));
    clock.clearTimer(hold);
  }

  private async check(member: Member, watch: Watch): Promise<void> {
    const { clock, backgroundWatchdogs } = this.environment;
    const { check, interval, timeout } = this.schedule;
    const running = (watch.running = new Cancellation());
    const watchdog = new Watchdog(backgroundWatchdogs, {
      onTimeout: () => running.cancel(new Error('the health check timed out')),
    });
    watchdog.set(timeout);
    running.listen({ onCancel: () => watchdog.set(false) });
    let healthy: boolean;
    let problem = 'did not return true';
    try {
      healthy = Boolean(await running.race(Promise.resolve(check(member.instance, running.signal))));
    } catch (error) {
      // A check that throws or hangs makes the instance unhealthy, unless this process had no memory or sockets for it.
      healthy = isShortage(error) && member.healthy;
      problem = running.cancelled ? `took over ${timeText(timeout)}` : `failed with ${briefOfError(error)}`;
    }
    watchdog.set(false);
    if (this.watches.get(member) !== watch) return;
    watch.running = undefined;
    watch.timer = clock.setTimer(() => void this.check(member, watch), interval, true);
    this.mark(
      member,
      healthy,
      healthy ? 'its check passed' : `its check ${problem}. It is checked every ${timeText(interval)}`,
    );
  }

  mark(member: Member, healthy: boolean, reason: string): void {
    if (healthy === member.healthy) return;
    if (member.trouble === undefined) member.troubledAt = this.environment.clock.now();
    member.healthy = healthy;
    member.whyUnhealthy = reason;
    this.roster.noteStateChange();
    this.environment.events.emit('health', { service: this.service, instance: member.shown, healthy, reason });
  }
}
