import { createFeign, type FeignEvents } from 'feign-ts';
import {
  asJson,
  calling,
  description,
  fromDescription,
  fromJava,
  gives,
  object,
  ref,
  rejection,
  reply,
  TEXT,
  TIME,
} from './support';

const NUMBER = { type: 'number' };
const tag = (name: string) => ({ type: 'string', enum: [name] });
const SCHEMAS = {
  Order: object(
    {
      id: TEXT,
      state: { type: 'string', enum: ['NEW', 'PAID'] },
      note: TEXT,
      at: TIME,
      lines: { type: 'array', items: object({ count: { type: 'integer' } }, 'count') },
      prices: { type: 'object', additionalProperties: NUMBER },
      payment: ref('Means'),
      owner: { oneOf: [object({ user: TEXT, age: NUMBER }, 'user'), object({ team: TEXT }, 'team')] },
      parent: ref('Order'),
    },
    'id',
  ),
  Means: { allOf: [ref('Payment')] },
  Payment: { oneOf: [ref('Card'), ref('Cash')], discriminator: { propertyName: 'type' } },
  Card: object({ type: tag('card'), last4: TEXT }, 'type', 'last4'),
  Cash: object({ type: tag('cash') }, 'type'),
};
const get = (operationId: string, details: object) => ({ get: { operationId, ...details } });
const made = fromDescription(
  description(
    {
      '/order': get('order', gives(ref('Order'))),
      '/payment': get('payment', gives(ref('Payment'))),
      '/state': get('state', gives(SCHEMAS.Order.properties.state)),
      '/owner': get('owner', gives(SCHEMAS.Order.properties.owner)),
      '/orders': get('orders', gives({ type: 'array', items: ref('Order') })),
      '/lines': get('lines', {
        responses: { 200: { content: { 'application/x-ndjson': asJson(ref('Order')).content['application/json'] } } },
      }),
      '/events': get('events', { responses: { 200: { content: { 'text/event-stream': { schema: ref('Order') } } } } }),
    },
    SCHEMAS,
  ),
);

async function answering(body: unknown, settings = {}, Client?: unknown) {
  const set = await calling(
    Client ?? (await made).load().DefaultClient,
    typeof body === 'function' ? (body as never) : reply(200, body),
  );
  set.feign.configure({ defaults: settings });
  const drifts: FeignEvents['drift'][] = [];
  set.feign.on('drift', (event) => drifts.push(event));
  return { ...set, drifts, seen: () => drifts.map(({ path, expected, got }) => `${path}: ${expected} / ${got}`) };
}

describe.each<[object, string, boolean]>([
  [{ identifier: 'x', state: 'NEW' }, 'id: a string / nothing', true],
  [{ id: null }, 'id: a string / null', true],
  [{ id: 'a', state: 42 }, "state: one of 'NEW', 'PAID' / a number", true],
  [{ id: 'a', state: 'REFUNDED' }, "state: one of 'NEW', 'PAID' / a new value", false],
  [{ id: 'a', lines: [{ count: 1 }, { count: '2' }, { count: '3' }] }, 'lines[*].count: a number / a string', true],
  [{ id: 'a', lines: {} }, 'lines: an array / an object', true],
  [{ id: 'a', prices: { secret1: '1', secret2: '2' } }, 'prices.*: a number / a string', true],
  [{ id: 'a', payment: { type: 'coin', last4: 4 } }, "payment.type: one of 'card', 'cash' / a new variant", false],
  [{ id: 'a', payment: { type: 'card' } }, 'payment.last4: a string / nothing', true],
  [{ id: 'a', owner: { user: 'u', age: '3' } }, 'owner.age: a number / a string', true],
  [{ id: 'a', owner: { robot: 'r' } }, 'owner: a known variant / a new variant', false],
  [{ id: 'a', parent: { id: 'b', parent: { id: 7 } } }, 'parent.parent.id: a string / a number', true],
])('the reply %j', (body, drift, isSevere) => {
  test('is kept, and reported once', async () => {
    const { client, seen, feign } = await answering(body);
    expect(await Promise.all([client.order(), client.order()])).toEqual([body, body]);
    expect([seen(), feign.warnings.length]).toEqual([[drift], 1]);
  });

  test(`${isSevere ? 'fails' : 'passes'} under 'throw', every time`, async () => {
    const { client, seen } = await answering(body, { checkReplies: 'throw' });
    for (let call = 0; call < 2; call++) {
      const outcome = await client.order().catch(({ code, path }: any) => `${code} ${path}`);
      expect(outcome).toEqual(isSevere ? `FEIGN_DECODE ${drift.split(':')[0]}` : body);
    }
    expect(seen()).toEqual([drift]);
  });

  test('is not looked at under false', async () => {
    const { client, seen } = await answering(body, { checkReplies: false });
    expect([await client.order(), seen()]).toEqual([body, []]);
  });
});

test.each([
  { id: 'a', extra: 1, lines: [{ count: 1, more: 2 }] },
  { id: 'a', note: null, state: null, payment: null },
  { id: 'a', at: 1709649015123 },
  { id: 'a', at: [2024, 3, 5, 14, 30] },
])('%j is no drift', async (body) => {
  const { client, seen } = await answering(body, { checkReplies: 'throw' });
  expect([(await client.order()).id, seen()]).toEqual(['a', []]);
});

test('a time in whole seconds, which is read as a day in 1970, is drift unless the settings say so', async () => {
  const [usual, told] = [
    await answering({ id: 'a', at: 1709649015 }),
    await answering({ id: 'a', at: 1709649015 }, { dateFormat: 'seconds' }),
  ];
  await Promise.all([usual.client.order(), told.client.order()]);
  expect([usual.seen(), told.seen()]).toEqual([['at: a date / a number'], []]);
});

test('a large integer is no drift, in whatever form it is read', async () => {
  for (const largeIntegers of ['bigint', 'string']) {
    const body = reply(200, '{"id":"a","lines":[{"count":9007199254740993}]}', { 'content-type': 'application/json' });
    const { client, seen } = await answering(body, { largeIntegers });
    expect([String((await client.order()).lines[0].count), seen()]).toEqual(['9007199254740993', []]);
  }
});

test.each<[string, unknown, boolean]>([
  ['order', { code: 0, msg: 'ok', data: { id: 'a' } }, true],
  ['orders', { code: 0, data: [] }, true],
  ['payment', { success: true, result: { type: 'cash' } }, true],
  ['order', { identifier: 'x' }, false],
  ['order', [], false],
  ['payment', [1], false],
  ['state', { error: 'x' }, false],
  ['owner', { error: 'x', path: '/owner' }, false],
])('%s() refuses %j', async (method, body, isEnvelope) => {
  const { client, seen } = await answering(body);
  const { code, message } = await rejection(client[method]());
  expect([code, message.includes("the setting 'envelope'"), seen()]).toEqual(['FEIGN_DECODE', isEnvelope, []]);
  expect(message).not.toContain('identifier');
});

test("the payload of an envelope is checked, and so is each of a stream's items", async () => {
  const wrapped = await answering({ code: 0, data: { id: 1 } }, { envelope: { data: 'data', ok: () => true } });
  expect([await wrapped.client.order(), wrapped.seen()]).toEqual([{ id: 1 }, ['id: a string / a number']]);
  for (const [method, type, frame] of [
    ['lines', 'application/x-ndjson', ''],
    ['events', 'text/event-stream', 'data: '],
  ]) {
    const text = ['{"id":"a"}', '{"id":2}', '{"other":1}'].map((item) => `${frame}${item}\n\n`).join('');
    const { client, seen } = await answering(reply(200, text, { 'content-type': type! }));
    const items: unknown[] = [];
    const read = async () => {
      for await (const item of await client[method!]()) items.push(item.data ?? item);
    };
    expect([(await rejection(read())).code, items, seen()]).toEqual([
      'FEIGN_DECODE',
      [{ id: 'a' }, { id: 2 }],
      ['id: a string / a number'],
    ]);
  }
});

test('the event and the log name the instance, and hold nothing of the reply', async () => {
  const { server } = await answering({ id: 'a', state: 'hunter2', prices: { hunter2: 'hunter2' } });
  const [records, events]: [any[], any[]] = [[], []];
  const servers = [{ url: server.url, metadata: { password: 'hunter2' } }];
  const feign = createFeign({ services: { shop: { servers } }, log: (record) => records.push(record) });
  feign.on('drift', (event) => events.push(event));
  await feign.client<any>((await made).load().DefaultClient).order();
  await feign.close();
  const site = { service: 'shop', client: 'DefaultClient', methodName: 'order' };
  expect(events).toMatchObject([{ ...site, instance: { id: server.address }, path: 'state' }, { path: 'prices.*' }]);
  expect(records).toMatchObject([
    { ...site, level: 'warn', event: 'drift', instance: server.address },
    { path: 'prices.*' },
  ]);
  expect(JSON.stringify([records, events])).not.toContain('hunter2');
});

test('a type that contains itself gives a bounded number of records, and its worst drift still throws', async () => {
  let body: object = { id: 7 };
  for (let depth = 0; depth < 400; depth++) body = { id: 'a', state: 'LOST', parent: body };
  const { client, drifts } = await answering(body, { checkReplies: 'throw' });
  expect([(await rejection(client.order())).path.endsWith('parent.id'), drifts.length]).toEqual([true, 50]);
});

test('a subclass keeps the checks', async () => {
  const { client, seen } = await answering({ id: 1 }, {}, class extends (await made).load().DefaultClient {});
  expect([await client.order(), seen()]).toEqual([{ id: 1 }, ['id: a string / a number']]);
});

describe('from Java', () => {
  const java = fromJava({
    Api: '@FeignClient("a") interface Api { @GetMapping("/u") User user(); @GetMapping("/us") List<User> users(); @GetMapping("/p") Box<Box<User>> box(); }',
    User: 'record User(String name, int age, String status) {}',
    Box: '@Data class Box<T> { T item; Map<String, List<T>> byKey; }',
  });
  const from = async (body: unknown) => answering(body, {}, (await java).load().Api);

  test('an envelope is refused, also if it shares a field with its payload', async () => {
    const { client } = await from({ status: 'ok', data: { name: 'Ada', age: 3 } });
    expect((await rejection(client.user())).message).toMatch(
      /expected User, but found an object around it.*\{ data: 'data', ok }/,
    );
  });

  test('a primitive is required, and the arguments of a generic type are followed', async () => {
    const { client, seen } = await from({ item: { byKey: { a: [{ name: 7 }] } } });
    await client.box();
    expect(seen()).toEqual(['item.byKey.*[*].name: a string / a number', 'item.byKey.*[*].age: a number / nothing']);
  });
});

test('names that are no plain words are checked too', async () => {
  const names = ['a b', '"', '...', '__proto__', 'é', '1', 'x|y', 'true', '\\'];
  const properties = Object.fromEntries(names.map((name) => [name, { type: 'string', enum: [name] }]));
  const odd = await fromDescription(description({ '/x': get('run', gives(object(properties))) }));
  const { client, drifts, server } = await answering(
    Object.fromEntries(names.map((name) => [name, name])),
    {},
    odd.load().DefaultClient,
  );
  await client.run();
  expect(drifts).toEqual([]);
  server.handler = reply(200, Object.fromEntries(names.map((name) => [name, 1])));
  await client.run();
  expect(drifts.map(({ path }) => path).sort()).toEqual(names.toSorted());
});
