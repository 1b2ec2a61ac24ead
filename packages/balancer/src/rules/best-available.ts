import { turns, type BuiltInRule } from './choice';

/** Chooses the member with the fewest active attempts. Members that tie take turns. */
export function bestAvailable(): BuiltInRule {
  const next = turns();
  return {
    choose(members) {
      const fewest = members.reduce((least, { active }) => Math.min(least, active), Infinity);
      const best = members.filter(({ active }) => active === fewest);
      return best[next(best.length)];
    },
  };
}
