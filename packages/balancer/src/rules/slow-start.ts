import { perList } from '../fleet/member';
import type { Fleet, Narrow } from './choice';

const FIRST_SHARE = 0.1;

/** Hides a new member from most choices at first, and from fewer over time. So its traffic grows under any rule. */
export function slowStart(duration: number, { environment }: Fleet): Narrow {
  const newestOf = perList((members) => members.reduce((newest, { addedAt }) => Math.max(newest, addedAt), -Infinity));
  return (members) => {
    const now = environment.clock.now();
    if (now - newestOf(members) >= duration) return members;
    const draw = environment.random();
    const shown = members.filter(
      ({ addedAt }) => draw < FIRST_SHARE + ((1 - FIRST_SHARE) * (now - addedAt)) / duration,
    );
    return shown.length > 0 ? shown : members;
  };
}
