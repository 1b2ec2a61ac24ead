import type { Progress, RequestContent } from '@feign-ts/api';
import { reasonOf } from '@feign-ts/base';
import type { Call } from '@feign-ts/call';
import { AsyncResource } from 'node:async_hooks';
import { lengthOf } from './upload';

/** Tells a caller's `onProgress` of one exchange's two bodies. */
export class ProgressReport {
  private listener: ((progress: Progress) => unknown) | undefined;
  private readonly loaded = { upload: 0, download: 0 };
  private unreportedUpload: number | undefined;
  private download: { readonly total: number | undefined } | undefined;

  constructor(
    listener: (progress: Progress) => unknown,
    private readonly call: Call,
  ) {
    // The listener is bound to the caller's async context, because the socket may have been opened for another caller.
    this.listener = AsyncResource.bind(listener);
  }

  expectUpload(body: RequestContent): void {
    this.unreportedUpload = lengthOf(body);
  }

  addUploaded(bytes: number, total: number | undefined): void {
    this.unreportedUpload = undefined;
    this.add('upload', bytes, total);
  }

  /** Reports an upload that was written in one piece, and starts the download. A redirect's body is not reported. */
  onReply(status: number, declaredLength: string | undefined): void {
    if (this.unreportedUpload) this.addUploaded(this.unreportedUpload, this.unreportedUpload);
    if (status < 300 || status >= 400)
      this.download = { total: declaredLength === undefined ? undefined : Number(declaredLength) };
  }

  addDownloaded(bytes: number): void {
    if (this.download && bytes > 0) this.add('download', bytes, this.download.total);
  }

  private add(direction: Progress['direction'], bytes: number, total: number | undefined): void {
    const progress = { direction, loaded: (this.loaded[direction] += bytes), total };
    new Promise((resolve) => resolve(this.listener?.(progress))).catch((error: unknown) => {
      if (this.listener)
        this.call.environment.logger.warn(`onProgress threw: ${reasonOf(error)}`, { ...this.call.site });
      this.listener = undefined;
    });
  }
}
