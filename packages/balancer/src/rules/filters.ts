import { atOnce, type InstanceFilter } from '@feign-ts/api';
import { instancesOf, perList } from '../fleet/member';
import { contextOf, memberOf, totalActive, zoneOf, type Fleet, type Narrow } from './choice';

// Ribbon's thresholds. Past any of them, `zoneAffinity` also uses the instances of other zones.
const MAX_UNAVAILABLE_SHARE = 0.8;
const MAX_LOAD_PER_INSTANCE = 0.6;
const MIN_AVAILABLE = 2;

export function compileFilters(fleet: Fleet): Narrow[] {
  const { filters = [], zone } = fleet.settings;
  if (zone === undefined && filters.some((filter) => typeof filter === 'string')) {
    fleet.environment.logger.warn(
      `The zone filter of '${fleet.service}' does nothing, because the option 'zone' is not set`,
    );
  }
  return filters.flatMap((filter) => {
    if (typeof filter === 'function') return customFilter(filter, fleet);
    return zone === undefined ? [] : zoneFilter(filter, zone.toLowerCase(), fleet);
  });
}

function customFilter(filter: InstanceFilter, fleet: Fleet): Narrow {
  return (members, chooser) => {
    const instances = instancesOf(members);
    const kept = atOnce(filter(instances, contextOf(fleet, chooser)), 'a filter');
    return kept === instances ? members : kept.map((instance) => memberOf(fleet, instance));
  };
}

/**
 * A filter sees only available members. So calls leave a dead zone, and return when a member there is due for a probe.
 */
function zoneFilter(kind: 'zonePreference' | 'zoneAffinity', zone: string, { roster }: Fleet): Narrow {
  const localOf = perList((members) => members.filter((member) => zoneOf(member) === zone));
  return (members) => {
    const local = localOf(members);
    if (kind === 'zonePreference') return local.length > 0 ? local : members;
    const isFit =
      local.length >= MIN_AVAILABLE &&
      1 - local.length / localOf(roster.all).length < MAX_UNAVAILABLE_SHARE &&
      totalActive(local) / local.length < MAX_LOAD_PER_INSTANCE;
    return isFit ? local : members;
  };
}
