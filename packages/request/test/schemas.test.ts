// A schema in a parameter's `type` checks and strips, and changes nothing.
import { Exclude } from 'class-transformer';
import {
  anyOf,
  lazy,
  mapOf,
  oneOf,
  optional,
  Patch,
  plain,
  QueryMap,
  record,
  RequestBody,
  RequestParam,
} from 'feign-ts';
import * as v from 'valibot';
import { z } from 'zod';
import { rejection, reply, until } from '../../../test/support';
import { endpoint } from '../../../test/support/endpoint';

const patchOf = (type: any, settings = {}) =>
  endpoint(Patch(), [RequestBody({ type }) as ParameterDecorator], reply(200), settings);
const sentFor = async (type: any, value: unknown) => JSON.parse(String((await (await patchOf(type)).sent(value)).body));

describe.each([
  z.object({
    n: z.number().min(1),
    name: z
      .string()
      .transform((text) => `${text}!`)
      .optional(),
    role: z.string().default('user'),
  }),
  v.object({
    n: v.pipe(v.number(), v.minValue(1)),
    name: v.optional(v.pipe(v.string(), v.toUpperCase())),
    role: v.optional(v.string(), 'user'),
  }),
  z.object({ n: z.number().refine(async (n) => n > 0), name: z.string().optional() }),
])('schema %#', (schema) => {
  const [good, sent, bad] = [{ n: 1, name: 'ada', isAdmin: true }, { n: 1, name: 'ada' }, { n: 0 }];

  test.each<[string, any, (value: object) => unknown]>([
    ['n', schema, (value) => value],
    ['[0].n', optional(lazy(() => [schema] as const)), (value) => [value]],
    ['a.n', plain({ a: schema }), (value) => ({ a: value, other: 1 })],
    ['a.n', record(schema), (value) => ({ a: value })],
    ['a.n', mapOf(schema), (value) => ({ a: value })],
    ['n', oneOf('kind', { a: schema }), (value) => ({ kind: 'a', ...value })],
    ['n', anyOf(z.string(), schema), (value) => value],
  ])('checks and strips at %s', async (path, type, wrap) => {
    expect(await sentFor(type, wrap(good))).toEqual(wrap(sent));
    const { call, server } = await patchOf(type);
    expect(await rejection(call(wrap(bad)))).toMatchObject({
      name: 'ArgumentError',
      sent: false,
      message: expect.stringContaining(`its schema at '${path}'`),
    });
    expect([server.requests, good.isAdmin]).toEqual([[], true]);
  });

  test('sends the value as it was when the call began', async () => {
    const { call, server } = await patchOf(schema);
    const value = { n: 1 };
    void call(value);
    value.n = -1;
    await until(() => server.requests.length);
    expect(String(server.last().body)).toBe('{"n":1}');
  });
});

test.each<[string, any, unknown, unknown]>([
  [
    'strips at any depth',
    z.object({ a: z.array(z.object({ b: z.number() })) }),
    { a: [{ b: 1, c: 2 }] },
    { a: [{ b: 1 }] },
  ],
  ['keeps what a loose schema keeps', z.looseObject({ a: z.unknown() }), { a: { b: 1 }, c: 2 }, { a: { b: 1 }, c: 2 }],
  [
    'keeps a field that a transform renames',
    z.object({ a_b: z.number() }).transform((o) => ({ aB: o.a_b })),
    { a_b: 1, c: 2 },
    { a_b: 1 },
  ],
  [
    'keeps the fields that a transform turns into one value',
    z.object({ a: z.number() }).transform((o) => o.a),
    { a: 1, c: 2 },
    { a: 1 },
  ],
  [
    'drops a field that a transform drops',
    z.object({ a: z.number(), b: z.number() }).transform(({ a }) => ({ a })),
    { a: 1, b: 2 },
    { a: 1 },
  ],
  [
    'strips in a Map',
    z.map(z.string(), z.object({ a: z.number() })),
    new Map([['k', { a: 1, b: 2 }]]),
    { k: { a: 1 } },
  ],
  ['strips in a Set', z.set(z.object({ a: z.number() })), new Set([{ a: 1, b: 2 }]), [{ a: 1 }]],
  ['drops the items that a tuple drops', v.tuple([v.string()]), ['a', 'b'], ['a']],
  ['keeps a list that it does not look into', z.unknown(), [1, { a: [2] }], [1, { a: [2] }]],
  [
    'drops an unchecked field that a transform also adds',
    z.object({ a: z.number() }).transform((o) => ({ ...o, role: 'user' })),
    { a: 1, role: 'admin' },
    { a: 1 },
  ],
  [
    'drops an unchecked field to which a transform renames another',
    z.object({ a: z.number() }).transform((o) => ({ b: o.a })),
    { a: 1, b: 2 },
    { a: 1 },
  ],
  [
    'keeps the fields of items that a transform sorts',
    z.array(z.object({ n: z.number(), note: z.string().optional() })).transform((all) => all.sort((a, b) => a.n - b.n)),
    [{ n: 2, note: 'keep', c: 3 }, { n: 1 }],
    [{ n: 2, note: 'keep' }, { n: 1 }],
  ],
  ['keeps a list that a transform wraps', z.unknown().transform((all) => [all]), [1, 2], [1, 2]],
  [
    'takes frozen data and Dates',
    z.object({ at: z.date() }),
    Object.freeze({ at: new Date(0), c: 2 }),
    { at: '1970-01-01T00:00:00.000Z' },
  ],
])('it %s', async (_name, schema, value, expected) => {
  expect(await sentFor(schema, value)).toEqual(expected);
});

test('a transform runs once', async () => {
  let runs = 0;
  await sentFor(z.object({ a: z.string().transform(() => ++runs), b: z.number().default(1) }), { a: 'x', c: 1 });
  expect(runs).toBe(1);
});

test("the rules of the value's class still apply", async () => {
  class Account {
    name = 'Ada';
    age = 36;
    @Exclude() password = 'hunter2';
  }
  expect(await sentFor(z.object({ name: z.string(), password: z.string() }), new Account())).toEqual({ name: 'Ada' });
});

test('it applies before an encoder, and to the query', async () => {
  const schema = z.object({ a: z.number() });
  const encoded = await patchOf(schema, { encoder: (value: object) => ({ body: Object.keys(value).join() }) });
  expect(String((await encoded.sent({ a: 1, b: 2 })).body)).toBe('a');
  const { sent, call } = await endpoint(Patch(), [
    QueryMap({ type: schema }),
    RequestParam('n', { type: z.number().max(9) }),
  ]);
  expect((await sent({ a: 1, b: 2 })).url).toBe('/?a=1');
  expect((await rejection(call({ a: 1 }, 10))).message).toContain("argument 2 ('n') does not fit its schema");
});
