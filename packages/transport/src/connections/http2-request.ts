import type { ClientHttp2Stream, OutgoingHttpHeaders } from 'node:http2';
import { addAbortSignal } from 'node:stream';
import { types } from 'node:util';
import { isOneWrite, wrongLengthError, type WireRequest } from './connection';

/** RFC 9113's error codes. */
export const HTTP2_ERRORS = { refusedStream: 7, http11Required: 13 };

/** These are about an HTTP/1.1 connection, and HTTP/2 forbids them. */
const CONNECTION_HEADERS = new Set(['connection', 'proxy-connection', 'http2-settings']);

export function http2HeadersOf({ method, target, headers, body }: WireRequest): OutgoingHttpHeaders {
  const result: OutgoingHttpHeaders = { ':method': method, ':path': target };
  for (let at = 0; at < headers.length; at += 2) {
    const name = headers[at] as string;
    // Node refuses a list for many names, and one line with commas means the same.
    const value = [headers[at + 1]!].flat().join(name === 'cookie' ? '; ' : ', ');
    if (CONNECTION_HEADERS.has(name) || (name === 'te' && value !== 'trailers')) continue;
    result[name === 'host' ? ':authority' : name] = value;
  }
  if (ArrayBuffer.isView(body)) result['content-length'] = body.length;
  else if (body === undefined && result['content-length'] !== undefined) result['content-length'] = 0;
  return result;
}

/** Writes a body as fast as the stream takes it, and says whether all of it has left. It stops quietly if the stream does. */
export async function upload({ body, length }: WireRequest, stream: ClientHttp2Stream): Promise<boolean> {
  let wake: ((isWritten: boolean) => void) | undefined;
  stream.on('close', () => wake?.(false));
  // Node also reports a write as done when it has dropped it along with the stream.
  const write = (chunk: Uint8Array): Promise<boolean> =>
    new Promise((resolve) => {
      wake = resolve;
      stream.write(chunk, (error) => resolve(!error && !stream.destroyed));
    });
  if (isOneWrite(body)) {
    const written = write(body as Uint8Array);
    stream.end();
    return written;
  }
  const isOver = (): boolean => stream.closed || stream.destroyed;
  let size = 0;
  for await (const chunk of types.isUint8Array(body) ? [body] : body!) {
    if (isOver()) return false;
    size += chunk.length;
    if (length !== undefined && size > length) break;
    if (!(await write(chunk))) return false;
    // A server may close the stream as soon as it has the last byte.
    if (size === length) break;
  }
  if (isOver()) return size === length;
  // A server would take the mismatch for a broken protocol, and might end every call on the connection.
  if (length !== undefined && size !== length) throw wrongLengthError();
  stream.end();
  return true;
}

/**
 * Resets a stream with CANCEL. With any other code, Node corrupts its memory if it is just reading frames. `reason`
 * becomes the cause of the stream's error.
 */
export function cancel(stream: ClientHttp2Stream, reason?: unknown): void {
  // The only other way to send CANCEL is close(), which would first end the body as if the upload were complete.
  addAbortSignal(AbortSignal.abort(reason), stream);
}
