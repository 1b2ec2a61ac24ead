import type { Member } from '../fleet/member';
import { rivalOf, type BuiltInRule, type Fleet } from './choice';

const DECAY_TIME = 10_000;
/** By time alone, one pause of our own process would mark a busy member as slow for thousands of good replies. */
const MOST_KEPT_PER_REPLY = 0.98;
/** Higher than any real load, so that an unmeasured member gets one request at a time. */
const UNMEASURED_LOAD = 1e12;

interface Cost {
  readonly latency: number;
  readonly at: number;
}

/** Two random members; the one with the lower latency times its queue wins. */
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

    /** A slower reply counts at once, and a faster one by degrees. A failure is never a sign of speed. */
    learn(member, duration, succeeded, now) {
      // What an ejected member cost while it failed would keep it from ever being probed.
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
