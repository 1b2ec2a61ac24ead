import {
  CircuitOpenError,
  createFeign,
  FeignError,
  gatewayStatus,
  HttpError,
  TimeoutError,
  withOptions,
  type ServiceSettings,
} from 'feign-ts';
import { deadAddress, hang, rejection, reply, until } from '../../../../test/support';
import { fleet, simulated } from '../../../../test/support/fleet';
import { runScript, serveElsewhere } from '../../../../test/support/other-process';

test('the stack shows the awaiting caller for every failure from the network', async () => {
  const address = await serveElsewhere(`require('http').createServer((request, response) => {
    const how = request.url.slice(1);
    if (how === 'reset') request.socket.destroy();
    else if (how === 'cut') response.writeHead(200, { 'content-length': 99 }).write('{}\\n', () => request.socket.destroy());
    else if (how === 'garbage') response.writeHead(200, { 'content-type': 'application/json' }).end('{');
    else if (how !== 'hang') response.writeHead(+how).end('0123456789');
  })`);
  const script = `
    const { createFeign, withOptions, ndjson } = require('feign-ts');
    const on = (settings, plugins) => createFeign({ logIncidents: false, plugins, services: { s: { servers: ['${address}'], ...settings } } });
    const get = (path, settings, plugins) => () => on(settings, plugins).restTemplate.getForObject('http://s/' + path);
    const pass = (request, next) => next(request);
    const cases = {
      status: get('500'), reset: get('reset'), cut: get('cut'), garbage: get('garbage'),
      refused: get('', { servers: ['${await deadAddress()}'] }),
      read: get('hang', { readTimeout: 20 }), total: get('hang', { totalTimeout: 20 }),
      large: get('200', { maxResponseSize: 5 }), none: get('', { servers: [] }),
      hedged: get('hang', { hedge: { after: 1 }, readTimeout: 20, interceptors: [pass], attemptInterceptors: [pass] }),
      traced: get('reset', {}, [require('feign-ts/otel').openTelemetry()]),
      decoded: get('404', { errorDecoder: () => new Error('my own') }),
      fetch: () => on().fetch('http://s/reset'),
      all: () => Promise.all([get('500')(), get('200')()]),
      async stream() { for await (const item of await on().restTemplate.getForObject('http://s/cut', ndjson())); },
    };
    async function placeOrder(call) { await call(); }
    (async () => {
      const lacking = [];
      for (const [name, call] of Object.entries(cases)) {
        const error = await placeOrder(call).catch((error) => error);
        if (!/at async placeOrder/.test(error?.stack) || !error.stack.includes(error.message)) lacking.push(name);
      }
      console.log(JSON.stringify(lacking));
    })();
  `;
  expect(await runScript(script)).toBe('[]');
});

test('an error names its attempts, and the instance and masked URL of the last', async () => {
  const { api, servers } = await fleet([reply(503), reply(502)]);
  const error = await rejection(withOptions(api, { query: { token: 'hunter2', page: 2 } }).get());
  const expected = { attempts: 2, instance: servers[1].address, url: `${servers[1].url}/thing?token=***&page=2` };
  expect(error).toMatchObject({ status: 502, ...expected });
  expect(JSON.parse(JSON.stringify(error))).toMatchObject(expected);
});

test('a timeout names the instance that it was waiting for', async () => {
  const { api, clock, servers } = await fleet([hang], { totalTimeout: 100 });
  const failing = rejection(api.get());
  await until(() => servers[0].requests.length);
  await clock.advance(100);
  expect(await failing).toMatchObject({
    phase: 'total',
    attempts: 1,
    instance: servers[0].address,
    url: `${servers[0].url}/thing`,
  });
});

test('with no attempt it names no instance', async () => {
  const error = await rejection(simulated([]).api.get());
  expect([error.attempts, 'instance' in error, 'url' in error]).toEqual([0, false, false]);
});

test("an abort's reason and an interceptor's own error stay as they are", async () => {
  const own = new Error('mine');
  const { stack } = own;
  const { api } = simulated(['a'], { interceptors: [() => Promise.reject(own)] });
  expect([
    await rejection(api.get()),
    await rejection(withOptions(api, { signal: AbortSignal.abort(own) }).get()),
  ]).toEqual([own, own]);
  expect([own.stack, Object.keys(own)]).toEqual([stack, []]);
});

test.each<[number, ServiceSettings, 'get' | 'post', string]>([
  [429, {}, 'get', '429 is not in retry.statuses'],
  [503, { retry: false }, 'get', 'retry is off'],
  [503, {}, 'post', 'a POST is repeated only if it is declared idempotent, or has the setting idempotencyKey'],
  [503, {}, 'get', 'the retry could not finish within totalTimeout'],
  [503, { totalTimeout: false }, 'get', 'a call without a deadline waits at most 60 s'],
  [503, { retry: { nextInstance: 0 } }, 'get', 'its retries are used up'],
  [503, { totalTimeout: 1e6, retry: { budget: { ratio: 0, minPerSecond: 0 } } }, 'get', 'the retry budget is spent'],
])('a Retry-After on a %d under %j says why a %s did not wait', async (status, settings, method, reason) => {
  const { api } = await fleet([reply(status, '', { 'retry-after': '120' })], settings);
  expect((await rejection(api[method]())).message).toContain(
    `(its Retry-After of 120 s was not waited for: ${reason})`,
  );
});

describe("an open circuit's error", () => {
  test('has the last failure, the time to the next probe, and no stack', async () => {
    const { api, behaviours, clock } = simulated(['a'], { circuitBreaker: { volumeThreshold: 2 } });
    behaviours.a = () => 500;
    const [, last] = [await rejection(api.get()), await rejection(api.get())];
    clock.skip(1500);
    const error = await rejection(api.get());
    expect(error).toMatchObject({ name: 'CircuitOpenError', retryAfter: 3500, attempts: 0 });
    expect(error.cause).toBe(last);
    expect(error.stack).not.toContain(' at ');
  });

  test('has a cause also where fetch gave the replies as they came', async () => {
    const { feign } = await fleet([reply(500)], { circuitBreaker: { volumeThreshold: 1 } });
    await feign.fetch('http://api/x');
    expect((await rejection(feign.fetch('http://api/x'))).cause).toMatchObject({ name: 'HttpError', status: 500 });
  });
});

test.each([
  [new HttpError('', { status: 404 }), 502],
  [new FeignError('FEIGN_TRANSPORT', ''), 502],
  [new CircuitOpenError(''), 503],
  [new TimeoutError('', { phase: 'read' }), 504],
  [new FeignError('FEIGN_ARGUMENT', ''), 500],
  [Object.assign(new Error(), { code: 'FEIGN_HTTP' }), 500],
  [undefined, 500],
])('gatewayStatus(%s) is %d', (error, status) => {
  expect(gatewayStatus(error)).toBe(status);
});

test.each<[object, string | undefined]>([
  [{ retries: 3 }, 'retry'],
  [{ hegde: false }, 'hedge'],
  [{ breaker: false }, 'circuitBreaker'],
  [{ banana: 1 }, undefined],
  [{ x: 1 }, undefined],
  [{ validateStatus: 1 }, undefined],
  [{ maxRedirects: 1 }, undefined],
  [{ logLevel: 'DEBUG' }, undefined],
  [{ rule: 'fastest' }, undefined],
  [{ maxConcurrent: '10' }, undefined],
])('for %j, "did you mean" offers %s', (defaults, meant) => {
  let message = 'no error';
  try {
    createFeign({ defaults });
  } catch (error: any) {
    message = error.message;
  }
  expect([message.startsWith('defaults.'), /Did you mean '(\w+)'/.exec(message)?.[1]]).toEqual([true, meant]);
});
