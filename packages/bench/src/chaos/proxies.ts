// HAProxy and nginx in front of the same instances, set up as an operator would for failing ones.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { connect, createServer } from 'node:net';
import { tmpdir } from 'node:os';
import { delimiter, join } from 'node:path';
import { listen, originOf } from '../servers/raw-http';
import type { Instance } from './instance';
import { holds } from './traffic';

interface Proxy {
  readonly program: string;
  args(file: string, folder: string): string[];
  config(port: number, upstreams: readonly string[]): string;
}

export const PROXIES: Record<string, Proxy> = {
  HAProxy: {
    program: 'haproxy',
    args: (file) => ['-db', '-f', file],
    config: (port, upstreams) => `
      global
        maxconn 256
      listen items
        mode http
        bind 127.0.0.1:${port}
        timeout connect 2s
        timeout client 10s
        timeout server 10s
        balance leastconn
        ${upstreams.map((address, index) => `server s${index} ${address} check observe layer7`).join('\n')}
`,
  },
  nginx: {
    program: 'nginx',
    args: (file, folder) => ['-p', folder, '-e', 'stderr', '-c', file],
    config: (port, upstreams) => `
      daemon off; master_process off; pid nginx.pid; error_log stderr crit;
      events {}
      http {
        access_log off;
        ${['client_body', 'proxy', 'fastcgi', 'uwsgi', 'scgi'].map((name) => `${name}_temp_path ${name};`).join(' ')}
        upstream items { least_conn; ${upstreams.map((address) => `server ${address} max_fails=5;`).join(' ')} keepalive 64; }
        server {
          listen 127.0.0.1:${port};
          location / {
            proxy_pass http://items; proxy_http_version 1.1; proxy_set_header Connection "";
            proxy_next_upstream error timeout http_500;
          }
        }
      }`,
  },
};

/** Runs `work` with the proxy's origin. Gives `undefined` if the program is not installed. */
export async function through<T>(
  proxy: Proxy,
  instances: readonly Instance[],
  work: (origin: string) => Promise<T>,
): Promise<T | undefined> {
  const path = [...(process.env.PATH ?? '').split(delimiter), '/usr/sbin']
    .map((folder) => join(folder, proxy.program))
    .find(existsSync);
  if (!path) return undefined;
  const probe = createServer();
  const port = await listen(probe);
  await once(probe.close(), 'close');
  const folder = mkdtempSync(join(tmpdir(), 'feign-ts-proxy-'));
  const file = join(folder, 'proxy.conf');
  writeFileSync(
    file,
    proxy.config(
      port,
      instances.map((instance) => `127.0.0.1:${instance.port}`),
    ),
  );
  const child = spawn(path, proxy.args(file, folder), { stdio: ['ignore', 'ignore', 'inherit'] });
  const stop = (): boolean => child.kill('SIGKILL');
  process.once('exit', stop);
  try {
    if (!(await holds(() => isListening(port), 10_000))) throw new Error(`${proxy.program} did not come up`);
    return await work(originOf(port));
  } finally {
    process.off('exit', stop);
    if (stop()) await once(child, 'exit');
    rmSync(folder, { recursive: true, force: true });
  }
}

function isListening(port: number): Promise<boolean> {
  return new Promise((resolve) => {
    const socket = connect(port, '127.0.0.1');
    socket.once('connect', () => (socket.destroy(), resolve(true))).once('error', () => resolve(false));
  });
}
