import type { Member } from '../fleet/member';
import type { BuiltInRule } from './choice';
import { roundRobin } from './round-robin';

/** nginx's smooth weighted round robin: exact shares, evenly interleaved. */
export function weighted(): BuiltInRule {
  const credits = new WeakMap<Member, number>();
  const inTurn = roundRobin();
  return {
    choose(members, chooser) {
      let total = 0;
      let best: Member | undefined;
      let bestCredit = -Infinity;
      for (const member of members) {
        const { weight } = member.instance;
        if (weight === 0) continue;
        const credit = (credits.get(member) ?? 0) + weight;
        credits.set(member, credit);
        total += weight;
        if (credit > bestCredit) [best, bestCredit] = [member, credit];
      }
      if (best) credits.set(best, bestCredit - total);
      return best ?? inTurn.choose(members, chooser);
    },
  };
}
