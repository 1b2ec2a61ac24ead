import { turns, type BuiltInRule } from './choice';

export function roundRobin(): BuiltInRule {
  const next = turns();
  return { choose: (members) => members[next(members.length)] };
}
