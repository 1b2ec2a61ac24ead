import { refuseSetting } from '@feign-ts/settings';
import type { NacosRegistration } from './options';

/** The least time between two heartbeats, or two regular look-ups. */
export const MIN_PAUSE = 500;
/** Nacos forgets a client that is silent for three minutes, whatever its lease says. */
const MAX_PAUSE = 90_000;
const USUAL_INTERVAL = 5000;
const INTERVAL = 'preserved.heart.beat.interval';
const TIMEOUT = 'preserved.heart.beat.timeout';
const REMOVAL = 'preserved.ip.delete.timeout';

export interface LeaseTimes {
  readonly heartbeatInterval: number;
  /** After how many ms without a heartbeat Nacos no longer lists the instance as healthy. */
  readonly lapse: number;
  /** The registration's metadata, which tells Nacos of the times. */
  readonly metadata: Readonly<Record<string, string>>;
}

/** Makes the times of the option and of the metadata into a lease that Nacos takes, and that heartbeats can keep. */
export function leaseTimesOf(own: NacosRegistration): LeaseTimes {
  const metadata = { ...own.metadata };
  function given(key: string, min: number): number | undefined {
    if (/^\d{1,15}$/.test(metadata[key] ?? '') && Number(metadata[key]) >= min) return Number(metadata[key]);
    // Such a time was not meant as ms, and Nacos would drop the instance at once.
    delete metadata[key];
    return undefined;
  }
  const stated = given(INTERVAL, 100) ?? own.heartbeatInterval;
  function timeout(key: string, beats: number): number {
    const time = given(key, 2 * MIN_PAUSE);
    if (time !== undefined && time < (stated ?? 0))
      refuseSetting(`nacos.register.metadata.${key}`, 'is shorter than the heartbeat interval, which Nacos refuses');
    const derived = Math.ceil(beats * Math.max(stated ?? 0, USUAL_INTERVAL));
    if (derived > beats * USUAL_INTERVAL) metadata[key] ??= String(derived);
    return time ?? derived;
  }
  const lapse = Math.min(timeout(TIMEOUT, 3), timeout(REMOVAL, 6));
  const interval = stated ?? Math.min(USUAL_INTERVAL, lapse / 3);
  // Where no interval is named, Nacos compares the timeouts with its usual one.
  if (interval > USUAL_INTERVAL || lapse < USUAL_INTERVAL) metadata[INTERVAL] ??= String(Math.ceil(interval));
  const pause = Math.min(interval, own.heartbeatInterval ?? Infinity, lapse / 2, MAX_PAUSE);
  return { heartbeatInterval: Math.max(pause, MIN_PAUSE), lapse, metadata };
}
