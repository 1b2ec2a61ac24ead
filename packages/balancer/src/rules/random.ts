import type { BuiltInRule, Fleet } from './choice';

export function random({ environment }: Fleet): BuiltInRule {
  return { choose: (members) => members[Math.floor(environment.random() * members.length)] };
}
