import { ArgumentError, type ResponseHeaders } from '@feign-ts/api';
import type { SharedSettings } from '@feign-ts/settings';
import { maxHeaderSize } from 'node:http';
import type { Socket } from 'node:net';

export type ConnectionSettings = Pick<SharedSettings, 'maxHeaderSize' | 'maxIdleTime'>;

/** The size limit for all headers of one reply. The default is Chrome's, or Node's own limit if that is higher. */
export function headerLimitOf(settings: ConnectionSettings): number {
  return settings.maxHeaderSize ?? Math.max(256 * 1024, maxHeaderSize);
}

export const LARGE_HEADERS = "the reply's headers are larger than maxHeaderSize";

export interface WireRequest {
  readonly method: string;
  /** The path and query. */
  readonly target: string;
  /** A flat list of name, value, name, value and so on. */
  readonly headers: (string | readonly string[])[];
  readonly body: Uint8Array | AsyncIterable<Uint8Array> | undefined;
  /** The body's length, if that is known. */
  readonly length: number | undefined;
}

/** A socket's buffer takes a body of this size at once, before the server can have answered. */
const ONE_WRITE = 8 * 1024;

export function isOneWrite(body: WireRequest['body']): boolean {
  return ArrayBuffer.isView(body) && body.length <= ONE_WRITE;
}

export interface WireController {
  abort(reason: Error): void;
  pause(): void;
  resume(): void;
}

/** What a connection of either protocol tells of one exchange. */
export interface WireHandler {
  /** The request is about to be written. Until then it is certain that nothing was sent. */
  onRequestStart(controller: WireController): void;
  /** A connection that calls the first calls the second once the whole body has left this process. */
  onUploadStart(): void;
  onUploadEnd(): void;
  /** Whether the upload must go on, though the reply may be complete. */
  readonly awaitsUpload: boolean;
  onResponseStart(controller: WireController, status: number, headers: ResponseHeaders, statusText: string): void;
  onResponseData(controller: WireController, chunk: Buffer): void;
  onResponseEnd(): void;
  onResponseError(controller: WireController | undefined, error: Error): void;
}

/** Why an exchange ended early: we no longer wanted it, the server broke it, or the server stopped answering. */
export type Abandonment = 'cancelled' | 'broken' | 'silent';

/** One open socket. It never reconnects: the pool opens another. */
export interface Connection {
  readonly socket: Socket;
  readonly isMultiplexed: boolean;
  /** How many exchanges it can carry at once; 0 when it takes no more. */
  readonly capacity: number;
  /** How many exchanges it carries now. */
  load: number;
  /** Whether it has been idle in the pool and has had no reply since. The server may have closed it in that time. */
  hasIdled: boolean;
  openedAt: number;
  idleSince: number;
  /**
   * From this time on it takes no new exchange. `-Infinity` means that it is retired, and closes as soon as it is idle.
   */
  retiresAt: number;
  /** Its latest replies in a row that had a status of 500 or more. */
  failures: number;
  hasAnswered: boolean;
  /** After an error: whether that was the end of the connection, and not only of one of its streams. */
  readonly isLost: boolean;
  /** Whether the server has said that it wants HTTP/1.1 instead. */
  readonly wantsHttp1?: boolean;
  dispatch(request: WireRequest, handler: WireHandler): void;
  abandon(why: Abandonment): void;
}

/**
 * The server has said that it did not process the request. `isRetiring` means that it is closing a connection which has
 * served other requests.
 */
export class RefusedStreamError extends Error {
  constructor(readonly isRetiring: boolean) {
    super('the server refused the stream');
  }
}

export function wrongLengthError(): ArgumentError {
  return new ArgumentError('the body is not as long as its content-length header says');
}
