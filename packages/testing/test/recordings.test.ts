import { bearerAuth, date, defineClient, plain, route, sse, type FeignOptions } from 'feign-ts';
import { createStubs, recordTo } from 'feign-ts/testing';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Readable } from 'node:stream';
import { buffer } from 'node:stream/consumers';
import { gzipSync } from 'node:zlib';
import { json, rejection, reply, serve, testFeign, type Handler } from '../../../test/support';
import { folderWith } from '../../../test/support/generated';

const routes = {
  find: route('GET /items/{id}', { args: { q: 'query', api_key: 'query' } }),
  add: route('POST /items', { body: true }),
  upload: route('POST /files', { args: { file: 'part', password: 'part', note: 'part' } }),
  form: route('POST /form', { args: { user: 'field', password: 'field' } }),
  bytes: route('GET /bytes', { returns: 'bytes' }),
  stream: route('GET /bytes', { returns: 'stream' }),
  text: route('GET /text', { returns: 'text' }),
  events: route('GET /events', { returns: sse(plain()) }),
  session: route('GET /session', { returns: plain({ tokenExpiresAt: date() }) }),
};
const Items = defineClient('items', routes);
const Others = defineClient('others', routes);

const echo: Handler = ({ url, body }, response) => json(response, { url, size: body.length });

/** Runs the same calls against a server, and then from their recording. */
async function recording(
  handler: Handler,
  calls: (client: any, others: any) => Promise<unknown>,
  options: FeignOptions = {},
  base = '',
) {
  const file = join(folderWith(), 'new', 'calls.har');
  const server = await serve(handler);
  const servers = [server.url + base];
  const feign = testFeign({
    ...options,
    services: { items: { servers }, others: { servers } },
    plugins: [recordTo(file)],
  });
  const live = await calls(feign.client(Items), feign.client(Others));
  // It is whole before the runtime closes.
  JSON.parse(readFileSync(file, 'utf8'));
  await feign.close();
  await server.stop();
  const offline = replaying(file, options);
  return { live, again: await calls(offline.items, offline.others), text: readFileSync(file, 'utf8'), ...offline };
}

function replaying(file: string, options: FeignOptions = {}) {
  const stubs = createStubs();
  stubs.replay(file);
  const feign = testFeign(stubs.options(options));
  return { stubs, feign, items: feign.client(Items) as any, others: feign.client(Others) as any };
}

test('concurrent calls each get their own reply again, whatever their host and its path', async () => {
  const { live, again, text } = await recording(
    echo,
    (items) =>
      Promise.all(
        Array.from({ length: 50 }, (_, id) =>
          id % 2 ? items.find({ id: `é/${id}`, q: 'a b&c' }) : items.add({ body: { text: 'x'.repeat(id) } }),
        ),
      ),
    {},
    '/v1',
  );
  expect(again).toEqual(live);
  expect(JSON.parse(text).log).toMatchObject({ version: '1.2', entries: { length: 50 } });
});

test('equal requests get their replies in order, for each service, and the last stays', async () => {
  let count = 0;
  const calls = async (items: any, others: any) => [
    await items.find({ id: 1 }),
    await others.find({ id: 1 }),
    await items.find({ id: 1 }),
  ];
  const { live, again, items } = await recording(
    (_, response) => json(response, ++count, count === 1 ? 503 : 200),
    calls,
  );
  expect([live, again, await items.find({ id: 1 })]).toEqual([[2, 3, 4], [2, 3, 4], 4]);
});

test('bytes, charsets, compression, digits, errors and streams come back as they came', async () => {
  const bytes = Buffer.from([0, 255, 254, 1]);
  const answers: Record<string, Handler> = {
    '/bytes': reply(200, bytes, { 'content-type': 'application/pdf' }),
    '/text': reply(200, Buffer.from('café', 'latin1'), { 'content-type': 'text/plain; charset=iso-8859-1' }),
    '/items/1': reply(200, gzipSync('{"id":9007199254740993}'), {
      'content-type': 'application/json',
      'content-encoding': 'gzip',
    }),
    '/items/2': reply(409, { reason: 'taken' }),
    '/events': (_, response) => {
      response.writeHead(200, { 'content-type': 'text/event-stream' }).write('data: {"n":1}\n\n');
      setImmediate(() => response.end('data: {"n":2}\n\n'));
    },
  };
  const { live, again } = await recording(
    (request, response) => answers[request.url]!(request, response),
    async (items) => [
      await items.bytes(),
      await buffer(await items.stream()),
      await items.text(),
      await items.find({ id: 1 }),
      (await rejection(items.find({ id: 2 }))).body,
      await Readable.from(await items.events())
        .map(({ data }) => data.n)
        .toArray(),
    ],
  );
  expect(live).toEqual([bytes, bytes, 'café', { id: 9007199254740993n }, { reason: 'taken' }, [1, 2]]);
  expect(again).toEqual(live);
});

test('a stream that was left early gives what had come, and does not pass for whole', async () => {
  const first = async (items: any) => {
    for await (const { data } of await items.events()) return data;
  };
  const endless: Handler = (_, response) =>
    response.writeHead(200, { 'content-type': 'text/event-stream' }).write('data: {"n":1}\n\n');
  const { again, items } = await recording(endless, first);
  expect(again).toEqual({ n: 1 });
  expect((await rejection(Readable.from(await items.events()).toArray())).message).toMatch(/recording ends here/);
});

test('uploads fit by their content, whatever their boundary, also as streams', async () => {
  const upload = (items: any, byte: number) =>
    items.upload({ file: Readable.from([Buffer.from([255, byte])]), note: 'n' });
  const { live, again, items } = await recording(echo, async (client) => [
    await upload(client, 1),
    await client.upload({ file: new Blob(['text']), note: 'longer' }),
    await client.add({ body: Readable.from(['a', 'b']) }),
  ]);
  expect(again).toEqual(live);
  expect((await rejection(upload(items, 2))).message).toMatch(/It differs in the body's field 'file'$/);
});

test('no secret is written, and the recording still answers', async () => {
  const session =
    '{"access_token":"hunter2","tokenCount":424242,"tokenExpiresAt":"2031-02-03T04:05:06Z","credentials":{"list":["hunter2"],"isSet":true},' +
    '"pin":"hunter2","link":"http://a/?token=hunter2\\"","echo":"hunter2-bearer","inner":"{\\"password\\":\\"hunter2\\"}","price":1.10}';
  const headers = { 'content-type': 'application/json', 'set-cookie': 'id=hunter2', location: '/next?api_key=hunter2' };
  const events = reply(200, 'data: {"token":"hunter2"}\n\n', { 'content-type': 'text/event-stream' });
  const { again, text, items } = await recording(
    (request, response) => (request.url === '/events' ? events : reply(200, session, headers))(request, response),
    async (client) => {
      await client.find({ id: 1, api_key: 'hunter2' });
      await client.add({ body: { user: 'ada', password: 'hunter2', nested: [{ pin: 424242 }] } });
      await client.form({ user: 'ada', password: 'hunter2' });
      await client.upload({ file: Buffer.from([255]), password: 'hunter2', note: '{"secret":"hunter2"}' });
      await Readable.from(await client.events()).toArray();
      return client.session();
    },
    {
      defaults: {
        interceptors: [bearerAuth('hunter2-bearer')],
        headers: { cookie: 'a=hunter2' },
        redact: { fields: ['pin'] },
      },
    },
  );
  const decoded = JSON.parse(text).log.entries.map(({ request }: any) =>
    Buffer.from(request.postData?.text ?? '', 'base64').toString(),
  );
  expect(text + decoded.join()).not.toMatch(/hunter2|424242|2031/);
  expect(text).toContain('1.10');
  expect(again).toMatchObject({
    access_token: '***',
    tokenCount: 0,
    tokenExpiresAt: new Date(0),
    credentials: { list: ['***'], isSet: true },
  });
  await items.add({ body: { nested: [{ pin: 1 }], password: 'another', user: 'ada' } });
  expect((await rejection(items.add({ body: { user: 'bob', password: 'x', nested: [{ pin: 1 }] } }))).message).toMatch(
    /differs in the body\.user$/,
  );
});

test('a request with no recording fails past any retry, and shows the nearest. A stub wins', async () => {
  const { items, stubs } = await recording(echo, async (client) => [
    await client.find({ id: 1, q: 'a' }),
    await client.add({ body: {} }),
  ]);
  const before = stubs.requests.length;
  const error = await rejection(items.find({ id: 1, q: 'b' }));
  expect([error.code, stubs.requests.length - before]).toEqual(['FEIGN_CONTRACT', 1]);
  expect(error.message).toMatch(
    /nearest recording is GET \/items\/1\?q=a \(.*calls\.har, log\.entries\[0]\)\. It differs in the query parameter 'q'$/,
  );
  stubs.method(Items, 'add').returns('stubbed');
  expect(await items.add({ body: {} })).toBe('stubbed');
  stubs.reset();
  expect((await rejection(items.find({ id: 1, q: 'a' }))).message).not.toContain('recording');
});

test('an earlier recording stays until there is a new request, and a place that cannot be written is refused at once', async () => {
  const folder = folderWith({ 'old.har': 'old' });
  await testFeign({ plugins: [recordTo(join(folder, 'old.har'))] }).close();
  expect(readFileSync(join(folder, 'old.har'), 'utf8')).toBe('old');
  expect(() => testFeign({ plugins: [recordTo(join(folder, 'old.har', 'x.har'))] })).toThrow(
    /recordTo cannot write to .*x\.har/,
  );
});

describe("a browser's file", () => {
  const entry = (path: string, response: object, request = {}) => ({
    request: { method: 'GET', url: `https://shop.test${path}`, ...request },
    response: { status: 200, headers: [], ...response },
  });
  const giving = (value: unknown) => ({ content: { mimeType: 'application/json', text: JSON.stringify(value) } });
  const fileOf = (content: unknown) => join(folderWith({ 'a.har': content }), 'a.har');
  const entries = [
    entry('/items/1?q=a+b', { status: 0 }),
    entry('/items/1?q=a+b', {
      ...giving(1),
      headers: [
        { name: 'Content-Encoding', value: 'br' },
        { name: ':status', value: '200' },
      ],
    }),
    entry('/items/2', { status: 302, headers: [{ name: 'Location', value: '/items/3' }] }),
    entry('/items/3', { status: 304, ...giving('é') }),
    entry('/items/4', { content: { size: 12, mimeType: 'application/json' } }),
    entry('/form', giving(5), { method: 'POST', postData: { params: [{ name: 'user', value: 'ada' }] } }),
  ];
  const text = JSON.stringify({ log: { entries } }, null, 2);

  test.each([
    ['as it is', text],
    ['with a byte order mark and CRLF', `\ufeff${text.replaceAll('\n', '\r\n')}`],
    ['as UTF-16', Buffer.from(`\ufeff${text}`, 'utf16le')],
  ])('replays %s', async (_, content) => {
    const { items } = replaying(fileOf(content));
    expect([
      await items.find({ id: 1, q: 'a b' }),
      await items.find({ id: 2 }),
      await items.form({ user: 'ada' }),
    ]).toEqual([1, 'é', 5]);
    expect((await rejection(items.find({ id: 4 }))).message).toMatch(/lacks the body of its reply \(.*entries\[4]\)/);
  });

  test.each<[unknown, string]>([
    ['', 'is empty'],
    ['{\n"log": {\n"entries": [,]\n}}', 'is not valid JSON at line 3'],
    ['{\n"log": {\n\n"entries": [\n', 'is not valid JSON at line 4'],
    [{ entries: [] }, 'needs an array at log.entries, but has nothing'],
    [{ log: { entries: [entries[0], {}] } }, 'needs an object at log.entries[1].request'],
    [{ log: { entries: [entry('', {}, { url: '/x' })] } }, 'needs a whole URL at log.entries[0].request.url'],
    [{ log: { entries: [entry('/', { status: '200' })] } }, 'needs an HTTP status at log.entries[0].response.status'],
    [{ log: { entries: [entry('/', { headers: [{ name: 'a' }] })] } }, 'at log.entries[0].response.headers[0].value'],
    [
      { log: { entries: [entry('/', { content: { text: '{}', encoding: 'base64' } })] } },
      'base64 at log.entries[0].response.content.text',
    ],
  ])('that holds %j is refused, with the place', (content, problem) => {
    const file = fileOf(content);
    expect(() => createStubs().replay(file)).toThrow(
      expect.objectContaining({ code: 'FEIGN_CONFIG', file, message: expect.stringContaining(problem) }),
    );
  });

  test('that is missing is refused, and one that is mended is read anew', async () => {
    const file = join(folderWith(), 'none.har');
    expect(() => createStubs().replay(file)).toThrow(/none\.har cannot be read/);
    writeFileSync(file, text);
    expect(await replaying(file).items.find({ id: 3 })).toBe('é');
  });
});

test('requests that differ only in a masked value get their own replies, in any order', async () => {
  const find = (items: any, keys: string[]) => Promise.all(keys.map((api_key) => items.find({ id: 1, api_key })));
  const { items, text } = await recording(
    ({ url }, response) => json(response, url.length),
    async (live) => [await find(live, ['red']), await find(live, ['green']), await find(live, ['purple'])],
  );
  const [purple, red, green] = await find(items, ['purple', 'red', 'green']);
  expect([purple - red, green - red, /green|purple/.test(text)]).toEqual([3, 2, false]);
});

test('pages replay to their end, though their tokens are masked', async () => {
  const { live, again } = await recording(
    ({ url }, response) => {
      const page = Number(/api_key=(\d)/.exec(url)?.[1] ?? 0);
      json(response, { page, nextToken: page < 2 ? String(page + 1) : '' });
    },
    async (items) => {
      const pages = [await items.find({ id: 1 })];
      while (pages.at(-1).nextToken && pages.length < 9)
        pages.push(await items.find({ id: 1, api_key: pages.at(-1).nextToken }));
      return pages.map(({ page }) => page);
    },
  );
  expect([live, again]).toEqual([
    [0, 1, 2],
    [0, 1, 2],
  ]);
});

test("masking keeps a link whole, and reaches across an event's lines", async () => {
  const headers = { 'content-type': 'text/event-stream', link: '</n?token=SECRET>; rel="next"' };
  const { again, text } = await recording(
    reply(200, 'data: {"password":\r\ndata: "SECRET","n":1}\r\n\r\n', headers),
    async (items) => {
      for await (const { data } of await items.events()) return data;
    },
  );
  expect([again, text.includes('SECRET')]).toEqual([{ password: '***', n: 1 }, false]);
  expect(text).toContain('</n?token=***>; rel=');
});
