import type { TLSSocket } from 'node:tls';

/** Throws if a trusted certificate is for another name. Node checks that by itself, but some releases of Bun do not. */
export function requireServerName(socket: TLSSocket, name: string): void {
  // A resumed session shows no certificate, and was checked when it began.
  if (!socket.authorized || socket.isSessionReused()) return;
  const error = process.getBuiltinModule('node:tls').checkServerIdentity(name, socket.getPeerCertificate());
  if (error) throw error;
}
