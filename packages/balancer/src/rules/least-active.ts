import { rivalOf, turns, type BuiltInRule, type Fleet } from './choice';

/** Two choices: the member whose turn it is, unless a random other one is less busy. */
export function leastActive({ environment }: Fleet): BuiltInRule {
  const next = turns();
  return {
    choose(members) {
      const index = next(members.length);
      const inTurn = members[index]!;
      // A caller may repeat a pattern of calls, so that round robin gives one member every slow or failing call.
      // Skipping a random number of turns breaks that pattern before the member is blamed.
      if (inTurn.trackRecord.isSuspect) next(members.length, Math.floor(environment.random() * members.length));
      if (inTurn.active === 0) return inTurn;
      const rival = rivalOf(members, index, environment.random);
      return rival.active < inTurn.active ? rival : inTurn;
    },
  };
}
