import { turns, type BuiltInRule } from './choice';

/** The fewest active attempts of all. Ties go in turn. */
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
