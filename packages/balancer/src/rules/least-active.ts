import { rivalOf, turns, type BuiltInRule, type Fleet } from './choice';

/** Two choices: the member whose turn it is, unless a random other one is less busy. */
export function leastActive({ environment }: Fleet): BuiltInRule {
  const next = turns();
  return {
    choose(members) {
      const index = next(members.length);
      const inTurn = members[index]!;
      // Callers work in cycles too, so the same member may get every dear or failing call. A random step breaks the beat.
      if (inTurn.conduct.isSuspect) next(members.length, Math.floor(environment.random() * members.length));
      if (inTurn.active === 0) return inTurn;
      const rival = rivalOf(members, index, environment.random);
      return rival.active < inTurn.active ? rival : inTurn;
    },
  };
}
