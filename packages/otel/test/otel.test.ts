import { context, metrics, propagation, SpanKind, SpanStatusCode, trace } from '@opentelemetry/api';
import { AsyncLocalStorageContextManager } from '@opentelemetry/context-async-hooks';
import { CompositePropagator, W3CBaggagePropagator, W3CTraceContextPropagator } from '@opentelemetry/core';
import { MeterProvider, MetricReader } from '@opentelemetry/sdk-metrics';
import { BasicTracerProvider, InMemorySpanExporter, SimpleSpanProcessor } from '@opentelemetry/sdk-trace-base';
import {
  FeignClient,
  Get,
  oauth2ClientCredentials,
  optional,
  PathVariable,
  remote,
  requestScope,
  withOptions,
  type ServiceSettings,
} from 'feign-ts';
import { openTelemetry } from 'feign-ts/otel';
import { inspect } from 'node:util';
import { afterTest, deadAddress, hang, rejection, reply, serve, testFeign, until } from '../../../test/support';
import type { Handler } from '../../../test/support';

class User {
  name = '';
}

@FeignClient({ name: 'users', path: '/users', fallback: () => UsersFallback })
abstract class Users {
  @Get('/{id}', { returns: optional(User) })
  find(@PathVariable('id') id: number): Promise<User | undefined> {
    return remote(id);
  }
  @Get('/count')
  count(): Promise<number> {
    return remote();
  }
}

class UsersFallback {
  count = () => 0;
}

class Reader extends MetricReader {
  protected async onShutdown() {}
  protected async onForceFlush() {}
}

const SITE = { 'feign.service': 'users', 'feign.client': 'Users', 'feign.method': 'find' };
const FIND = { ...SITE, 'http.request.method': 'GET', 'url.template': '/users/{id}' };

function createSdk() {
  const exporter = new InMemorySpanExporter();
  const reader = new Reader();
  const tracerProvider = new BasicTracerProvider({ spanProcessors: [new SimpleSpanProcessor(exporter)] });
  const meterProvider = new MeterProvider({ readers: [reader] });
  const propagator = new CompositePropagator({
    propagators: [new W3CTraceContextPropagator(), new W3CBaggagePropagator()],
  });
  const spans = (kind?: SpanKind) => exporter.getFinishedSpans().filter((span) => (kind ?? span.kind) === span.kind);
  async function metric(name: string) {
    const { resourceMetrics } = await reader.collect();
    const all = resourceMetrics.scopeMetrics.flatMap((scope) => scope.metrics);
    return all.find(({ descriptor }) => descriptor.name === name);
  }
  return {
    providers: { tracerProvider, meterProvider, propagator },
    spans,
    calls: () => spans(SpanKind.INTERNAL),
    attempts: () => spans(SpanKind.CLIENT),
    metric,
    points: async (name: string) =>
      ((await metric(name))?.dataPoints ?? []).map(({ attributes, value }): any => ({
        ...attributes,
        value: typeof value === 'number' ? value : value.count,
      })),
    register() {
      trace.setGlobalTracerProvider(tracerProvider);
      metrics.setGlobalMeterProvider(meterProvider);
      propagation.setGlobalPropagator(propagator);
      context.setGlobalContextManager(new AsyncLocalStorageContextManager().enable());
      afterTest(() => [trace, metrics, propagation, context].forEach((api) => api.disable()));
    },
  };
}

/** Each call tries the servers in their order. */
async function setUp(handlers: Handler[], settings: ServiceSettings = {}) {
  const sdk = createSdk();
  sdk.register();
  const servers = await Promise.all(handlers.map((handler) => serve(handler)));
  const feign = testFeign({
    plugins: [openTelemetry()],
    defaults: { servers: servers.map(({ address }) => address), rule: { choose: ([first]) => first }, ...settings },
  });
  return { ...sdk, servers, feign, users: feign.client(Users) };
}

describe('spans', () => {
  test("an envelope's error fails the call's span, which quotes nothing of it", async () => {
    const envelope = { ok: () => false, message: 'msg' };
    const { users, calls } = await setUp([reply(200, { msg: 'PRIVATE' })], { envelope });
    await rejection(users.find(7));
    const [{ status, attributes }] = calls() as [any];
    expect([status, attributes['error.type']]).toEqual([
      { code: SpanStatusCode.ERROR, message: '[Users#find] GET /users/7 answered with an error in its envelope' },
      'FEIGN_ENVELOPE',
    ]);
  });

  test('a cached or shared reply is a call, but no HTTP request', async () => {
    const cached = reply(200, {}, { 'cache-control': 'max-age=60' });
    const { users, calls, attempts, points } = await setUp([cached], { cache: true, coalesce: true });
    await Promise.all([users.find(7), users.find(7)]);
    await users.find(7);
    expect([calls().length, attempts().length]).toEqual([3, 1]);
    expect(await points('http.client.request.duration')).toMatchObject([{ value: 1 }]);
  });

  test('equal calls share before any limit, unless their baggage differs', async () => {
    const cached = reply(200, {}, { 'cache-control': 'max-age=60' });
    const { users, servers } = await setUp([cached], { cache: true, coalesce: true, maxConcurrent: 2 });
    const findAs = (value: string) =>
      context.with(propagation.setBaggage(context.active(), propagation.createBaggage({ tenant: { value } })), () =>
        users.find(7),
      );
    await Promise.all([...'aaabbb'].map(findAs));
    for (const tenant of 'abc') await findAs(tenant);
    expect(servers[0]!.requests.map(({ headers }) => headers.baggage).sort()).toEqual([
      'tenant=a',
      'tenant=b',
      'tenant=c',
    ]);
  });

  test('a retried call has one span, and under it one for each attempt, which its server is told of', async () => {
    const { users, servers, calls, attempts } = await setUp([reply(503), reply(200, {})]);
    const root = trace.getTracer('app').startSpan('root');
    const baggage = propagation.createBaggage({ tenant: { value: 'a b' } });
    await context.with(propagation.setBaggage(trace.setSpan(context.active(), root), baggage), () => users.find(7));

    const [call] = calls();
    expect(calls()).toMatchObject([{ name: 'Users.find', status: { code: SpanStatusCode.UNSET } }]);
    expect(call!.attributes).toEqual(FIND);
    expect(call!.parentSpanContext).toEqual(root.spanContext());
    expect(call!.events).toMatchObject([{ name: 'feign.retry', attributes: { 'feign.retry.kind': 'next-instance' } }]);
    const outcomes = [
      { 'http.response.status_code': 503, 'error.type': '503' },
      { 'http.response.status_code': 200, 'http.request.resend_count': 1 },
    ];
    expect(attempts().map(({ status }) => status.code)).toEqual([SpanStatusCode.ERROR, SpanStatusCode.UNSET]);
    attempts().forEach((span, index) => {
      const { port, url, address, last } = servers[index]!;
      expect([span.name, span.parentSpanContext]).toEqual(['GET /users/{id}', call!.spanContext()]);
      expect(span.attributes).toEqual({
        ...FIND,
        ...outcomes[index],
        'feign.instance': address,
        'server.address': '127.0.0.1',
        'server.port': port,
        'url.scheme': 'http',
        'url.full': `${url}/users/7`,
      });
      const traceparent = `00-${root.spanContext().traceId}-${span.spanContext().spanId}-01`;
      expect(last().headers).toMatchObject({ traceparent, baggage: 'tenant=a%20b' });
    });
  });

  test("the call's span has the outcome that the caller saw", async () => {
    const { users, servers, calls } = await setUp([reply(404)]);
    await users.find(1);
    servers[0]!.handler = reply(200, '<html>');
    await rejection(users.find(1));
    servers[0]!.handler = reply(400);
    await rejection(users.find(1));
    expect(calls().map(({ status, attributes }) => [status.code, attributes['error.type']])).toEqual([
      [SpanStatusCode.UNSET, undefined],
      [SpanStatusCode.ERROR, 'FEIGN_DECODE'],
      [SpanStatusCode.ERROR, '400'],
    ]);
  });

  test('an attempt without a reply, and a call without an attempt, name their errors', async () => {
    const settings = { servers: [await deadAddress()], retry: false, circuitBreaker: { volumeThreshold: 1 } };
    const { users, calls, attempts } = await setUp([], settings);
    await rejection(users.find(1));
    await rejection(users.find(1));
    expect(calls().map(({ attributes }) => attributes['error.type'])).toEqual([
      'FEIGN_TRANSPORT',
      'FEIGN_CIRCUIT_OPEN',
    ]);
    expect(attempts()).toMatchObject([{ status: { message: expect.stringContaining('ECONNREFUSED') } }]);
  });

  test("neither a caller's abort nor a lost hedge is an error", async () => {
    const { users, servers, spans, points } = await setUp([hang, reply(200, {})], { hedge: { after: 1 } });
    await users.find(1);
    servers[1]!.handler = hang;
    const controller = new AbortController();
    const aborted = rejection(withOptions(users, { signal: controller.signal }).find(1));
    await until(() => servers[1]!.requests.length === 2);
    controller.abort();
    await aborted;
    await until(() => spans().length === 6);
    expect(spans().filter(({ status }) => status.code !== SpanStatusCode.UNSET)).toEqual([]);
    expect(spans().filter(({ attributes }) => attributes['feign.cancelled'])).toHaveLength(4);
    expect(await points('feign.retries')).toEqual([{ ...FIND, 'feign.retry.kind': 'hedge', value: 2 }]);
  });

  test('each reply that drifts is counted, by its path and instance', async () => {
    const { users, servers, points } = await setUp([reply(200, { name: 7 })]);
    await Promise.all([users.find(1), users.find(2)]);
    const instance = { 'server.address': '127.0.0.1', 'server.port': servers[0]!.port };
    expect(await points('feign.drift')).toEqual([{ ...SITE, ...instance, 'feign.drift.path': 'name', value: 2 }]);
  });

  test('a request whose caller has left is no error', async () => {
    const { users, servers, spans } = await setUp([hang]);
    const scope = requestScope();
    const middle = await serve((request, response) => scope(request, response, () => void rejection(users.count())));
    const browser = new AbortController();
    const page = rejection(fetch(middle.url, { signal: browser.signal }));
    await until(() => servers[0]!.requests.length === 1);
    browser.abort();
    await page;
    await until(() => spans().length === 2);
    for (const { attributes, status } of spans()) {
      expect([attributes['feign.cancelled'], attributes['error.type']]).toEqual([true, undefined]);
      expect(status.code).toBe(SpanStatusCode.UNSET);
    }
  });

  test('a total timeout is an error of the call and of its attempt', async () => {
    const { users, spans } = await setUp([hang], { totalTimeout: 200 });
    await rejection(users.find(1));
    await until(() => spans().length === 2);
    expect(spans().map(({ attributes }) => attributes['error.type'])).toEqual(['FEIGN_TIMEOUT', 'FEIGN_TIMEOUT']);
  });

  test('they hold no credential and nothing of a body', async () => {
    const issuer = await serve(reply(200, { access_token: 'hunter2' }));
    const oauth2 = oauth2ClientCredentials({ tokenUrl: issuer.url, clientId: 'a', clientSecret: 'hunter2' });
    const { users, servers, spans, calls, attempts } = await setUp([reply(400, 'hunter2')], {
      interceptors: [oauth2],
      query: { api_key: 'hunter2', pin: 'hunter2', page: 2 },
      redact: { query: ['pin'] },
    });
    await rejection(users.find(1));
    servers[0]!.handler = reply(200, 'hunter2');
    await rejection(users.find(1));
    expect(calls().map(({ name }) => name)).toEqual(['OAuth2.token', 'Users.find', 'Users.find']);
    expect(attempts()[1]!.attributes['url.full']).toBe(
      `${servers[0]!.url}/users/1?api_key=REDACTED&pin=REDACTED&page=2`,
    );
    const recorded = spans().map(({ name, attributes, events, status }) => [name, attributes, events, status]);
    expect(inspect(recorded, { depth: null })).not.toContain('hunter2');
  });

  test('a plain URL or an unknown method is no part of a name or a label', async () => {
    const { feign, attempts, points } = await setUp([reply(200, {})]);
    await feign.restTemplate.getForObject('http://users/users/{id}', undefined, 4711);
    await feign.restTemplate.exchange('http://users/users/4711', 'PURGE');
    await (await feign.fetch('http://users/users/4711')).text();
    expect(attempts().map(({ name }) => name)).toEqual(['GET /users/{id}', 'HTTP', 'GET']);
    expect(attempts()[1]!.attributes).toMatchObject({
      'http.request.method': '_OTHER',
      'http.request.method_original': 'PURGE',
    });
    const labels = [...(await points('http.client.request.duration')), ...(await points('feign.call.duration'))];
    expect(labels).toHaveLength(6);
    expect(JSON.stringify(labels)).not.toMatch(/\/4711|PURGE/);
  });
});

describe('metrics', () => {
  test('calls with different arguments share a series, in seconds', async () => {
    const { users, servers, points, metric } = await setUp([reply(200, {})]);
    const startedAt = performance.now();
    for (const id of [1, 2, 3]) await users.find(id);
    const elapsed = (performance.now() - startedAt) / 1000;
    const server = { 'server.address': '127.0.0.1', 'server.port': servers[0]!.port, 'url.scheme': 'http' };
    expect(await points('http.client.request.duration')).toEqual([
      { ...FIND, ...server, 'http.response.status_code': 200, value: 3 },
    ]);
    expect(await points('feign.call.duration')).toEqual([{ ...FIND, value: 3 }]);
    const { descriptor, dataPoints } = (await metric('http.client.request.duration')) as any;
    expect([descriptor.unit, dataPoints[0].value.buckets.boundaries[0]]).toEqual(['s', 0.005]);
    expect(dataPoints[0].value.sum).toBeGreaterThan(0);
    expect(dataPoints[0].value.sum).toBeLessThan(elapsed);
  });

  test('retries and fallbacks are counted, and a call that a fallback answered is no error', async () => {
    const { users, points, calls } = await setUp([reply(503), reply(503)]);
    expect(await users.count()).toBe(0);
    const count = { ...FIND, 'feign.method': 'count', 'url.template': '/users/count' };
    expect(await points('feign.retries')).toEqual([{ ...count, 'feign.retry.kind': 'next-instance', value: 1 }]);
    expect(await points('feign.fallbacks')).toEqual([{ ...count, 'error.type': '503', value: 1 }]);
    expect(await points('feign.call.duration')).toEqual([{ ...count, 'feign.fallback': true, value: 1 }]);
    expect(calls()[0]!.status.code).toBe(SpanStatusCode.UNSET);
    expect(calls()[0]!.events.at(-1)).toMatchObject({ name: 'feign.fallback', attributes: { 'error.type': '503' } });
  });

  test('circuits and instances are counted by state', async () => {
    const { users, feign, points } = await setUp([reply(500), reply(200, {}), reply(200, {})], {
      circuitBreaker: { volumeThreshold: 1, resetTimeout: 60_000 },
      ejection: { failures: 1, duration: 30_000 },
      healthCheck: ({ id }) => id !== feign.snapshot().services.users!.instances[2]!.id,
    });
    await feign.ready();
    const byState = async (name: string) =>
      Object.fromEntries(
        (await points(name))
          .filter((point) => point['feign.method'] !== 'count')
          .map((point) => [point['feign.state'], point.value]),
      );
    expect(await byState('feign.circuit.state')).toEqual({ closed: 1, open: 0, 'half-open': 0 });
    expect(await byState('feign.instances')).toEqual({ available: 2, ejected: 0, unhealthy: 1 });
    await rejection(users.find(1));
    expect(await byState('feign.circuit.state')).toEqual({ closed: 0, open: 1, 'half-open': 0 });
    expect(await byState('feign.instances')).toEqual({ available: 1, ejected: 1, unhealthy: 1 });
  });

  test('a closed runtime is no longer observed', async () => {
    const { feign, points } = await setUp([]);
    const snapshot = jest.spyOn(feign, 'snapshot');
    await points('feign.instances');
    await feign.close();
    await points('feign.instances');
    expect(snapshot).toHaveBeenCalledTimes(1);
  });
});

describe('the SDK', () => {
  test('may be missing, or start after the runtime', async () => {
    const server = await serve();
    const users = testFeign({ plugins: [openTelemetry()], defaults: { servers: [server.address] } }).client(Users);
    await users.find(1);
    expect(server.last().headers).not.toHaveProperty('traceparent');
    const sdk = createSdk();
    sdk.register();
    await users.find(1);
    expect(sdk.spans()).toHaveLength(2);
    expect(await sdk.points('feign.call.duration')).toEqual([{ ...FIND, value: 1 }]);
  });

  test('may be handed over, with nothing registered globally', async () => {
    const { providers, calls, attempts, points } = createSdk();
    const server = await serve();
    const feign = testFeign({ plugins: [openTelemetry(providers)], defaults: { servers: [server.address] } });
    await feign.client(Users).find(1);
    expect(attempts()[0]!.parentSpanContext).toEqual(calls()[0]!.spanContext());
    expect(server.last().headers.traceparent).toContain(attempts()[0]!.spanContext().spanId);
    expect(await points('feign.call.duration')).toHaveLength(1);
  });

  test('sees nothing of a runtime without the plugin', async () => {
    const { spans, servers } = await setUp([reply(200, {})]);
    await testFeign({ defaults: { servers: [servers[0]!.address] } })
      .client(Users)
      .find(1);
    expect(spans()).toEqual([]);
    expect(servers[0]!.last().headers).not.toHaveProperty('traceparent');
  });
});
