import { rivalOf, turns, type BuiltInRule, type Fleet } from './choice';

/** Two choices: the member whose turn it is, unless a random other one is less busy. */
export function leastActive({ environment }: Fleet): BuiltInRule {
  const next = turns();
  return {
    choose(members) {
      const index = next(members.length);
      const inTurn = members[index]!;
      if (inTurn.active === 0) return inTurn;
      const rival = rivalOf(members, index, environment.random);
      return rival.active < inTurn.active ? rival : inTurn;
    },
  };
}
