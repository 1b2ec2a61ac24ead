// The transport suite over HTTP/2 as nginx speaks it. nginx passes each request on to the test's peer, unbuffered.
import { chmodSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { join } from 'node:path';
import { deadAddress, listen } from '../../../test/support';
import { createAuthority } from '../../../test/support/certificates';
import { describeWith, freePort, startServer, suiteFolder, type RealServer } from '../../../test/support/real-servers';
import { listenerFor } from './carriers';
import { transportSuite } from './suite';

describeWith(['nginx'], 'HTTP/2 to nginx', () => {
  const authority = createAuthority();
  const folder = suiteFolder();
  /** One for each peer that a test can have. */
  const lines: { secure: number; cleartext: number; peer: number }[] = [];
  const upstreams: { stop(): Promise<void> }[] = [];
  let nginx: RealServer;

  beforeAll(async () => {
    while (lines.length < 2)
      lines.push({ secure: await freePort(), cleartext: await freePort(), peer: await freePort() });
    const write = (name: string, text: string) => (
      writeFileSync(join(folder.path, name), text),
      join(folder.path, name)
    );
    const { cert, key } = authority.issue('127.0.0.1');
    // Started by root, nginx works as another user.
    chmodSync(folder.path, 0o777);
    const servers = lines.map(
      ({ secure, cleartext, peer }) => `server {
        listen 127.0.0.1:${secure} ssl http2; listen 127.0.0.1:${cleartext} http2;
        location / { proxy_pass http://127.0.0.1:${peer}; }
      }`,
    );
    const config = `
      daemon off; pid nginx.pid; error_log stderr; events {}
      http {
        access_log off; client_max_body_size 0;
        ${['client_body', 'proxy', 'fastcgi', 'uwsgi', 'scgi'].map((kind) => `${kind}_temp_path ${kind};`).join(' ')}
        ssl_certificate ${write('cert.pem', cert)}; ssl_certificate_key ${write('key.pem', key)};
        proxy_http_version 1.1; proxy_buffering off; proxy_request_buffering off; proxy_redirect off;
        ${servers.join('\n')}
      }`;
    const args = ['-e', 'stderr', '-p', folder.path, '-c', write('nginx.conf', config)];
    nginx = await startServer('nginx', args, { port: lines[0]!.secure });
  });
  afterAll(() => nginx.stop());

  describe.each([
    ['with TLS', 'https', 'secure'],
    ['by prior knowledge', 'http', 'cleartext'],
  ] as const)('%s', (name, scheme, port) =>
    transportSuite({
      name,
      // nginx answers 502 for a peer that breaks before its headers.
      lacks: ['a direct line'],
      async reach(peers, settings) {
        const servers = peers.map(async (peer, index) => {
          if (peer === 'dead') return `${scheme}://${await deadAddress()}`;
          await upstreams[index]?.stop();
          upstreams[index] = await listen(createServer(listenerFor(peer)), '127.0.0.1', lines[index]!.peer);
          return `${scheme}://127.0.0.1:${lines[index]![port]}`;
        });
        const own = { http2: 'prior-knowledge', tls: { ca: authority.ca } } as const;
        return { services: { api: { servers: await Promise.all(servers), ...own, ...settings } } };
      },
    }),
  );
});
