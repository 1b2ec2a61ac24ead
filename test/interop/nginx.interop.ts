import { Get, PathVariable, Post, Put, RequestBody, type ServiceSettings } from 'feign-ts';
import { createHash, randomBytes } from 'node:crypto';
import { chmodSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Readable } from 'node:stream';
import { rejection } from '../support';
import { createAuthority } from '../support/certificates';
import { callOn } from '../support/endpoint';
import { describeWith, freePort, startServer, suiteFolder, type RealServer } from '../support/real-servers';

const authority = createAuthority();
const { ca } = authority;
const digest = (bytes: Buffer) => createHash('sha256').update(bytes).digest('hex');

describeWith(['nginx', 'tinyproxy'], 'nginx and tinyproxy', () => {
  const folder = suiteFolder();
  const running: RealServer[] = [];
  const at = { plain: '', tls: '', mutual: '', proxy: '' };

  beforeAll(async () => {
    const [plain, tls, mutual, proxy] = [await freePort(), await freePort(), await freePort(), await freePort()];
    Object.assign(at, {
      plain: `http://127.0.0.1:${plain}`,
      tls: `https://127.0.0.1:${tls}`,
      mutual: `https://127.0.0.1:${mutual}`,
      proxy: `127.0.0.1:${proxy}`,
    });
    const write = (name: string, text: string) => (
      writeFileSync(join(folder.path, name), text),
      join(folder.path, name)
    );
    const { cert, key } = authority.issue('127.0.0.1');
    // Started by root, nginx works as another user.
    mkdirSync(join(folder.path, 'files'));
    for (const path of [folder.path, join(folder.path, 'files')]) chmodSync(path, 0o777);
    write('files/long.json', JSON.stringify(Array.from({ length: 5000 }, (_, index) => index)));

    const locations = `
      location /about { return 200 "$server_protocol $connection $ssl_client_s_dn"; }
      location /path/ { return 200 $uri; }
      location /files/kept/ { root ${folder.path}; dav_methods PUT; create_full_put_path on; expires 60s; gzip_vary on; }
      location /files/ { root ${folder.path}; dav_methods PUT; dav_access all:r; }`;
    const temporaryPaths = ['client_body', 'proxy', 'fastcgi', 'uwsgi', 'scgi'].map(
      (kind) => `${kind}_temp_path ${kind};`,
    );
    const nginxConfig = `
      daemon off; pid nginx.pid; error_log stderr; events {}
      http {
        access_log off; ${temporaryPaths.join(' ')}
        types { application/json json; } default_type text/plain; client_max_body_size 0;
        gzip on; gzip_types application/json; keepalive_requests 50;
        ssl_certificate ${write('cert.pem', cert)}; ssl_certificate_key ${write('key.pem', key)};
        server { listen 127.0.0.1:${plain}; ${locations} }
        server { listen 127.0.0.1:${tls} ssl http2; ${locations} }
        server {
          listen 127.0.0.1:${mutual} ssl; ssl_verify_client on; ssl_client_certificate ${write('ca.pem', ca)}; ${locations}
        }
      }`;
    running.push(
      await startServer('nginx', ['-e', 'stderr', '-p', folder.path, '-c', write('nginx.conf', nginxConfig)], {
        port: plain,
      }),
    );
    const proxyConfig = `Port ${proxy}\nListen 127.0.0.1\nBasicAuth ada secret\nLogLevel Connect\nMaxClients 20\n`;
    running.push(await startServer('tinyproxy', ['-d', '-c', write('tinyproxy.conf', proxyConfig)], { port: proxy }));
  });
  afterAll(() => Promise.all(running.map((server) => server.stop())));

  const on = (
    url: string,
    settings: ServiceSettings,
    mapping: any = Get('/about'),
    ...parameters: ParameterDecorator[]
  ) => callOn({ servers: [url], ...settings, tls: { ca, ...settings.tls } }, mapping, parameters).call;

  test('nginx reads a path value as it was meant', async () => {
    const value = 'a b+c?d#e;%41é';
    expect(await on(at.plain, {}, Get('/path/{value}'), PathVariable('value'))(value)).toBe(`/path/${value}`);
  });

  test.each([false, true])('its gzip is decoded, and it stores a streamed upload whole; http2: %s', async (http2) => {
    expect(await on(at.tls, { http2 }, Get('/files/long.json'))()).toHaveLength(5000);
    const chunks = Array.from({ length: 40 }, () => randomBytes(200_000));
    await on(at.tls, { http2 }, Put(`/files/${http2}.bin`), RequestBody())(Readable.from(chunks));
    expect(digest(readFileSync(join(folder.path, 'files', `${http2}.bin`)))).toBe(digest(Buffer.concat(chunks)));
    const stream = await on(at.tls, { http2 }, Get(`/files/${http2}.bin`, { returns: 'stream' }))();
    expect(digest(Buffer.concat(await stream.toArray()))).toBe(digest(Buffer.concat(chunks)));
  });

  test.each([false, true])('its files are cached, revalidated, and dropped by a PUT; http2: %s', async (http2) => {
    const { feign, clock } = callOn({ servers: [at.tls], tls: { ca }, http2, cache: true }, Get('/'));
    const url = `http://api/files/kept/${http2}.json`;
    const statuses: unknown[] = [];
    feign.on('attempt', ({ status }) => statuses.push(status));
    const read = async () => ((await feign.restTemplate.getForObject(url)) as number[]).length;
    await feign.restTemplate.put(url, Array(500).fill(1));
    const lengths = [await read(), await read()];
    clock.skip(60_000);
    lengths.push(await read(), await read());
    await feign.restTemplate.put(url, Array(600).fill(1));
    expect([...lengths, await read()]).toEqual([500, 500, 500, 500, 600]);
    expect(statuses).toEqual([201, 200, 304, 204, 200]);
  });

  test('concurrent calls share one HTTP/2 connection', async () => {
    const about = on(at.tls, { http2: true });
    const answers = new Set(await Promise.all(Array.from({ length: 40 }, () => about())));
    expect([...answers]).toEqual([expect.stringMatching(/^HTTP\/2\.0 \d+ $/)]);
  });

  test.each([false, true])('no POST is lost as it retires its connections; http2: %s', async (http2) => {
    const post = on(at.tls, { http2 }, Post('/about'), RequestBody());
    const answers = new Set<string>();
    const caller = async () => {
      for (let call = 0; call < 120; call++) answers.add(await post({ call }));
    };
    await Promise.all(Array.from({ length: 8 }, caller));
    expect(answers.size).toBeGreaterThanOrEqual(960 / 50);
  });

  test('it sees a client certificate, and refuses a call without one', async () => {
    expect(await on(at.mutual, { tls: authority.issue('billing') })()).toMatch(/ CN=billing$/);
    expect((await rejection(on(at.mutual, {})())).status).toBe(400);
  });

  test('tinyproxy passes on plain calls, and tunnels TLS and HTTP/2', async () => {
    const proxy = `http://ada:secret@${at.proxy}`;
    expect(await on(at.plain, { proxy })()).toMatch(/^HTTP\/1/);
    expect(await on(at.tls, { proxy, http2: true })()).toMatch(/^HTTP\/2/);
  });

  test('tinyproxy refuses calls without credentials', async () => {
    const proxy = `http://${at.proxy}`;
    expect((await rejection(on(at.plain, { proxy })())).status).toBe(407);
    expect(await rejection(on(at.tls, { proxy })())).toMatchObject({
      sent: false,
      message: expect.stringContaining('407'),
    });
  });
});
