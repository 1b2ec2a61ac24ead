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
const MAX_STORIES = 4000;
/** Fewer repeated fallbacks than this start no timer. They appear in the next summary, or when the runtime closes. */
const STRAY_FALLBACKS = 5;

/** One kind of incident in one service. */
class Story {
  linesLeft = LINES;
  period = FIRST_PERIOD;
  endsAt: number;
  timer: unknown;
  /** The instances or methods whose trouble has been logged, and has not ended yet. */
  readonly told = new Set<string>();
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
  private readonly stories = new BoundedMap<string, Story>(MAX_STORIES, { onForgotten: (story) => this.finish(story) });

  constructor(
    events: EventHub,
    private readonly log: Log,
    private readonly clock: Clock,
  ) {
    onIncidents(events, (incident) => this.onChange(incident));
    events.on('fallback', (event: FeignEvents['fallback']) => {
      const { service, client, methodName, error } = event;
      this.onTrouble(this.storyOf('fallback', service), nameOf(event), () =>
        fallbackIncident({ service, client, methodName }, error),
      );
    });
  }

  close(): void {
    for (const story of this.stories.values()) this.finish(story);
    this.stories.clear();
  }

  private finish(story: Story): void {
    this.clock.clearTimer(story.timer);
    this.sumUp(story);
  }

  private onChange(incident: Incident): void {
    const { subject, isOver, fields } = incident;
    const story = this.storyOf(fields.event, fields.service);
    if (fields.byHand) {
      story.told.delete(subject);
      story.held.delete(subject);
      return this.log.warn(incident.message, fields);
    }
    if (!isOver) return this.onTrouble(story, subject, () => incident);
    if (!story.told.delete(subject) && story.linesLeft-- <= 0) return this.hold(story, subject, () => incident);
    // When a circuit closes, its method no longer needs the fallback, so the fallbacks are summed up now.
    const fallbacks = fields.event === 'circuit' && this.stories.get(`fallback ${fields.service}`);
    if (fallbacks) {
      this.sumUp(fallbacks);
      fallbacks.told.delete(subject.split(' ')[0]!);
    }
    const repeats = story.held.get(subject)?.count;
    story.held.delete(subject);
    this.log.warn(
      incident.message +
        (repeats ? ` (${repeats} more ${repeats > 1 ? 'changes' : 'change'} since it was last logged)` : ''),
      fields,
    );
  }

  private onTrouble(story: Story, subject: string, describe: () => Incident): void {
    if (story.told.has(subject) || story.linesLeft <= 0) return this.hold(story, subject, describe);
    story.linesLeft--;
    if (story.told.size < MAX_SUBJECTS) story.told.add(subject);
    const { message, fields } = describe();
    this.log.warn(message, fields);
  }

  private hold(story: Story, given: string, latest: () => Incident): void {
    const { held } = story;
    const subject = held.size < MAX_SUBJECTS || held.has(given) ? given : '';
    const known = held.get(subject) ?? held.set(subject, { count: 0, latest }).get(subject)!;
    known.count++;
    known.latest = latest;
    if (story.timer !== undefined || (story.kind === 'fallback' && known.count < STRAY_FALLBACKS)) return;
    const delay = story.endsAt - this.clock.now();
    story.timer = outsideCalls(() => this.clock.setTimer(() => this.endPeriod(story), delay, true));
  }

  private storyOf(kind: string, service: string): Story {
    const { stories } = this;
    const key = `${kind} ${service}`;
    const now = this.clock.now();
    let story = stories.get(key);
    if (story && now >= story.endsAt) this.endPeriod(story);
    if (story) return story;
    stories.set(key, (story = new Story(kind, now)));
    return story;
  }

  private endPeriod(story: Story): void {
    this.clock.clearTimer(story.timer);
    story.timer = undefined;
    // After a quiet period, the next incident gets a log line of its own again.
    const goesOn = story.held.size > 0 && this.clock.now() < story.endsAt + story.period;
    if (!goesOn) story.told.clear();
    story.period = goesOn ? Math.min(2 * story.period, LONGEST_PERIOD) : FIRST_PERIOD;
    story.endsAt = this.clock.now() + story.period;
    story.linesLeft = LINES;
    this.sumUp(story);
  }

  private sumUp(story: Story): void {
    const held = [...story.held.values()].sort((a, b) => b.count - a.count);
    const now = this.clock.now();
    const period = timeText(now - story.since);
    story.held.clear();
    story.since = now;
    if (!held[0]) return;
    const count = held.reduce((sum, each) => sum + each.count, 0);
    const { message, fields } = held[0].latest();
    const plural = count > 1 ? 's' : '';
    const what = story.kind === 'fallback' ? `call${plural} went to a fallback` : `${story.kind} change${plural}`;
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
