import type { Member } from '../fleet/member';
import { rivalOf, type BuiltInRule, type Fleet } from './choice';

const DECAY_TIME = 10_000;
/**
 * Each reply fades the old cost at least to this share. If only time faded it, one pause of this process would mark a
 * busy member as slow for thousands of good replies.
 */
const MOST_KEPT_PER_REPLY = 0.98;
/** Higher than any real load, so that an unmeasured member gets one request at a time. */
const UNMEASURED_LOAD = 1e12;

interface Cost {
  readonly latency: number;
  readonly at: number;
}

/** Draws two random members, and chooses the one whose latency times its number of calls is lower. */
export function peakEwma({ environment }: Fleet): BuiltInRule {
  const costs = new WeakMap<Member, Cost>();

  /** An unused member's cost fades, so that a slow one is tried again. */
  function loadOf(member: Member, now: number): number {
    const cost = costs.get(member);
    return cost ? cost.latency * decayOf(cost, now) * (member.active + 1) : member.active * UNMEASURED_LOAD;
  }

  return {
    choose(members) {
      const now = environment.clock.now();
      const index = Math.floor(environment.random() * members.length);
      const first = members[index]!;
      const second = rivalOf(members, index, environment.random);
      return loadOf(second, now) < loadOf(first, now) ? second : first;
    },

    /** A slower reply raises the cost at once, and a faster one lowers it gradually. A quick failure is ignored. */
    learn(member, duration, succeeded, now) {
      // An ejected member's cost is forgotten, because a high cost would keep it from getting its probe.
      if (member.standing === 'out') return void costs.delete(member);
      const cost = costs.get(member);
      const kept = cost ? Math.min(decayOf(cost, now), MOST_KEPT_PER_REPLY) : 0;
      const faded = (cost?.latency ?? 0) * kept;
      if (!succeeded && !(cost && duration > faded)) return;
      costs.set(member, { latency: duration < faded ? faded + duration * (1 - kept) : duration, at: now });
    },
  };
}

function decayOf({ at }: Cost, now: number): number {
  return Math.exp((at - now) / DECAY_TIME);
}
