import type { ClientHttp2Stream } from 'node:http2';
import type { WireController, WireHandler } from './connection';
import { cancel } from './http2-request';
import { groupHeaders } from './response-headers';

/** Hands what arrives on a stream to `handler` in order: the headers, every chunk, and then one end. */
export function relayReply(stream: ClientHttp2Stream, handler: WireHandler, errorOf: () => Error): WireController {
  let hasReply = false;
  const controller: WireController = {
    abort: (reason) => cancel(stream, reason),
    pause: () => stream.pause(),
    resume: () => stream.resume(),
  };
  const forward = (chunk: Buffer): void => handler.onResponseData(controller, chunk);

  stream.on('headers', (headers: { ':status'?: number }) =>
    handler.onResponseStart(controller, headers[':status'] ?? 100, {}, ''),
  );
  stream.once('response', (headers: { ':status'?: number }, _flags: number, rawHeaders: string[]) => {
    hasReply = headers[':status']! >= 200;
    handler.onResponseStart(controller, headers[':status']!, groupHeaders(rawHeaders), '');
    // The data listener is added only now. Node reports the headers a tick late, so chunks could otherwise come first.
    stream.on('data', forward);
  });

  onEnd(stream, (isWhole) => {
    // What Node still holds for a slow reader would be lost when the stream or its session is destroyed.
    stream.off('data', forward);
    for (let chunk: Buffer | null; (chunk = stream.read() as Buffer | null) !== null;) forward(chunk);
    if (!isWhole || !hasReply) return handler.onResponseError(controller, errorOf());
    handler.onResponseEnd();
    if (handler.awaitsUpload) return failIfClosed(stream, handler, controller);
    if (stream.writableEnded && stream.writableLength === 0) stream.resume();
    else cancel(stream);
  });
  return controller;
}

/** After its reply, a server may reset the stream to say that it wants no more of the body. */
function failIfClosed(stream: ClientHttp2Stream, handler: WireHandler, controller: WireController): void {
  const fail = (): unknown =>
    handler.awaitsUpload && handler.onResponseError(controller, new Error('it closed the stream'));
  // The news of the last write may be two turns behind.
  const onClosed = (): void => void setImmediate(() => setImmediate(fail));
  if (stream.closed) onClosed();
  else stream.once('close', onClosed);
  stream.resume();
}

/**
 * Calls back once, when nothing more can arrive. Node emits the same events for a finished reply and for one that was
 * reset with NO_ERROR. But only a finished reply ends its data while the stream is still open.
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
