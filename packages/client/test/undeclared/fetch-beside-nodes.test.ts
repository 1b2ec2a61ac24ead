// Makes the same call with `feign.fetch` and with Node's own.
import { createHash } from 'node:crypto';
import { getEventListeners } from 'node:events';
import { createServer } from 'node:http';
import { gzipSync } from 'node:zlib';
import { deadAddress, listen, rejection, reply, serve, testFeign, until, type Handler } from '../../../../test/support';
import { runScript } from '../../../../test/support/other-process';

type Call = (fetch: typeof globalThis.fetch, url: string) => Promise<Response>;

const plain: Call = (fetch, url) => fetch(url);
const sending =
  (init: () => RequestInit): Call =>
  (fetch, url) =>
    fetch(url, { method: 'POST', duplex: 'half', ...init() });
const digest = (algorithm: string, text: string) =>
  `${algorithm}-${createHash(algorithm).update(text).digest('base64')}`;
const redirecting =
  (status: number): Handler =>
  (request, response) =>
    (request.url === '/' ? reply(status, '', { location: '/next#part' }) : reply(200, 'ok'))(request, response);

/** What the caller and the server each see of a call. */
async function outcomeOf(fetch: typeof globalThis.fetch, server: Awaited<ReturnType<typeof serve>>, call: Call) {
  server.requests.length = 0;
  const describe = async (response: Response) => {
    const { status, statusText, ok, url, redirected, type, body, headers } = response;
    const listed = [...headers].filter(([name]) => !['date', 'connection', 'keep-alive'].includes(name));
    return {
      status,
      statusText,
      ok,
      url,
      redirected,
      type,
      hasBody: body !== null,
      headers: listed,
      text: await response.text(),
    };
  };
  const seen = await call(fetch, `${server.url}/`)
    .then((response) => Promise.all([response.clone(), response].map(describe)))
    .catch((error) => error.name);
  const requests = server.requests.map(({ method, url, headers, body }) => ({
    method,
    url,
    headers: ['content-type', 'content-length', 'transfer-encoding', 'x-a', 'cookie'].map((name) =>
      `${headers[name]}`.replace(/boundary=.*/, ''),
    ),
    body: String(body).replace(/-+formdata\S*/g, ''),
  }));
  return { seen, requests } as { seen: any; requests: typeof requests };
}

async function both(handler: Handler, call: Call) {
  const server = await serve(handler);
  const feign = testFeign({ defaults: { retry: false } });
  return { nodes: await outcomeOf(fetch, server, call), ours: await outcomeOf(feign.fetch, server, call) };
}

test.each<[string, Handler, Call]>([
  ['a plain reply', reply(200, 'ok', { 'x-b': ['1', '2'], 'set-cookie': ['a=1', 'b=2'] }), plain],
  ["the server's own status text", (_request, response) => response.writeHead(200, 'All Fine').end('ok'), plain],
  ['the status 999', (_request, response) => response.writeHead(999, 'Denied').end('no'), plain],
  ['a 404', reply(404, 'no'), plain],
  ['a 204', reply(204), plain],
  ['a 205', reply(205), plain],
  ['a 304', reply(304, '', { 'content-length': '9' }), plain],
  ['an empty 200', reply(200), plain],
  ['a header that is not ASCII', reply(200, 'ok', { 'x-b': 'K\xf6ln' }), plain],
  ['a URL object', reply(200, 'ok'), (fetch, url) => fetch(new URL(`${url}a/../b?c#d`))],
  ...Object.entries<RequestInit>({
    'text with half a surrogate pair': { method: 'POST', body: 'é\ud800' },
    'empty text': { method: 'PUT', body: '' },
    'text with its own type': { method: 'PATCH', body: '{}', headers: { 'Content-Type': 'application/json' } },
    'a GET with a body': { body: 'a' },
    'a repeated header': {
      method: 'DELETE',
      headers: [
        ['X-A', ' 1 '],
        ['x-a', '2'],
      ],
    },
    'a Headers': { headers: new Headers({ 'x-a': '1' }) },
    'a bad header': { headers: { 'x-a': 'a\nb' } },
    'headers that are null': { headers: null as any },
    'inherited options': Object.create({ method: 'POST', body: 'a' }),
  }).map(([title, init]): [string, Handler, Call] => [title, reply(200, 'ok'), (fetch, url) => fetch(url, init)]),
  ['HEAD', reply(200, 'ok'), (fetch, url) => fetch(url, { method: 'head' })],
  [
    'brackets and the like in the URL',
    reply(200),
    (fetch, url) => fetch(`${url}a[1]|^/é %zz?o[k]={1}|\`&e=é %zz#part`),
  ],
  ['a URL object', reply(200), (fetch, url) => fetch(new URL('a/../b?c', url))],
  [
    'repeated request headers',
    reply(200),
    (fetch, url) =>
      fetch(url, {
        headers: [
          ['x-a', '1'],
          ['X-A', '2'],
        ],
      }),
  ],
  ['text', reply(200), sending(() => ({ body: 'é' }))],
  ['no body', reply(200), sending(() => ({}))],
  [
    'bytes with a length',
    reply(200),
    sending(() => ({ body: new Uint8Array([65]), headers: { 'content-length': '1' } })),
  ],
  ['a Blob', reply(200), sending(() => ({ body: new Blob(['a'], { type: 'text/csv' }) }))],
  ['a form', reply(200), sending(() => ({ body: new URLSearchParams({ a: '1 2' }) }))],
  ['a stream', reply(200), sending(() => ({ body: new Blob(['a']).stream() }))],
  ['text in a Request', reply(200), (fetch, url) => fetch(new Request(url, { method: 'PUT', body: 'a' }))],
  [
    'a stream in a Request',
    reply(200),
    (fetch, url) => fetch(new Request(url, { method: 'PUT', body: new Blob(['a']).stream(), duplex: 'half' })),
  ],
  [
    'a Request as the options',
    reply(200),
    (fetch, url) => fetch(url, new Request(url, { method: 'DELETE', headers: { 'x-a': '1' } })),
  ],
  ['a GET with a body', reply(200), (fetch, url) => fetch(url, { body: 'a' })],
  ['a signal that has aborted', reply(200), (fetch, url) => fetch(url, { signal: AbortSignal.abort() })],
  ["a Request's signal", reply(200), (fetch, url) => fetch(new Request(url, { signal: AbortSignal.abort() }))],
  [
    'null in its place',
    reply(200),
    (fetch, url) => fetch(new Request(url, { signal: AbortSignal.abort() }), { signal: null }),
  ],
  ['a 302 to a POST', redirecting(302), sending(() => ({ body: 'a' }))],
  ['a 307 to a POST', redirecting(307), sending(() => ({ body: 'a' }))],
  ["redirect: 'manual'", redirecting(302), (fetch, url) => fetch(url, { redirect: 'manual' })],
  ["redirect: 'error'", redirecting(302), (fetch, url) => fetch(url, { redirect: 'error' })],
  [
    'integrity that holds',
    reply(200, 'ok'),
    (fetch, url) => fetch(url, { integrity: `${digest('sha256', 'no')} ${digest('sha512', 'ok')}` }),
  ],
  [
    'integrity that does not',
    reply(200, 'ok'),
    (fetch, url) => fetch(url, { integrity: `${digest('sha256', 'ok')} ${digest('sha384', 'no')}` }),
  ],
])('they agree on %s', async (_name, handler, call) => {
  const { ours, nodes } = await both(handler, call);
  expect(ours).toEqual(nodes);
});

describe('they differ on purpose:', () => {
  test('a decoded reply has no Content-Encoding, which would make a proxy that passes it on lie', async () => {
    const { ours, nodes } = await both(reply(200, gzipSync('ok'), { 'content-encoding': 'gzip' }), plain);
    const facts = ({ seen: [{ text, headers }] }: any) => [text, Object.fromEntries(headers)['content-encoding']];
    expect([facts(ours), facts(nodes)]).toEqual([
      ['ok', undefined],
      ['ok', 'gzip'],
    ]);
  });

  test('a missing reply is a FeignError, which says whether the request was sent', async () => {
    const url = `http://${await deadAddress()}/`;
    expect([(await rejection(testFeign().fetch(url))).name, (await rejection(fetch(url))).name]).toEqual([
      'TransportError',
      'TypeError',
    ]);
  });

  test('a cookie follows the redirect that sets it', async () => {
    const setting: Handler = (request, response) => redirecting(302)(request, response.setHeader('set-cookie', 'a=1'));
    const { ours, nodes } = await both(setting, plain);
    expect([ours, nodes].map(({ requests }) => requests[1]!.headers.at(-1))).toEqual(['a=1', 'undefined']);
  });

  test('no header of the caller follows a redirect to another origin', async () => {
    const elsewhere = await serve();
    await both(reply(302, '', { location: elsewhere.url }), (fetch, url) => fetch(url, { headers: { 'x-a': '1' } }));
    expect(elsewhere.requests.map(({ headers }) => headers['x-a'])).toEqual(['1', undefined]);
  });

  test('a redirect that would need a streamed body again is the reply', async () => {
    const { ours, nodes } = await both(
      redirecting(307),
      sending(() => ({ body: new Blob(['a']).stream() })),
    );
    expect([ours.seen[0].status, nodes.seen]).toEqual([307, 'TypeError']);
  });
});

test('a stream in a Request is sent as it is read', async () => {
  let received = '';
  const { url } = await listen(
    createServer((request, response) =>
      request.on('data', (chunk) => (received += chunk)).on('end', () => response.end()),
    ),
  );
  const { readable, writable } = new TransformStream();
  const call = testFeign().fetch(new Request(url, { method: 'POST', body: readable, duplex: 'half' }));
  const writer = writable.getWriter();
  await writer.write(Buffer.from('a'));
  await until(() => received === 'a');
  await writer.close();
  expect((await call).status).toBe(200);
});

test('a long-lived signal keeps no listener', async () => {
  const { url } = await serve();
  const { fetch } = testFeign();
  const { signal } = new AbortController();
  for (let call = 0; call < 20; call++) await (await fetch(url, Object.freeze({ signal }))).text();
  expect(getEventListeners(signal, 'abort')).toHaveLength(0);
});

test('a Response that is dropped unread frees its connection when it is collected', async () => {
  const { url } = await serve((_request, response) => response.write(Buffer.alloc(1_000_000)));
  const script = `
    const feign = require('feign-ts').createFeign();
    const active = () => Object.values(feign.snapshot().services)[0].instances[0].active;
    feign.fetch('${url}').then(() => void console.log('active', String(active()))).then(async () => {
      while (active() > 0) await new Promise((resolve) => setTimeout(resolve, 10, gc()));
      console.log('freed');
    });
  `;
  expect(await runScript(script, ['--expose-gc'])).toBe('active 1\nfreed');
});

test.each<[string, Handler]>([
  ['that has arrived', reply(200, 'abc', { 'set-cookie': 'a=1' })],
  ['that still streams', (_request, response) => response.writeHead(200).write('abc')],
  ['that was compressed', reply(200, gzipSync('abc'), { 'content-encoding': 'gzip' })],
])("a chunk of a body %s is alone in its buffer, as in Node's fetch", async (_title, handler) => {
  const reader = (await testFeign().fetch((await serve(handler)).url)).body!.getReader();
  expect(Buffer.from((await reader.read()).value!.buffer).toString()).toBe('abc');
  await reader.cancel();
});
