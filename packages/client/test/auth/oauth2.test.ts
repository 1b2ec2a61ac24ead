import {
  ConfigError,
  FeignClient,
  Get,
  HttpError,
  oauth2ClientCredentials,
  Post,
  remote,
  RequestBody,
  TransportError,
  withOptions,
  type OAuth2Options,
  type ServiceSettings,
} from 'feign-ts';
import { Readable } from 'node:stream';
import { text } from 'node:stream/consumers';
import { inspect } from 'node:util';
import { json, ManualClock, rejection, reply, serve, testFeign, until, type Handler } from '../../../../test/support';

@FeignClient({ name: 'orders', fallback: () => OrdersFallback })
abstract class Orders {
  /** Each gives the Authorization header that the server saw. */
  @Get('/', { returns: 'text' })
  read(): Promise<string> {
    return remote();
  }
  @Get('/', { returns: 'stream' })
  download(): Promise<Readable> {
    return remote();
  }
  @Post('/', { returns: 'text' })
  create(@RequestBody() body: unknown): Promise<string> {
    return remote(body);
  }
  @Get('/', { returns: 'text' })
  readOrDefault(): Promise<string> {
    return remote();
  }
}

class OrdersFallback {
  readOrDefault = () => 'fallback';
}

const SECRET = 'hun ter:2&';

async function setUp(options: Partial<OAuth2Options> = {}, defaults: ServiceSettings = {}) {
  let issued = 0;
  const grant =
    (fields: object = { expires_in: 300 }): Handler =>
    (_request, response) =>
      json(response, { access_token: `tok${++issued}`, token_type: 'bearer', ...fields });
  const issuer = await serve(grant());
  const revoked = new Set<string>();
  const api = await serve(({ headers: { authorization = '' } }, response) =>
    response.writeHead(revoked.has(authorization) ? 401 : 200).end(authorization),
  );
  const clock = new ManualClock();
  const tokenUrl = `${issuer.url}/token/`;
  const oauth2 = oauth2ClientCredentials({ tokenUrl, clientId: 'shop', clientSecret: SECRET, ...options });
  const feign = testFeign({
    clock,
    defaults: { interceptors: [oauth2], ...defaults },
    services: { orders: { servers: [api.address] }, issuer: { servers: [issuer.address] } },
  });
  /** Makes the issuer wait, and gives the function that lets it answer. */
  function holdIssuer() {
    const before = issuer.requests.length;
    let answer: () => void;
    issuer.handler = (request, response) => (answer = () => (issuer.handler = grant())(request, response));
    return async () => (await until(() => issuer.requests.length > before), answer());
  }
  return { issuer, api, revoked, clock, feign, oauth2, grant, holdIssuer, orders: feign.client(Orders) };
}

describe('the token request', () => {
  test('has the form and the Basic header of RFC 6749', async () => {
    const { orders, issuer } = await setUp({ scope: ['read', 'write'], parameters: { audience: 'a&b' } });
    expect(await orders.read()).toBe('Bearer tok1');
    const { method, url, headers, body } = issuer.last();
    expect([method, url, headers['content-type']]).toEqual(['POST', '/token/', 'application/x-www-form-urlencoded']);
    expect(headers.authorization).toBe(`Basic ${btoa('shop:hun%20ter%3A2%26')}`);
    expect(Object.fromEntries(new URLSearchParams(String(body)))).toEqual({
      grant_type: 'client_credentials',
      audience: 'a&b',
      scope: 'read write',
    });
  });

  test('can carry the credentials in the form', async () => {
    const defaults = { headers: { Authorization: 'other' } };
    const { orders, issuer } = await setUp({ clientAuthentication: 'client_secret_post' }, defaults);
    await orders.read();
    expect(issuer.last().headers).not.toHaveProperty('authorization');
    expect(new URLSearchParams(String(issuer.last().body)).get('client_secret')).toBe(SECRET);
  });

  test('can go to a service by name', async () => {
    const { orders, issuer } = await setUp({ tokenUrl: 'lb://issuer/oauth2/token?realm=a' });
    expect(await orders.read()).toBe('Bearer tok1');
    expect(issuer.last().url).toBe('/oauth2/token?realm=a');
  });

  test("passes none of the runtime's interceptors and codecs", async () => {
    const { orders, issuer } = await setUp(
      {},
      {
        attemptInterceptors: [(request, next) => next(request.withHeader('x-internal', '1'))],
        encoder: () => ({ body: 'encoded' }),
        unwrap: 'data',
      },
    );
    expect(await orders.read()).toBe('Bearer tok1');
    expect(issuer.last().headers).not.toHaveProperty('x-internal');
    expect(String(issuer.last().body)).toBe('grant_type=client_credentials');
  });

  test('follows no redirect', async () => {
    const { orders, issuer, api } = await setUp();
    issuer.handler = reply(307, '', { location: api.url });
    expect((await rejection(orders.read())).message).toContain('it answered 307');
    expect(api.requests).toEqual([]);
  });

  test('is shared by concurrent calls', async () => {
    const { orders, issuer } = await setUp();
    const seen = await Promise.all(Array.from({ length: 50 }, () => orders.read()));
    expect(new Set([...seen, await orders.read()])).toEqual(new Set(['Bearer tok1']));
    expect(issuer.requests).toHaveLength(1);
  });

  test('goes on for the others when the caller who started it leaves', async () => {
    const { orders, issuer, api, holdIssuer } = await setUp();
    const answer = holdIssuer();
    const controller = new AbortController();
    const first = withOptions(orders, { signal: controller.signal }).read();
    const second = orders.read();
    await until(() => issuer.requests.length === 1);
    controller.abort('left');
    expect(await rejection(first)).toBe('left');
    await answer();
    expect(await second).toBe('Bearer tok1');
    expect([issuer.requests.length, api.requests.length]).toEqual([1, 1]);
  });

  test('is made anew by each runtime', async () => {
    const { orders, oauth2, api } = await setUp();
    await orders.read();
    const other = testFeign({ services: { orders: { servers: [api.address], interceptors: [oauth2] } } });
    expect(await other.client(Orders).read()).toBe('Bearer tok2');
  });
});

describe('renewal', () => {
  test('starts a minute before expiry, and no call waits for it', async () => {
    const { orders, issuer, clock, holdIssuer } = await setUp();
    await orders.read();
    clock.skip(239_999);
    await orders.read();
    expect(issuer.requests).toHaveLength(1);
    const answer = holdIssuer();
    clock.skip(1);
    expect([await orders.read(), await orders.read()]).toEqual(['Bearer tok1', 'Bearer tok1']);
    await answer();
    await until(async () => (await orders.read()) === 'Bearer tok2');
    expect(issuer.requests).toHaveLength(2);
  });

  test.each([
    [{ expires_in: 300 }, 295_000, 'Bearer tok2'],
    [{ expires_in: '300' }, 295_000, 'Bearer tok2'],
    [{ expires_in: 0 }, 0, 'Bearer tok2'],
    [{}, 1e9, 'Bearer tok1'],
  ])('with %j, a call after %i ms sends %s', async (fields, later, expected) => {
    const { orders, issuer, clock, grant } = await setUp();
    issuer.handler = grant(fields);
    await orders.read();
    clock.skip(later);
    expect(await orders.read()).toBe(expected);
  });

  test('a short-lived token is not renewed by every call', async () => {
    const { orders, issuer, clock, grant } = await setUp();
    issuer.handler = grant({ expires_in: 10 });
    await orders.read();
    clock.skip(4999);
    expect([await orders.read(), await orders.read()]).toEqual(['Bearer tok1', 'Bearer tok1']);
    expect(issuer.requests).toHaveLength(1);
  });

  test('if it fails early, the old token serves on, and it is tried again after a pause', async () => {
    const { orders, issuer, clock, feign, grant } = await setUp();
    await orders.read();
    issuer.handler = reply(500);
    clock.skip(250_000);
    expect(await orders.read()).toBe('Bearer tok1');
    await until(() => feign.warnings.length === 1);
    expect([await orders.read(), await orders.read()]).toEqual(['Bearer tok1', 'Bearer tok1']);
    expect(issuer.requests).toHaveLength(2);
    issuer.handler = grant();
    clock.skip(5000);
    await until(async () => (await orders.read()) === 'Bearer tok2');
  });
});

describe('a 401', () => {
  test('renews the token once for all calls, and each is sent again', async () => {
    const { orders, issuer, api, revoked } = await setUp();
    await orders.read();
    revoked.add('Bearer tok1');
    const calls = Array.from({ length: 20 }, (_item, n) => orders.create({ n }));
    expect(new Set(await Promise.all([...calls, orders.download().then(text)]))).toEqual(new Set(['Bearer tok2']));
    expect(issuer.requests).toHaveLength(2);
    expect(api.requests.filter(({ body }) => String(body) === '{"n":7}')).toHaveLength(2);
  });

  test('for the new token too reaches the caller', async () => {
    const { orders, api } = await setUp();
    api.handler = reply(401);
    const error = await rejection(orders.read());
    expect([error.constructor, error.status]).toEqual([HttpError, 401]);
    expect(api.requests.map(({ headers }) => headers.authorization)).toEqual(['Bearer tok1', 'Bearer tok2']);
  });

  test('for a streamed upload reaches the caller, and the next call has a new token', async () => {
    const { orders, revoked } = await setUp();
    revoked.add('Bearer tok1');
    expect((await rejection(orders.create(Readable.from(['a'])))).status).toBe(401);
    expect(await orders.create(Readable.from(['a']))).toBe('Bearer tok2');
  });

  test('after a redirect does not repeat a POST', async () => {
    const { orders, api } = await setUp();
    api.handler = reply(303, '', { location: (await serve(reply(401))).url });
    expect((await rejection(orders.create({}))).status).toBe(401);
    expect(api.requests).toHaveLength(1);
  });
});

test.each([
  reply(200, { access_token: 'abc', token_type: 'BearerToken', expires_in: '3599' }),
  reply(200, { access_token: 'abc', token_type: 'Application Access Token' }),
  reply(201, { access_token: 'Bearer abc', token_type: 'JWT', expires_in: -1 }),
  reply(200, { accessToken: 'abc', expiresIn: 3600 }),
  reply(200, 'access_token=abc&scope=&token_type=bearer', { 'content-type': 'application/x-www-form-urlencoded' }),
  reply(200, '\ufeff{"access_token":"abc","expires_in":null}', { 'content-type': 'text/html' }),
])('token reply %#, a little off the RFC, is used and kept', async (handler) => {
  const { orders, issuer } = await setUp();
  issuer.handler = handler;
  expect([await orders.read(), await orders.read(), issuer.requests.length]).toEqual(['Bearer abc', 'Bearer abc', 1]);
});

describe('without a token', () => {
  test('a refusal says why, passes the fallback, and is remembered for a second', async () => {
    const { orders, issuer, api, grant, clock } = await setUp();
    issuer.handler = reply(401, { error: 'invalid_client', error_description: 'Unknown client' });
    expect(await rejection(orders.readOrDefault())).toMatchObject({
      code: 'FEIGN_AUTH',
      sent: false,
      message: `[Orders#readOrDefault] no OAuth2 token from ${issuer.url}/token/: it answered 401 Unauthorized (invalid_client)`,
      excerpt: 'invalid_client: Unknown client',
    });
    expect(api.requests).toEqual([]);
    issuer.handler = grant();
    expect((await rejection(orders.read())).message).toContain('It is asked again in 1 s');
    clock.skip(1000);
    expect(await orders.read()).toBe('Bearer tok1');
  });

  /** The seconds at which the endpoint is asked, with two calls each second. */
  async function asked({ orders, issuer, clock }: Awaited<ReturnType<typeof setUp>>, seconds: number) {
    const times: number[] = [];
    for (let second = 0; second < seconds; second++, clock.skip(1000)) {
      await rejection(orders.read());
      await rejection(orders.read());
      times.push(...issuer.requests.splice(0).map(() => second));
    }
    return times;
  }

  test.each([
    ['a wrong secret', reply(401, { error: 'invalid_client' }), [0, 1, 3, 7, 15, 31, 61, 91]],
    ['an unusable reply', reply(200, {}), [0, 1, 3, 7, 15, 31, 61, 91]],
    ['a 429 with Retry-After', reply(429, '', { 'retry-after': '45' }), [0, 45, 90]],
    ['a 500 with Retry-After', reply(500, '', { 'retry-after': '45' }), [0, 45, 90]],
  ])('after %s, the pause grows', async (_name, handler, times) => {
    const setup = await setUp();
    setup.issuer.handler = handler;
    expect(await asked(setup, 100)).toEqual(times);
  });

  test('a lasting 401 from the service costs ever fewer tokens', async () => {
    const setup = await setUp();
    setup.api.handler = reply(401);
    expect(await asked(setup, 100)).toEqual([0, 0, 1, 3, 7, 15, 31, 61, 91]);
  });

  test('a 401 that a new token mends starts no pause', async () => {
    const { orders, revoked } = await setUp();
    for (let token = 1; token < 5; token++) {
      revoked.add(`Bearer tok${token}`);
      expect(await orders.read()).toBe(`Bearer tok${token + 1}`);
    }
  });

  test('a 408 is an outage too', async () => {
    const { orders, issuer } = await setUp();
    issuer.handler = reply(408);
    expect(await orders.readOrDefault()).toBe('fallback');
  });

  test("an outage reaches the fallback, and leaves the service's circuit closed", async () => {
    const { orders, issuer, feign } = await setUp({}, { circuitBreaker: { volumeThreshold: 2 } });
    issuer.handler = reply(503);
    expect(await orders.readOrDefault()).toBe('fallback');
    await issuer.stop();
    for (let call = 0; call < 3; call++) expect(await rejection(orders.read())).toBeInstanceOf(TransportError);
    expect(feign.snapshot().methods.filter(({ circuit }) => circuit !== 'closed')).toEqual([]);
  });

  test.each([
    [reply(200, 'access_token=hunter3'), 'its reply is not a JSON object'],
    [reply(200, { token: 'hunter3' }), 'its reply has no usable access_token'],
    [reply(200, { access_token: 'hunter3\r\n' }), 'its reply has no usable access_token'],
    [reply(200, { access_token: 'hunter3', token_type: 'DPoP' }), 'its token_type is not Bearer'],
    [reply(400, { error_description: `${SECRET} or hun%20ter%3A2%26?`, echo: SECRET }), '(*** or ***?)'],
    [reply(500, `<p>${SECRET}</p>`), 'it answered 500 Internal Server Error'],
  ])('bad reply %#: the error names the fault and prints no secret', async (handler, message) => {
    const { orders, issuer, feign, oauth2 } = await setUp({}, { logLevel: 'FULL' });
    const events: unknown[] = [];
    feign.on('attempt', (event) => events.push(event));
    issuer.handler = handler;
    const error = await rejection(orders.read());
    expect(`${error.message} (${error.excerpt})`).toContain(message);
    const shown = [error, JSON.stringify(error), feign.lines, events, oauth2, feign.explain(Orders), feign.snapshot()];
    expect(inspect(shown, { depth: null, showHidden: true })).not.toMatch(/hun.{0,3}ter/);
  });
});

test.each([
  [{ clientSecret: undefined }, 'oauth2ClientCredentials.clientSecret is missing or empty'],
  [{ tokenUrl: 'issuer/token' }, 'tokenUrl must be an http, https or lb URL'],
  [{ scopes: ['a'] }, "scopes is not a setting. Did you mean 'scope'?"],
  [{ renewBefore: -1 }, 'renewBefore must be a time in ms from 0, but is -1'],
])('the options %j are refused', (bad, message) => {
  const make = () =>
    oauth2ClientCredentials({ tokenUrl: 'lb://issuer/token', clientId: 'a', clientSecret: 'b', ...bad } as never);
  expect(make).toThrow(ConfigError);
  expect(make).toThrow(message);
});

test('the token endpoint gets no header or query of `defaults`, but those of its own service', async () => {
  const issuer = await serve(reply(200, { access_token: 't' }));
  const api = await serve();
  const feign = testFeign({
    defaults: {
      headers: { 'X-Api-Key': 'k', 'X-Both': 'default', 'User-Agent': 'shop' },
      query: { key: 'k' },
      interceptors: [oauth2ClientCredentials({ tokenUrl: 'lb://issuer/token', clientId: 'a', clientSecret: 'b' })],
    },
    services: {
      orders: { servers: [api.address] },
      issuer: { servers: [issuer.address], headers: { 'x-both': 'own' } },
    },
  });
  await feign.client(Orders).read();
  const { url, headers } = issuer.last();
  expect([url, headers['x-api-key'], headers['x-both'], headers['user-agent']]).toEqual([
    '/token',
    undefined,
    'own',
    'shop',
  ]);
  expect([api.last().url, api.last().headers['x-api-key']]).toEqual(['/?key=k', 'k']);
});
