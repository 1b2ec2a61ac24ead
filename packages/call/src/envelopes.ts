import type { FeignResponse } from '@feign-ts/api';
import { bufferOf, isBytes, type Digits } from '@feign-ts/base';

export interface OpenedEnvelope {
  readonly content: Record<string, unknown>;
  readonly digits: Digits;
  readonly isOk: boolean;
  /** Whether it counts like a 500. */
  readonly isFailure: boolean;
}

/** What was found in the replies of one call, so that each body is parsed and judged once. */
export class Envelopes {
  private readonly byBody = new Map<object, OpenedEnvelope>();
  private okBody: Buffer | undefined;

  get({ body }: FeignResponse): OpenedEnvelope | undefined {
    return this.byBody.get(body);
  }

  set({ body }: FeignResponse, opened: OpenedEnvelope): void {
    this.byBody.set(body, opened);
  }

  /** Notes a reply whose source knows it to be ok, so that `envelope.ok` is not asked about those bytes. */
  noteOk({ body }: FeignResponse): void {
    if (isBytes(body)) this.okBody = bufferOf(body);
  }

  isKnownOk({ body }: FeignResponse): boolean {
    return isBytes(body) && this.okBody?.equals(body) === true;
  }
}
