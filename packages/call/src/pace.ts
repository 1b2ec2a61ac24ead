import { BoundedMap } from '@feign-ts/base';

const BLOCK = 8;
/** At least this many replies are needed, because the first one is often slow. */
const MIN_REPLIES = 2;
const SAMPLES = 32;
/** Nine replies in ten come within the usual time, and this many times that is well over it. */
const [USUAL_SHARE, WELL_OVER] = [0.9, 3];
/** How often a reply that had little time may count. Only the quick ones come then, so they would set the measure. */
const HURRIED_PERIOD = 1000;
const MAX_ROUTES = 200;
/** A part of a path that has a digit is taken for an id. */
const ID = /(?<=\/)[^/\d]*\d[^/]*/g;

/**
 * Tracks the shortest time of a method's last 8 to 16 successes. A call with less time left than that is too
 * late, and is taken out of any queue.
 */
export class Pace {
  private count = 0;
  private current = Infinity;
  private previous = Infinity;
  private readonly times: number[] = [];
  private timed = 0;
  private knownAmple: number | undefined;
  private hurriedAt = -Infinity;
  private routes: BoundedMap<string, Pace> | undefined;

  /** The shortest recent time in ms, or 0 until it is known. */
  get fastest(): number {
    return this.count < MIN_REPLIES ? 0 : Math.min(this.current, this.previous);
  }

  /** The time in which a service that works is all but sure to reply, or `Infinity` until that is known. */
  get ample(): number {
    if (this.timed < MIN_REPLIES) return Infinity;
    const index = Math.floor(USUAL_SHARE * (this.times.length - 1));
    return (this.knownAmple ??= WELL_OVER * this.times.toSorted((a, b) => a - b)[index]!);
  }

  /** RestTemplate and `fetch` are one method for all of a service's paths, and each path has a usual time of its own. */
  ofRoute(method: string, path: string): Pace {
    const routes = (this.routes ??= new BoundedMap(MAX_ROUTES));
    const key = `${method} ${path.slice(0, 200).replace(ID, '*')}`;
    return routes.set(key, routes.get(key) ?? new Pace()).get(key)!;
  }

  /** `hurriedAt` is the time of a reply that would not have been awaited for long. */
  add(time: number, hurriedAt?: number): void {
    if (hurriedAt === undefined || this.timed < SAMPLES || hurriedAt >= this.hurriedAt + HURRIED_PERIOD) {
      this.hurriedAt = hurriedAt ?? this.hurriedAt;
      this.times[this.timed++ % SAMPLES] = time;
      if (this.timed < SAMPLES || this.timed % SAMPLES === 0) this.knownAmple = undefined;
    }
    if (this.count++ % BLOCK === 0) [this.previous, this.current] = [this.current, time];
    else if (time < this.current) this.current = time;
  }
}
