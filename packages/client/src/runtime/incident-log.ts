import { quoteOf, type FeignEvents } from '@feign-ts/api';
import { BoundedMap, outsideCalls, reasonOf, type Clock } from '@feign-ts/base';
import { briefOfError, nameOf, onIncidents, timeText, type Incident, type Log } from '@feign-ts/call';
import type { EventHub } from './event-hub';

/** How many new incidents of one kind in one service get a log line of their own between two summaries. */
const LINES = 5;
/** The time between two summaries starts at this, and doubles while the trouble lasts. */
const FIRST_PERIOD = 60_000;
const LONGEST_PERIOD = 600_000;
const MAX_SUBJECTS = 100;
const MAX_GROUPS = 4000;
/** Fewer repeated fallbacks than this start no timer. They appear in the next summary, or when the runtime closes. */
const STRAY_FALLBACKS = 5;

/** One kind of incident in one service. */
class IncidentGroup {
  linesLeft = LINES;
  period = FIRST_PERIOD;
  endsAt: number;
  timer: unknown;
  /** The instances or methods whose trouble has been logged, and has not ended yet. */
  readonly logged = new Set<string>();
  /**
   * The incidents that wait for the next summary: a count and the latest one for each instance or method. The latest is
   * a function, so that its message is built only if it is logged.
   */
  readonly held = new Map<string, { count: number; latest: () => Incident }>();

  constructor(
    readonly kind: string,
    public since: number,
  ) {
    this.endsAt = since + FIRST_PERIOD;
  }
}

/** Logs the start and the end of each trouble at once, and sums up its repeats, so that an outage is a few lines. */
export class IncidentLog {
  private readonly groups = new BoundedMap<string, IncidentGroup>(MAX_GROUPS, {
    onForgotten: (group) => this.finish(group),
  });

  constructor(
    events: EventHub,
    private readonly log: Log,
    private readonly clock: Clock,
  ) {
    onIncidents(events, (incident) => this.onChange(incident));
    events.on('fallback', (event: FeignEvents['fallback']) => {
      const { service, client, methodName, error } = event;
      this.onTrouble(this.groupOf('fallback', service), nameOf(event), () =>
        fallbackIncident({ service, client, methodName }, error),
      );
    });
  }

  close(): void {
    for (const group of this.groups.values()) this.finish(group);
    this.groups.clear();
  }

  private finish(group: IncidentGroup): void {
    this.clock.clearTimer(group.timer);
    this.sumUp(group);
  }

  private onChange(incident: Incident): void {
    const { subject, isOver, fields } = incident;
    // Each drift comes only once, and a summary would lose its path.
    if (fields.event === 'drift') return this.log.warn(incident.message, fields);
    const group = this.groupOf(fields.event, fields.service);
    if (fields.byHand) {
      group.logged.delete(subject);
      group.held.delete(subject);
      return this.log.warn(incident.message, fields);
    }
    if (!isOver) return this.onTrouble(group, subject, () => incident);
    if (!group.logged.delete(subject) && group.linesLeft-- <= 0) return this.hold(group, subject, () => incident);
    // When a circuit closes, its method no longer needs the fallback, so the fallbacks are summed up now.
    const fallbacks = fields.event === 'circuit' && this.groups.get(`fallback ${fields.service}`);
    if (fallbacks) {
      this.sumUp(fallbacks);
      fallbacks.logged.delete(subject.split(' ')[0]!);
    }
    const repeats = group.held.get(subject)?.count;
    group.held.delete(subject);
    this.log.warn(
      incident.message +
        (repeats ? ` (${repeats} more ${repeats > 1 ? 'changes' : 'change'} since it was last logged)` : ''),
      fields,
    );
  }

  private onTrouble(group: IncidentGroup, subject: string, describe: () => Incident): void {
    if (group.logged.has(subject) || group.linesLeft <= 0) return this.hold(group, subject, describe);
    group.linesLeft--;
    if (group.logged.size < MAX_SUBJECTS) group.logged.add(subject);
    const { message, fields } = describe();
    this.log.warn(message, fields);
  }

  private hold(group: IncidentGroup, given: string, latest: () => Incident): void {
    const { held } = group;
    const subject = held.size < MAX_SUBJECTS || held.has(given) ? given : '';
    const known = held.get(subject) ?? held.set(subject, { count: 0, latest }).get(subject)!;
    known.count++;
    known.latest = latest;
    if (group.timer !== undefined || (group.kind === 'fallback' && known.count < STRAY_FALLBACKS)) return;
    const delay = group.endsAt - this.clock.now();
    group.timer = outsideCalls(() => this.clock.setTimer(() => this.endPeriod(group), delay, true));
  }

  private groupOf(kind: string, service: string): IncidentGroup {
    const { groups } = this;
    const key = `${kind} ${service}`;
    const now = this.clock.now();
    let group = groups.get(key);
    if (group && now >= group.endsAt) this.endPeriod(group);
    if (group) return group;
    groups.set(key, (group = new IncidentGroup(kind, now)));
    return group;
  }

  private endPeriod(group: IncidentGroup): void {
    this.clock.clearTimer(group.timer);
    group.timer = undefined;
    // After a quiet period, the next incident gets a log line of its own again.
    const goesOn = group.held.size > 0 && this.clock.now() < group.endsAt + group.period;
    if (!goesOn) group.logged.clear();
    group.period = goesOn ? Math.min(2 * group.period, LONGEST_PERIOD) : FIRST_PERIOD;
    group.endsAt = this.clock.now() + group.period;
    group.linesLeft = LINES;
    this.sumUp(group);
  }

  private sumUp(group: IncidentGroup): void {
    const held = [...group.held.values()].sort((a, b) => b.count - a.count);
    const now = this.clock.now();
    const period = timeText(now - group.since);
    group.held.clear();
    group.since = now;
    if (!held[0]) return;
    const count = held.reduce((sum, each) => sum + each.count, 0);
    const { message, fields } = held[0].latest();
    const plural = count > 1 ? 's' : '';
    const what = group.kind === 'fallback' ? `call${plural} went to a fallback` : `${group.kind} change${plural}`;
    const spread = held.length > 1 ? `, for ${held.length} ${'instance' in fields ? 'instances' : 'methods'}` : '';
    this.log.warn(`'${fields.service}': ${count} more ${what} in ${period}${spread}. The latest: ${message}`, {
      ...fields,
      count,
    });
  }
}

function fallbackIncident(
  site: Pick<FeignEvents['fallback'], 'service' | 'client' | 'methodName'>,
  error: unknown,
): Incident {
  const subject = nameOf(site);
  const message = `[${subject}] The fallback answers for '${site.service}': ${reasonOf(error).replace(`[${subject}] `, '')}${quoteOf(error)}`;
  return { subject, isOver: false, message, fields: { ...site, event: 'fallback', reason: briefOfError(error) } };
}
