import type { WireController, WireHandler } from './connection';
import type { HeaderReader } from './response-headers';

/**
 * Passes what undici says of one exchange on to `handler`. These are undici 7's older callbacks: for the newer ones it
 * decodes every header anew, which is about a tenth of what a small call costs.
 */
export class Http1Relay implements WireController {
  private isPaused = false;
  private abortRequest: ((reason: Error) => void) | undefined;
  private resumeParser: (() => void) | undefined;

  constructor(
    protected readonly handler: WireHandler,
    private readonly headers: HeaderReader,
  ) {}

  abort(reason: Error): void {
    this.abortRequest!(reason);
  }

  pause(): void {
    this.isPaused = true;
  }

  resume(): void {
    if (!this.isPaused) return;
    this.isPaused = false;
    this.resumeParser!();
  }

  onConnect(abort: (reason: Error) => void): void {
    this.abortRequest = abort;
    this.handler.onRequestStart(this);
  }

  onHeaders(status: number, raw: readonly Buffer[], resume: () => void, statusText: string): boolean {
    this.resumeParser = resume;
    this.handler.onResponseStart(this, status, this.headers.read(raw), statusText);
    return !this.isPaused;
  }

  onData(chunk: Buffer): boolean {
    this.handler.onResponseData(this, chunk);
    return !this.isPaused;
  }

  onComplete(): void {
    this.handler.onResponseEnd();
  }

  onError(error: Error): void {
    this.handler.onResponseError(this, error);
  }
}

interface Controller extends WireController {
  readonly rawHeaders: readonly Buffer[];
}

/** undici 8 has only the newer callbacks. */
export function forUndici8(
  relay: Http1Relay & { onBodySent?(chunk: Uint8Array): void; onRequestSent?(): void },
): object {
  return {
    onRequestStart: (controller: Controller) => relay.onConnect((reason) => controller.abort(reason)),
    onBodySent: (chunk: Uint8Array) => relay.onBodySent?.(chunk),
    onRequestSent: () => relay.onRequestSent?.(),
    onResponseStart: (controller: Controller, status: number, _headers: unknown, text: string) =>
      relay.onHeaders(status, controller.rawHeaders, () => controller.resume(), text) || controller.pause(),
    onResponseData: (controller: Controller, chunk: Buffer) => relay.onData(chunk) || controller.pause(),
    onResponseEnd: () => relay.onComplete(),
    onResponseError: (_controller: unknown, error: Error) => relay.onError(error),
  };
}
