import { perList, type Member } from '../fleet/member';
import type { BuiltInRule, Fleet } from './choice';
import { roundRobin } from './round-robin';

const RECOMPUTE_INTERVAL = 30_000;
/** A member's first replies include connecting and warming up. */
const MIN_SAMPLES = 5;

/** Ribbon's rule: a member's weight is the sum of all mean response times less its own. */
export function weightedResponseTime({ environment }: Fleet): BuiltInRule {
  const inTurn = roundRobin();
  let boundsOf: ((members: readonly Member[]) => number[]) | undefined;
  let computedAt = -Infinity;
  return {
    choose(members, chooser) {
      const now = environment.clock.now();
      if (now - computedAt >= RECOMPUTE_INTERVAL) {
        const measured = members.filter(({ successes }) => successes >= MIN_SAMPLES);
        // The first weights need a measurement of every member. Later ones do not wait for a member that has just
        // joined.
        if (measured.length === members.length || (boundsOf && measured.length > 0)) {
          boundsOf = cumulativeWeights(new Map(measured.map((member) => [member, member.latency!])));
          computedAt = now;
        }
      }
      const bounds = boundsOf?.(members);
      const total = bounds?.at(-1);
      if (!bounds || !total) return inTurn.choose(members, chooser);
      const draw = environment.random() * total;
      return members[bounds.findIndex((bound) => draw < bound)];
    },
  };
}

function cumulativeWeights(latencies: ReadonlyMap<Member, number>): (members: readonly Member[]) => number[] {
  const typical = [...latencies.values()].reduce((sum, latency) => sum + latency) / latencies.size;
  return perList((members) => {
    const means = members.map((member) => latencies.get(member) ?? typical);
    const sum = means.reduce((total, mean) => total + mean);
    let bound = 0;
    return means.map((mean) => (bound += sum - mean));
  });
}
