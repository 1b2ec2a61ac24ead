import type { Clock } from '@feign-ts/base';
import type { Entry } from './entry';

/** One thing that a server is asked for. */
export interface Question<Answer = unknown> {
  /** Identifies the question, so that it is asked only once. It may hold secrets. */
  readonly id: string;
  /** The key that asks for it. */
  readonly entry: Entry;
  /** Whether a load may go on without an answer. */
  readonly isOptional: boolean;
  /** Whether the answer decides what else is asked. */
  readonly isDecisive?: boolean;
  /** Whether a refresh asks it again. */
  readonly isRefreshed: boolean;
  /** The pause after each failure of the first load, in ms. */
  readonly pauses?: readonly number[];
  /** Asks the server. The answer must be plain data, so that a refresh can compare it with the last answer. */
  ask(clock: Clock, signal: AbortSignal): Promise<Answer>;
}

/** What lasts from one reading of the files to the next. They are read again whenever remote keys arrive or change. */
export interface Outside {
  /**
   * Calls `make` once for each `id`, and gives the same object in later readings, so that the object keeps its state.
   */
  keep<T>(id: unknown, make: () => T): T;
  /**
   * Gives a server's answer, or `undefined` if it must be fetched first. The reading is then repeated.
   * `loadSpringConfig` does not have this function.
   */
  readonly answer?: <Answer>(question: Question<Answer>) => Answer | undefined;
}

export const NEEDS_NETWORK = 'loadSpringConfig does not use the network. Use fetchSpringConfig';
