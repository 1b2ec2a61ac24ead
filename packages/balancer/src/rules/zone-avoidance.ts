import { perList, type Member } from '../fleet/member';
import { availabilityFiltering } from './availability-filtering';
import { totalActive, zoneOf, type BuiltInRule, type Fleet } from './choice';

/** Ribbon's threshold, in active attempts per member. */
const TRIGGERING_LOAD = 0.2;

const zonesOf = perList((members) => {
  const zones = new Map<string | undefined, Member[]>();
  for (const member of members) {
    const zone = zones.get(zoneOf(member));
    if (zone) zone.push(member);
    else zones.set(zoneOf(member), [member]);
  }
  return [...zones.values()];
});

/** Ribbon's rule: once a zone is dead or any is loaded, one of the busiest zones is passed over. */
export function zoneAvoidance(fleet: Fleet): BuiltInRule {
  const available = availabilityFiltering(fleet);
  return {
    choose(members, chooser) {
      const zones = zonesOf(members);
      if (zones.length < 2) return available.choose(members, chooser);
      const loads = zones.map((zone) => totalActive(zone) / zone.length);
      const worstLoad = Math.max(...loads);
      const hasDeadZone = zones.length < zonesOf(fleet.roster.all).length;
      if (!hasDeadZone && worstLoad < TRIGGERING_LOAD) return available.choose(members, chooser);

      const worstZones = zones.filter((_zone, index) => loads[index] === worstLoad);
      const avoided = worstZones[Math.floor(fleet.environment.random() * worstZones.length)];
      return available.choose(zones.filter((zone) => zone !== avoided).flat(), chooser);
    },
  };
}
