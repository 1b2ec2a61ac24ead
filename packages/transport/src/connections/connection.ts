import type { Socket } from 'node:net';

export interface WireRequest {
  readonly method: string;
  /** The path and query. */
  readonly target: string;
  /** Names and values in turn. */
  readonly headers: (string | readonly string[])[];
  readonly body: Uint8Array | AsyncIterable<Uint8Array | string> | undefined;
}

/** undici's low-level dispatch handler, which passes headers unparsed. The HTTP/2 connection calls it the same way. */
export interface WireHandler {
  /** The request is about to be written. Until then it is certain that nothing was sent. */
  onConnect(abort: (error: Error) => void): void;
  /** `false` pauses the reply until `resume`. */
  onHeaders(status: number, rawHeaders: (Buffer | string)[], resume: () => void): boolean;
  onData(chunk: Buffer): boolean;
  onComplete(): void;
  onError(error: Error): void;
}

/** One open socket. It never reconnects: the pool opens another. */
export interface Connection {
  readonly socket: Socket;
  readonly isMultiplexed: boolean;
  /** How many exchanges it can carry at once; 0 when it takes no more. */
  readonly capacity: number;
  /** How many it carries now. */
  load: number;
  /** Whether it has waited in the pool, where the server may have closed it, and has had no reply since. */
  hasIdled: boolean;
  /** After an error: whether that was the end of the connection, and not only of one of its streams. */
  readonly isLost: boolean;
  dispatch(request: WireRequest, handler: WireHandler): void;
  /** An exchange on it ended early. `wasSilent` if the server stopped answering. */
  abandon(wasSilent: boolean): void;
}

/** The server has said that it did not process the request. */
export class RefusedStreamError extends Error {}
