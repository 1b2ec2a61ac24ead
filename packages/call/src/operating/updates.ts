// How options that come from a server reach a running runtime. It is no public API.
import type { DiscoveryContext } from '@feign-ts/api';

/** A key in the options. It is a symbol, so that a spread copies it and no option of the user's can replace it. */
export const UPDATES = Symbol.for('feign-ts:updates');

/**
 * Starts to follow the source of `given`, and gives the function that stops it.
 * `apply` takes the whole options anew, and throws if they cannot be used.
 */
export type Updates<Options> = (
  given: Options,
  apply: (next: Options) => void,
  context: DiscoveryContext,
) => () => void;
