import type { IncomingMessage } from 'node:http';

const LOOPBACK_PEER = /^(?:(?:::ffff:)?127\.[\d.]+|::1)$/;
/** Another name may be a site that has pointed its DNS at this machine. */
const LOOPBACK_HOST = /^(?:localhost|127(?:\.\d+){3}|\[::1])(?::\d+)?$/i;
const OF_PROXY = /^(?:forwarded|x-forwarded-.*|x-real-ip|via)$/;

/** Whether the request comes from this machine, and not through a proxy on it. */
export function isLocal({ socket, headers }: IncomingMessage): boolean {
  return (
    LOOPBACK_PEER.test(socket.remoteAddress ?? '') &&
    LOOPBACK_HOST.test(String(headers.host ?? headers[':authority'])) &&
    !Object.keys(headers).some((name) => OF_PROXY.test(name))
  );
}
