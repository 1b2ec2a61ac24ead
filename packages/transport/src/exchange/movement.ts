import type { Call } from '@feign-ts/core';

/** The most that the socket buffers of both ends hold, with Linux's defaults. */
const MAX_BUFFERED = 10 * 2 ** 20;

/** Follows the bodies of one exchange, and tells the call's deadline while they move. */
export class Movement {
  /** `wait` is the time between a long upload and its reply. */
  private stage: 'upload' | 'wait' | 'download' | undefined;
  private uploaded = 0;
  private heldUp = 0;

  constructor(private readonly call: Call) {}

  /** `offeredAt` is when the connection was given these bytes, if that is known. */
  addUploaded(bytes: number, offeredAt: number | undefined): void {
    const now = this.call.environment.clock.now();
    this.uploaded += bytes;
    this.heldUp += now - (offeredAt ?? now);
    this.note('upload', bytes, now);
  }

  /**
   * Gives the ms that the server may still need for the end of the body. Buffers on the way hide that part, so it is
   * reckoned from the pace at which the rest was taken.
   */
  endUpload(): number {
    if (this.stage !== 'upload') return 0;
    const lag = Math.floor(this.heldUp * Math.min(1, MAX_BUFFERED / this.uploaded));
    this.note('wait', 0, this.call.environment.clock.now(), lag);
    return lag;
  }

  addDownloaded(bytes: number, now: number): void {
    this.note('download', bytes, now);
  }

  private note(stage: Movement['stage'], bytes: number, now: number, lag = 0): void {
    const { settings, lifetime } = this.call;
    if (!settings.readTimeout) return;
    const isNew = this.stage !== stage && this.stage !== 'download';
    if (isNew) this.stage = stage;
    lifetime.transfer.add(isNew ? Infinity : bytes, now, settings.readTimeout + lag);
  }
}
