import type { FeignResponse } from '@feign-ts/api';
import type { Digits } from '@feign-ts/base';

export interface OpenedEnvelope {
  readonly content: Record<string, unknown>;
  readonly digits: Digits;
  readonly isOk: boolean;
  /** Whether it counts like a 500. */
  readonly isFailure: boolean;
}

/** What was found in the replies of one call, so that each body is parsed and judged once. */
export class Envelopes {
  /** The testing kit sets this to skip `envelope.ok`, because it cannot know what that function looks for. */
  areTrusted = false;
  private readonly byBody = new Map<object, OpenedEnvelope>();

  get({ body }: FeignResponse): OpenedEnvelope | undefined {
    return this.byBody.get(body);
  }

  set({ body }: FeignResponse, opened: OpenedEnvelope): void {
    this.byBody.set(body, opened);
  }
}
