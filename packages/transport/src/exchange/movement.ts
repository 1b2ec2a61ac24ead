import type { Call } from '@feign-ts/call';

/** The most that the socket buffers of both ends hold, with the defaults of a recent Linux. */
const MAX_BUFFERED = 36 * 2 ** 20;

/** Follows the bodies of one exchange, and tells the call's deadline while they move. */
export class Movement {
  /**
   * The ms that the server may still need for the end of the upload. Buffers on the way hide that part, so it is
   * reckoned from the pace at which the rest was taken.
   */
  lag = 0;
  /** `wait` is the time between a long upload and its reply. */
  private stage: 'upload' | 'wait' | 'download' | undefined;
  private uploaded = 0;
  private heldUp = 0;

  constructor(private readonly call: Call) {}

  /** `offeredAt` is when the connection was given these bytes, if that is known. */
  addUploaded(bytes: number, offeredAt: number | undefined): void {
    // The last chunk may be reported after the end.
    if (this.stage === 'wait') return;
    const now = this.call.environment.clock.now();
    this.uploaded += bytes;
    this.heldUp += now - (offeredAt ?? now);
    this.note('upload', bytes, now);
  }

  endUpload(): void {
    if (this.stage !== 'upload') return;
    // The time went into what the server has read, which is the part that the buffers do not hold.
    this.lag = Math.floor((this.heldUp * MAX_BUFFERED) / Math.max(MAX_BUFFERED, this.uploaded - MAX_BUFFERED));
    this.note('wait', 0, this.call.environment.clock.now());
  }

  addDownloaded(bytes: number, now: number): void {
    this.note('download', bytes, now);
  }

  private note(stage: Movement['stage'], bytes: number, now: number): void {
    const { settings, lifetime } = this.call;
    if (!settings.readTimeout) return;
    const isNew = this.stage !== stage && this.stage !== 'download';
    if (isNew) this.stage = stage;
    lifetime.deadline.transfer.add(
      isNew ? Infinity : bytes,
      now,
      settings.readTimeout + (stage === 'wait' ? this.lag : 0),
    );
  }
}
