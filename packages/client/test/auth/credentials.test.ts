import {
  ArgumentError,
  basicAuth,
  bearerAuth,
  ConfigError,
  FeignClient,
  forwardHeaders,
  Get,
  remote,
  withOptions,
  type Interceptor,
} from 'feign-ts';
import { createServer } from 'node:http';
import { inspect } from 'node:util';
import { json, listen, rejection, serve, testFeign } from '../../../../test/support';

@FeignClient('echo')
abstract class Echo {
  @Get('/headers')
  headers(): Promise<Record<string, string>> {
    return remote();
  }
}

async function echoThrough(...interceptors: Interceptor[]) {
  const server = await serve((request, response) => json(response, request.headers));
  const feign = testFeign({ defaults: { servers: [server.address], interceptors, logLevel: 'HEADERS' } });
  return { server, feign, echo: feign.client(Echo) };
}

describe('basicAuth', () => {
  test.each([
    ['Aladdin', 'open sesame', 'Basic QWxhZGRpbjpvcGVuIHNlc2FtZQ=='],
    ['test', '123£', 'Basic dGVzdDoxMjPCow=='],
    ['key', '', 'Basic a2V5Og=='],
  ])('sends %s and %s', async (username, password, header) => {
    const { echo } = await echoThrough(basicAuth(username, password));
    expect((await echo.headers()).authorization).toBe(header);
  });

  test('refuses what cannot be sent when it is made', () => {
    expect(() => basicAuth('a:b', 'c')).toThrow("basicAuth: the username cannot hold a ':'");
    expect(() => basicAuth('a', undefined as never)).toThrow('the password must be a string, but is undefined');
  });
});

describe('bearerAuth', () => {
  test('the later of two credentials wins', async () => {
    const { echo } = await echoThrough(basicAuth('a', 'b'), bearerAuth('t0ken'));
    expect((await echo.headers()).authorization).toBe('Bearer t0ken');
  });

  test('a function is asked for each call, and may give nothing', async () => {
    const { echo } = await echoThrough(bearerAuth(async ({ attributes }) => attributes.token as string | undefined));
    expect((await withOptions(echo, { attributes: { token: 'a' } }).headers()).authorization).toBe('Bearer a');
    expect(await echo.headers()).not.toHaveProperty('authorization');
  });

  test.each([undefined, '', 'Bearer hunter2', 'hunter2\n'])('refuses the token %j without quoting it', (token) => {
    expect(() => bearerAuth(token as string)).toThrow(ConfigError);
    expect(() => bearerAuth(token as string)).not.toThrow('hunter2');
  });

  test('a bad token from a function fails the call, and nothing is sent', async () => {
    const { echo, server } = await echoThrough(bearerAuth(() => 'hunter2\r\nx: y'));
    const error = await rejection(echo.headers());
    expect(error).toBeInstanceOf(ArgumentError);
    expect(error.message).toMatch(/^\[Echo#headers] bearerAuth: the token must be printable ASCII/);
    expect(inspect(error)).not.toContain('hunter2');
    expect(server.requests).toEqual([]);
  });
});

test('credentials show in no log line, explanation or printed interceptor', async () => {
  const interceptors = [basicAuth('ann', 'hunter2'), bearerAuth('hunter2')];
  const { echo, feign } = await echoThrough(...interceptors);
  await echo.headers();
  const printed = inspect([feign.lines, feign.explain(Echo), interceptors], { depth: null, showHidden: true });
  expect(printed).toContain('authorization: ***');
  expect(printed).toContain('[function bearerAuth]');
  expect(printed).not.toContain('hunter2');
});

describe('forwardHeaders', () => {
  test('concurrent incoming requests each pass on their own chosen headers, and no others', async () => {
    const forward = forwardHeaders(['X-Request-Id', 'authorization', 'x-absent']);
    const { echo } = await echoThrough(forward);
    const ids = ['1', '2', '3', '4'];
    let arrived = 0;
    let release: () => void;
    const allArrived = new Promise<void>((resolve) => (release = resolve));
    const gateway = await listen(
      createServer((request, response) =>
        forward.middleware(request, response, async () => {
          if (++arrived === ids.length) release();
          await allArrived;
          json(response, await echo.headers());
        }),
      ),
    );
    const seen = await Promise.all(
      ids.map(async (id) => {
        const headers = { 'x-request-id': id, authorization: `Bearer ${id}`, cookie: 'private' };
        return (await fetch(gateway.url, { headers })).json() as Promise<object>;
      }),
    );
    expect(seen).toMatchObject(ids.map((id) => ({ 'x-request-id': id, authorization: `Bearer ${id}` })));
    expect(seen.flatMap(Object.keys).filter((name) => /cookie|absent/.test(name))).toEqual([]);
    expect(await echo.headers()).not.toHaveProperty('x-request-id');
  });

  test.each([[{ 'X-Tenant': 'a' }], [new Headers({ 'X-Tenant': 'a' })], [new Map([['x-tenant', 'a']])]])(
    'reads %p, from run or from the application',
    async (headers) => {
      const forward = forwardHeaders(['x-tenant']);
      const scoped = await echoThrough(forward);
      expect((await forward.run(headers, () => scoped.echo.headers()))['x-tenant']).toBe('a');
      const asked = await echoThrough(forwardHeaders(['x-tenant'], () => headers));
      expect((await asked.echo.headers())['x-tenant']).toBe('a');
    },
  );

  test("the call's own header wins, but not the built-in user agent", async () => {
    const incoming = { 'x-tenant': 'outside', 'user-agent': 'browser', get: 'a header, not a method' };
    const { echo } = await echoThrough(forwardHeaders(['x-tenant', 'user-agent'], () => incoming));
    const seen = await withOptions(echo, { headers: { 'X-Tenant': 'own' } }).headers();
    expect(seen).toMatchObject({ 'x-tenant': 'own', 'user-agent': 'browser' });
  });

  test.each(['Host', 'content-length', 'transfer-encoding', 'no name'])('refuses to forward %s', (name) => {
    expect(() => forwardHeaders([name])).toThrow(ConfigError);
    expect(() => forwardHeaders([name])).toThrow(`'${name}'`);
  });
});
