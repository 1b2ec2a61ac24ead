import type { Socket } from 'node:net';

type WriteCallback = (error?: NodeJS.ErrnoException | null) => void;

/**
 * A server that refuses an upload often answers and closes at once. The next write then fails, and Node would destroy
 * the socket with that answer unread. So such an error is held back, and the reading side ends the socket.
 */
export function readPastWriteErrors(socket: Socket): void {
  const held =
    (done: WriteCallback): WriteCallback =>
    (error) => {
      if (socket.destroyed || (error?.code !== 'EPIPE' && error?.code !== 'ECONNRESET')) done(error);
      else socket.once('close', () => done(error));
    };
  const [write, writev] = [socket._write.bind(socket), socket._writev!.bind(socket)];
  socket._write = (chunk, encoding, done) => write(chunk, encoding, held(done));
  socket._writev = (chunks, done) => writev(chunks, held(done));
}

/**
 * Node reports a reset that follows the last bytes as a normal end. But after a reset the socket has no remote port.
 */
export function wasReset(socket: Socket): boolean {
  return socket.errored !== null || socket.remotePort === undefined;
}
