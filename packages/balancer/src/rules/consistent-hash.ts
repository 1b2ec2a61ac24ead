import { perList } from '../fleet/member';
import type { BuiltInRule } from './choice';
import { roundRobin } from './round-robin';

const seedsOf = perList((members) => Int32Array.from(members, ({ instance }) => hash(instance.id)));

/**
 * Rendezvous hashing: a key goes to the member that scores highest with it. Only the keys of a member that comes or
 * goes move, and every process agrees. Calls without a key go in turn.
 */
export function consistentHash(): BuiltInRule {
  const inTurn = roundRobin();
  return {
    pins: ({ key }) => key !== undefined,
    choose(members, chooser) {
      const { key } = chooser;
      if (key === undefined) return inTurn.choose(members, chooser);
      const seeds = seedsOf(members);
      const keyHash = hash(key);
      let best = 0;
      let bestScore = -Infinity;
      for (let index = 0; index < seeds.length; index++) {
        const score = mix(seeds[index]! ^ keyHash);
        if (score > bestScore) {
          best = index;
          bestScore = score;
        }
      }
      return members[best];
    },
  };
}

/** The FNV-1a hash of the text, with its bits mixed once more. */
function hash(text: string): number {
  let state = 0x811c9dc5;
  for (let at = 0; at < text.length; at++) state = Math.imul(state ^ text.charCodeAt(at), 0x01000193);
  return mix(state);
}

/** MurmurHash3's finaliser: every input bit reaches every output bit. */
function mix(value: number): number {
  let state = Math.imul(value ^ (value >>> 16), 0x85ebca6b);
  state = Math.imul(state ^ (state >>> 13), 0xc2b2ae35);
  return state ^ (state >>> 16);
}
