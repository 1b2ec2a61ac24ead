import type { Clock } from 'feign-ts';
import type { Entry } from './entry';

/** One thing that a server is asked for. */
export interface Question<Answer = unknown> {
  /** Equal for equal questions. It may hold secrets. */
  readonly id: string;
  /** The key that asks for it. */
  readonly entry: Entry;
  /** Whether a load may go on without an answer. */
  readonly isOptional: boolean;
  /** Whether a refresh asks it again. */
  readonly isRefreshed: boolean;
  /** The pause after each failure of the first load, in ms. */
  readonly pauses?: readonly number[];
  /** The answer is plain data, so that a change can be told. */
  ask(clock: Clock, signal: AbortSignal): Promise<Answer>;
}

/** What a reading has besides its keys. The same files may be read many times, as remote keys arrive and change. */
export interface Outside {
  /** Gives the same object in every reading that has the same `id`, so that it keeps its state. */
  keep<T>(id: unknown, make: () => T): T;
  /** Absent for `loadSpringConfig`. An answer that is still to come is `undefined`, and the reading is then repeated. */
  readonly answer?: <Answer>(question: Question<Answer>) => Answer | undefined;
}

export const NEEDS_NETWORK = 'loadSpringConfig stays off the network. Use fetchSpringConfig';
