import type { ClientHttp2Stream } from 'node:http2';
import { RefusedStreamError, type WireHandler } from './connection';

const REFUSED_STREAM = 7;

/** Hands what arrives on a stream to `handler` in order: the headers, every chunk, and then one end. */
export function relayReply(stream: ClientHttp2Stream, handler: WireHandler): void {
  let hasReply = false;
  const forward = (chunk: Buffer): unknown => handler.onData(chunk) || stream.pause();

  stream.once('response', (headers: { ':status'?: number }, _flags: number, rawHeaders: string[]) => {
    hasReply = headers[':status']! >= 200;
    handler.onHeaders(headers[':status']!, rawHeaders, () => stream.resume());
    // Node reports the headers a tick late, so a stream that flowed from the start would give its first chunks before them.
    stream.on('data', forward);
  });

  onEnd(stream, (isWhole) => {
    // What Node still holds for a slow reader would be lost when the stream or its session is destroyed.
    stream.off('data', forward);
    for (let chunk: Buffer | null; (chunk = stream.read() as Buffer | null) !== null;) handler.onData(chunk);
    if (!isWhole || !hasReply) return handler.onError(errorOf(stream));
    handler.onComplete();
    if (!stream.writableEnded) stream.destroy();
  });
}

/**
 * Calls back once, when nothing more can arrive. Node's events are the same for a reply that the server finished and
 * one that it reset with NO_ERROR. The difference is that only the first ends the data while the stream is still open.
 */
function onEnd(stream: ClientHttp2Stream, listener: (isWhole: boolean) => void): void {
  const push = stream.push.bind(stream);
  let hasEnded = false;
  stream.push = (chunk: Buffer | null) => {
    if (chunk === null && !hasEnded) {
      hasEnded = true;
      process.nextTick(listener, !stream.closed && !stream.destroyed);
    }
    return push(chunk);
  };
  stream.on('error', () => {});
}

function errorOf(stream: ClientHttp2Stream): Error {
  if (stream.rstCode === REFUSED_STREAM) return new RefusedStreamError('the server refused the stream');
  return stream.errored ?? new Error('the stream closed before the reply was complete');
}
