import type { Context } from './context';
import type { MappedMethod } from './mapped-methods';
import type { Service } from './service/services';
import type { JavaClass } from './syntax';
import type { Types } from './types';

/** One method of a client, and all that reading it needs. */
export interface Call {
  readonly mapped: MappedMethod;
  readonly service: Service;
  /** The class that answers, if the source has it. */
  readonly controller: JavaClass | undefined;
  /** Whether the client's own decoder takes every result out of the envelope. */
  readonly unwraps: boolean;
  readonly types: Types;
  readonly context: Context;
}
