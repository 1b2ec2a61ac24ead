import type { InstanceStats, ServiceInstance } from '@feign-ts/api';
import { maskedInstance, type AttemptWatcher } from '@feign-ts/call';
import type { ParsedInstance } from '@feign-ts/settings';
import { isDeepStrictEqual } from 'node:util';
import { TrackRecord } from './track-record';

/** The weight of the newest latency in the moving mean. The first ten latencies are simply averaged. */
const SMOOTHING = 0.1;

/** An instance with all that is known about it. It outlives list refreshes. */
export class Member implements AttemptWatcher {
  instance: ServiceInstance;
  authorization: string | undefined;
  priority: number;
  active = 0;
  successes = 0;
  failures = 0;
  latency: number | undefined;
  healthy = true;

  /** `out` means ejected. `due` means that the ejection has run out, and the member's next call is its probe. */
  standing: 'in' | 'out' | 'due' | 'probing' = 'in';
  /** Grows each time the member is ejected or comes back, so that attempts from before that can be ignored. */
  epoch = 0;
  strikes = 0;
  failuresInRow = 0;
  whyOut = '';
  whyUnhealthy = '';
  troubledAt = 0;
  ejectedFor = 0;
  dueAt = 0;
  /** Set while the member is ejected only because its peers do better, and not because it is broken. */
  outlier: 'failing' | 'slow' | undefined;
  readonly trackRecord = new TrackRecord();
  private rootInstance: ServiceInstance | undefined;
  private shownInstance: ServiceInstance | undefined;

  constructor(
    parsed: ParsedInstance,
    readonly addedAt: number,
  ) {
    this.instance = parsed.instance;
    this.authorization = parsed.authorization;
    this.priority = parsed.priority;
  }

  get isAvailable(): boolean {
    return this.healthy && (this.standing === 'in' || this.standing === 'due');
  }

  /** The instance without secrets. */
  get shown(): ServiceInstance {
    return (this.shownInstance ??= maskedInstance(this.instance));
  }

  /** Why it is unhealthy or ejected, if it is. */
  get trouble(): string | undefined {
    if (!this.healthy) return this.whyUnhealthy;
    return this.standing === 'in' ? undefined : this.whyOut;
  }

  /** The instance without its base path. */
  get root(): ServiceInstance {
    return (this.rootInstance ??= Object.freeze({ ...this.instance, url: new URL(this.instance.url).origin }));
  }

  get stats(): InstanceStats {
    const { active, successes, failures, latency, healthy } = this;
    return { active, successes, failures, latency, healthy, ejected: this.standing !== 'in' };
  }

  isDescribedBy({ instance, authorization, priority }: ParsedInstance): boolean {
    return (
      this.authorization === authorization && this.priority === priority && isDeepStrictEqual(this.instance, instance)
    );
  }

  describe(parsed: ParsedInstance): void {
    this.instance = parsed.instance;
    this.authorization = parsed.authorization;
    this.priority = parsed.priority;
    this.shownInstance = this.rootInstance = undefined;
  }

  onAttemptIdle(): void {
    this.active--;
  }

  countSuccess(duration: number): void {
    const mean = this.latency ?? 0;
    this.latency = mean + (duration - mean) * Math.max(SMOOTHING, 1 / ++this.successes);
  }
}

/** Caches the result of `derive` for each list. That is safe because a list of members is never changed in place. */
export function perList<T>(derive: (members: readonly Member[]) => T): (members: readonly Member[]) => T {
  const derived = new WeakMap<readonly Member[], T>();
  return (members) => {
    let value = derived.get(members);
    if (value === undefined) derived.set(members, (value = derive(members)));
    return value;
  };
}

export const instancesOf = perList((members) => Object.freeze(members.map(({ instance }) => instance)));

/** The members with the lowest priority number. */
export const foremostOf = perList((members) => {
  const lowest = members.reduce((least, { priority }) => Math.min(least, priority), Infinity);
  return members.filter(({ priority }) => priority === lowest);
});
