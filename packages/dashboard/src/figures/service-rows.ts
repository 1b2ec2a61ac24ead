import type { InstanceState, ServiceState } from '@feign-ts/call';
import type { Recorder } from './recorder';
import { briefOfLookup, shownId, shownMetadata } from './shown';

export interface InstanceRow {
  readonly id: string;
  readonly zone: string | undefined;
  readonly metadata: Readonly<Record<string, string>>;
  readonly state: 'up' | 'ejected' | 'unhealthy';
  readonly reason: string | undefined;
  /** The instance's share of the service's attempts in the last ten seconds, from 0 to 1. */
  readonly share: number;
  readonly latency: number | undefined;
  readonly active: number;
}

export interface ServiceRow {
  readonly name: string;
  readonly size: number;
  readonly out: number;
  /** Why its look-ups fail, if they do. */
  readonly lookup: string | undefined;
  readonly instances: readonly InstanceRow[];
}

export interface RankedService extends ServiceState {
  readonly members: readonly InstanceState[];
  readonly out: number;
}

/**
 * Gives the services that have been used. Those with the largest share of ejected or unhealthy instances come first.
 */
export function rankServices({ runtime }: Recorder): RankedService[] {
  const byName = new Map<string, RankedService>();
  for (const { name, members: own, redactor, listedAt, lookupFailure } of runtime.services) {
    if (!own) continue;
    const other = byName.get(name);
    const members = [...(other?.members ?? []), ...own];
    byName.set(name, {
      name,
      members,
      redactor,
      listedAt,
      lookupFailure: lookupFailure ?? other?.lookupFailure,
      out: members.filter(isOut).length,
    });
  }
  const lost = ({ members, out, lookupFailure }: RankedService): number =>
    members.length === 0 ? 1 : Math.max(out / members.length, lookupFailure ? 0.5 : 0);
  return [...byName.values()].sort((a, b) => lost(b) - lost(a) || (a.name < b.name ? -1 : 1));
}

/**
 * Makes a service's row, with at most `limit` instances that pass `fits`. Ejected and unhealthy instances come first.
 */
export function serviceRowOf(
  { name, members, redactor, out, lookupFailure }: RankedService,
  fits: (id: string) => boolean,
  limit: number,
  recorder: Recorder,
  now: number,
): ServiceRow {
  const attempts = members.reduce((sum, { instance }) => sum + recorder.attemptsOn(instance, now), 0);
  const chosen = members
    .filter(({ instance }) => fits(shownId(instance)))
    .sort((a, b) => Number(isOut(b)) - Number(isOut(a)));
  const instances = chosen.slice(0, limit).map(({ instance, stats, trouble }): InstanceRow => ({
    id: shownId(instance),
    zone: instance.zone,
    metadata: shownMetadata(instance, redactor),
    state: !stats.healthy ? 'unhealthy' : stats.ejected ? 'ejected' : 'up',
    reason: trouble,
    share: attempts && recorder.attemptsOn(instance, now) / attempts,
    latency: stats.latency,
    active: stats.active,
  }));
  return { name, size: members.length, out, lookup: lookupFailure && briefOfLookup(lookupFailure.cause), instances };
}

export function isOut({ trouble }: InstanceState): boolean {
  return trouble !== undefined;
}
