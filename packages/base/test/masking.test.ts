import fc from 'fast-check';
import { Get, Post, RequestBody } from 'feign-ts';
import { createServer } from 'node:net';
import { inspect } from 'node:util';
import { listen, rejection, reply, testFeign } from '../../../test/support';
import { callOn, endpoint } from '../../../test/support/endpoint';

/** Every way in which an error or a log line gets printed. Node prints an uncaught error without `inspect.custom`. */
const printed = (error: Error, lines: string[] = []) =>
  [error.message, inspect(error), inspect(error, { customInspect: false }), JSON.stringify(error), ...lines].join('\n');

test.each([
  ['{"credentials":{"a":["x}",{"b":"SECRET"}]},"kept":1}', 'application/json'],
  ['{"tokens":[["SECRET"]],"kept":1}', 'application/json'],
  [JSON.stringify({ message: '{"password":"a\\"SECRET","kept":1}' }), 'application/json'],
  [JSON.stringify({ message: JSON.stringify({ inner: '{"token":{"v":"SECRET"},"kept":1}' }) }), 'application/json'],
  ['{"message":"bad Login(name=kept,password=SECRET)"}', 'application/json'],
  ['{"kept":1,"message":"got Authorization: Bearer SECRET"}', 'application/json'],
  ['{"kept":1,"secret":{"cut":"SECRET', 'application/json'],
  ['<a><password><![CDATA[SECRET]]></password>kept</a>', 'application/xml'],
  ['<a><ns:credentials id="1"><value>SECRET</value></ns:credentials>kept</a>', 'application/xml'],
  [`<user password="a SECRET" token='b SECRET' name="kept"/>`, 'application/xml'],
  ['{"kept":"https:\\/\\/user:SECRET@host\\/x","pass":"SECRET"}', 'application/json'],
  ['next=%2Fa%3Ftoken%3DSECRET%26kept%3D1', 'application/x-www-form-urlencoded'],
  ['user%5Bpassword%5D=SECRET&kept=1', 'application/x-www-form-urlencoded'],
])('the secret in %s is shown nowhere, and the rest is', async (body, type) => {
  const mapping = Post('', { consumes: type, logLevel: 'FULL' });
  const { call, feign } = await endpoint(mapping, [RequestBody()], reply(400, body, { 'content-type': type }));
  const error = await rejection(call(body));
  expect(printed(error, feign.lines)).not.toContain('SECRET');
  expect(error.excerpt).toContain('kept');
});

test('whatever JSON stands under a secret name is masked, at any depth of quoting', async () => {
  let body = '';
  const transport = async () => ({
    status: 200,
    headers: { 'content-type': 'application/json' },
    body: Buffer.from(body),
  });
  const { call, feign } = callOn({ servers: ['a.test:80'], transport, logLevel: 'FULL' }, Get());
  const isMasked = async (value: unknown, depth: number) => {
    const quoted = (data: unknown) =>
      Array(depth)
        .fill(0)
        .reduce((text) => JSON.stringify({ in: text }), JSON.stringify(data));
    body = quoted({ password: value, after: 1 });
    await call();
    expect(feign.lines.splice(0).at(-2)).toBe(`[Api#call] ${quoted({ password: '***', after: 1 })}`);
  };
  await fc.assert(fc.asyncProperty(fc.jsonValue({ maxDepth: 3 }), fc.nat(2), isMasked), { seed: 4, numRuns: 300 });
});

describe('the cause of an error', () => {
  test('does not show the rest of a malformed reply', async () => {
    const bytes = 'HTTP/1.1 200 OK\r\nbad header: x\r\nset-cookie: sid=SECRET\r\n\r\n';
    const server = await listen(createServer((socket) => socket.once('data', () => socket.end(bytes))));
    expect(printed(await rejection(callOn({ servers: [server.address] }, Get()).call()))).not.toContain('SECRET');
  });

  test("does not show the URL that a transport's error quotes", async () => {
    const transport = async ({ url }: any) =>
      Promise.reject(new Error('failed', { cause: new Error(`no answer from ${url}`) }));
    const settings = {
      servers: ['a.test:80'],
      transport,
      query: { token: 'SECRET', pin: 'SECRET' },
      redact: { query: ['pin'] },
    };
    const error = await rejection(callOn(settings, Get()).call());
    expect(printed(error)).not.toContain('SECRET');
    expect(inspect(error)).toContain('no answer from http://a.test/?token=***&pin=***');
  });

  test("is printed without another library's request", async () => {
    const cause = Object.assign(new Error('failed'), { code: 'E_THEIRS', token: 'SECRET', config: { auth: 'SECRET' } });
    const error = await rejection(
      callOn({ servers: ['a.test:80'], transport: () => Promise.reject(cause) }, Get()).call(),
    );
    expect([error.cause, inspect(error).includes('E_THEIRS'), inspect(error).includes('SECRET')]).toEqual([
      cause,
      true,
      false,
    ]);
  });

  test.each<[string, RequestInit?]>([
    ['http://u:SECRET@a.test:80/'],
    ['http://u:SECRET@a b/'],
    ['http://a.test:80/', { headers: { authorization: 'SECRET\nx' } }],
  ])('is masked where fetch refuses %s', async (url, init = undefined) => {
    const error = await rejection(testFeign().fetch(url, init));
    expect([error.name, printed(error).includes('SECRET')]).toEqual(['TypeError', false]);
  });
});

test('no message and no warning has a line break', async () => {
  const fail = () => {
    throw new Error('a\nforged');
  };
  const { call, feign } = await endpoint(Post(), [RequestBody()], reply(200), { isFailure: fail });
  feign.on('attempt', fail);
  expect((await rejection(call({ 'a\nb': NaN }))).message).toContain("at 'a\\nb'");
  await call({});
  expect(feign.warnings.slice(-2)).toEqual([
    expect.stringContaining('a\\nforged'),
    expect.stringContaining('a\\nforged'),
  ]);
});
