import { turns, type BuiltInRule, type Fleet } from './choice';

/** Round robin over the members below `maxActive`, or over all if none is. */
export function availabilityFiltering({ settings }: Fleet): BuiltInRule {
  const { maxActive = Infinity } = settings;
  const next = turns();
  return {
    choose(members) {
      for (let tries = 0; tries < members.length; tries++) {
        const member = members[next(members.length)]!;
        if (member.active < maxActive) return member;
      }
      return members[next(members.length)];
    },
  };
}
