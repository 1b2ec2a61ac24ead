import {
  FeignClient,
  Get,
  Post,
  QueryMap,
  remote,
  RequestBody,
  RequestHeader,
  withOptions,
  type Feign,
  type Plugin,
} from 'feign-ts';
import { ManualClock, rejection, reply, serve, testFeign } from '../../../../test/support';
import { declare, endpoint } from '../../../../test/support/endpoint';
import { Api, fleet } from '../../../../test/support/fleet';
import { generateClient } from '../../src/declared/client-factory';
import { close } from '../../src/runtime/lifecycle';
import { Runtime } from '../../src/runtime/runtime';

describe('a plugin that is being set up', () => {
  const later: Plugin = () => ({
    interceptor: (request, next) => next(request.withHeader('x-plugin', 'yes')),
    transport: async ({ headers }) => ({ status: 200, headers: {}, body: Buffer.from(`${headers['x-plugin']}`) }),
  });

  test('may make a client, which gets the interceptors and the transport of every plugin', async () => {
    const { api } = await fleet([reply(500)], {}, { plugins: [(feign) => void feign.client(Api), later] });
    expect(String(await api.get())).toBe('yes');
  });

  test.each<[string, (feign: Feign) => Promise<unknown>]>([
    ['a client', (feign) => feign.client(Api).get()],
    ['RestTemplate', (feign) => feign.restTemplate.getForObject('http://api/')],
    ['fetch', (feign) => feign.fetch('http://api/').then((response) => response.text())],
  ])('may call by %s, and the call passes them too', async (_name, call) => {
    let early!: Promise<unknown>;
    await fleet([reply(500)], {}, { plugins: [(feign) => void (early = call(feign)), later] });
    expect(String(await early)).toBe('yes');
  });
});

test('a new configuration changes the next call, and keeps the circuit, the stats and the connection', async () => {
  const server = await serve(reply(500));
  const optionsWith = (tag: string) => ({
    defaults: { servers: [server.address], headers: { 'x-tag': tag }, circuitBreaker: { volumeThreshold: 2 } },
    clock: new ManualClock(),
  });
  const runtime = new Runtime(optionsWith('old'));
  const api = generateClient(Api, runtime).client as Api;
  await rejection(api.get());
  runtime.configuration = { levels: runtime.levels.under([], optionsWith('new')), plugins: [] };
  await rejection(api.get());
  expect(server.requests.map(({ headers }) => headers['x-tag'])).toEqual(['old', 'new']);
  expect((await rejection(api.get())).code).toBe('FEIGN_CIRCUIT_OPEN');
  expect([server.connections, runtime.services.named('api').balancer.roster.all[0]!.failures]).toEqual([1, 2]);
  await close(runtime, () => []);
});

test.each<[string, any, ParameterDecorator[], string]>([
  ['returns', Get('', { returns: ['text'] as any }), [], "'returns' has 'text' where"],
  ['a header', Get(), [RequestHeader('Upgrade')], 'belongs to the connection'],
  ['consumes', Post('', { consumes: 'a\nb' }), [], "'consumes' cannot be sent"],
  ['a placeholder', Get('', { headers: { 'x-a': '${no.such}' } }), [], 'needs ${no.such}'],
])('client() finds a fault in %s, though plans are built later', (_name, mapping, parameters, message) => {
  expect(() => testFeign().client(declare(mapping, parameters))).toThrow(message);
});

test('changes to the options after createFeign do not reach it', () => {
  const defaults = { readTimeout: 1, retry: { nextInstance: 2 } };
  const feign = testFeign({ defaults });
  defaults.readTimeout = defaults.retry.nextInstance = 9;
  const { settings } = feign.explain(Api).get!;
  expect([settings.readTimeout!.value, settings['retry.nextInstance']!.value]).toEqual([1, 2]);
});

describe("users' code that throws before anything is sent", () => {
  const cause = new Error('broken');
  const fail = () => {
    throw cause;
  };

  test('in aroundCall, it is a rejection', async () => {
    const { api } = await fleet([reply(200)], {}, { plugins: [() => ({ aroundCall: fail })] });
    expect(await rejection(api.get())).toBe(cause);
  });

  test('in an encoder, it is the cause of an ArgumentError', async () => {
    const { call } = await endpoint(Post(), [RequestBody()], undefined, { encoder: fail });
    expect(await rejection(call({}))).toMatchObject({
      code: 'FEIGN_ARGUMENT',
      message: '[Api#call] the encoder failed on the body (argument 1): broken',
      cause,
      sent: false,
    });
  });

  test("in an argument's getter, it is the same", async () => {
    const { call } = await endpoint(Get(), [QueryMap()]);
    const query = Object.defineProperty({}, 'a', { get: fail, enumerable: true });
    expect(await rejection(call(query))).toMatchObject({ code: 'FEIGN_ARGUMENT', client: 'Api', cause });
  });
});

describe('a view of a view', () => {
  @FeignClient('api')
  abstract class Echo {
    @Get() get(): Promise<any> {
      return remote();
    }
  }
  const echo = () =>
    testFeign({
      defaults: {
        servers: ['a.test:80'],
        transport: async ({ headers, query, attributes }) => ({
          status: 200,
          headers: { 'content-type': 'application/json' },
          body: Buffer.from(JSON.stringify({ headers, query, attributes })),
        }),
      },
    }).client(Echo);

  test('has the last value of a header, however each spells its name', async () => {
    const view = [{ 'x-a': 'first' }, { 'X-A': 'middle' }, { 'x-a': 'last' }].reduce(
      (client, headers) => withOptions(client, { headers }),
      echo(),
    );
    expect((await view.get()).headers['x-a']).toBe('last');
  });

  test('may be 20,000 deep, and leaves the views below it as they were', async () => {
    const first = withOptions(echo(), { query: { q0: 0 }, attributes: { kept: 1, depth: 0 } });
    let view = first;
    for (let depth = 1; depth < 20_000; depth++) {
      view = withOptions(view, {
        headers: { [`x-${depth}`]: depth },
        query: { [`q${depth}`]: depth },
        attributes: { depth },
      });
    }
    const { headers, query, attributes } = await view.get();
    expect([headers['x-1'], headers['x-19999'], Object.keys(query).length]).toEqual(['1', '19999', 20_000]);
    expect([attributes, (await first.get()).query]).toEqual([{ kept: 1, depth: 19_999 }, { q0: ['0'] }]);
  });

  test.each([0, 1])('is cancelled by signal %i', async (index) => {
    const controllers = [new AbortController(), new AbortController()];
    const view = controllers.reduce((client, { signal }) => withOptions(client, { signal }), echo());
    await view.get();
    controllers[index]!.abort('left');
    expect(await rejection(view.get())).toBe('left');
  });
});
