import type { FeignResponse, StandardSchema } from '@feign-ts/api';
import type { Delivery, OutgoingRequest } from '@feign-ts/call';

/** A `returns` value, compiled. */
export interface ReplyReader {
  /** The Accept header, unless the method `produces` something else. */
  readonly accept: string;
  readonly delivery: Delivery;
  readonly collectsJson?: boolean;
  readonly pages: PageRule;
  /** Gives the result for a 404. It is set only where a 404 is a normal reply. */
  readonly readMissing?: (response: FeignResponse) => unknown;
  /** Unless `delivery` says otherwise, the body is bytes. The result may be a promise. */
  read(response: FeignResponse, request: OutgoingRequest): unknown;
}

/** When a method takes an HTML page as its result, though it did not ask for HTML. */
export interface PageRule {
  /** `'direct'` takes it unless a redirect led to it. `'done'` also takes it after a 303, which reports a finished write. */
  readonly takes: 'always' | 'never' | 'direct' | 'done' | StandardSchema;
  /** The caller gets the status, and so knows what a page with an error status is. */
  readonly showsStatus?: boolean;
}
