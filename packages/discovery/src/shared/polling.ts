import { repeat } from '@feign-ts/registry';
import type { DiscoveryWatcher } from 'feign-ts';
import { Listing } from './listing';

/** Watches one service by running `refresh` every `interval` ms, and sooner if need be. Gives the function that stops it. */
export function poll(
  service: string,
  watcher: DiscoveryWatcher,
  interval: number,
  refresh: (listing: Listing, signal: AbortSignal) => Promise<void>,
): () => void {
  const listing = new Listing(service, watcher, (delay) => repetition.hurry(delay));
  const step = (signal: AbortSignal): Promise<number> => refresh(listing, signal).then(() => interval);
  const repetition = repeat(watcher, step, (cause) => listing.fail(cause));
  return repetition.stop;
}
