import { NO_BYTES } from '@feign-ts/base';
import type { Socket } from 'node:net';
import type { WireHandler } from './connection';
import { Http1Relay } from './http1-relay';
import type { HeaderReader } from './response-headers';
import { hideReplyEnd } from './undici';

/** Relays an exchange whose body takes more than one write, so that the server may answer before it has all of it. */
export class Http1Upload extends Http1Relay {
  /** Whether undici has not been told of the reply's end. It cannot use the connection again then. */
  private hasHiddenEnd = false;
  private isWritten = false;

  /** `unwritten` is the body's length, or `Infinity` if that is not known. */
  constructor(
    handler: WireHandler,
    headers: HeaderReader,
    private readonly socket: Socket,
    private unwritten: number,
  ) {
    super(handler, headers);
    handler.onUploadStart();
  }

  /** A server may answer and close as soon as it has the last byte, which is before a stream tells of its end. */
  onBodySent({ length }: Uint8Array): void {
    if ((this.unwritten -= length) === 0) this.onRequestSent();
  }

  onRequestSent(): void {
    if (this.isWritten) return;
    this.isWritten = true;
    this.socket.write(NO_BYTES, (error) => error || this.finish());
  }

  override onHeaders(status: number, raw: readonly Buffer[], resume: () => void, statusText: string): boolean {
    const goesOn = super.onHeaders(status, raw, resume, statusText);
    if (this.handler.awaitsUpload) hideReplyEnd(this.socket, () => this.onReplyEnd());
    return goesOn;
  }

  override onError(error: Error & { code?: string }): void {
    // A server that closes with bytes unread resets the connection, so an orderly close means that it has them all.
    if (this.hasHiddenEnd && this.isWritten && error.code === 'UND_ERR_SOCKET') this.finish();
    super.onError(error);
  }

  private onReplyEnd(): boolean {
    this.hasHiddenEnd = this.handler.awaitsUpload;
    if (this.hasHiddenEnd) this.handler.onResponseEnd();
    return this.hasHiddenEnd;
  }

  private finish(): void {
    if (this.hasHiddenEnd) this.socket.destroy();
    this.handler.onUploadEnd();
  }
}
