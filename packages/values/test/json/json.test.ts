import fc from 'fast-check';
import { Get, Post, RequestBody, type ServiceSettings } from 'feign-ts';
import { rejection } from '../../../../test/support';
import { callOn } from '../../../../test/support/endpoint';

/** Reads replies that need no socket, for tests that make many calls. */
function parser(settings: ServiceSettings = {}) {
  let body: Buffer;
  const transport = async () => ({ status: 200, headers: { 'content-type': 'application/json' }, body });
  const { call } = callOn({ servers: ['a.test:80'], transport, ...settings }, Get());
  return (text: string) => ((body = Buffer.from(text)), call());
}

test.each<[string, unknown]>([
  ['{"id":227490627192107008}', { id: 227490627192107008n }],
  ['9007199254740993', 9007199254740993n],
  ['[9007199254740991,9007199254740992,-9007199254740993]', [9007199254740991, 9007199254740992n, -9007199254740993n]],
  [
    '[0.12345678901234568,12345678901234567.5,12345678901234567e3,1e21]',
    [0.12345678901234568, 12345678901234568, 12345678901234567e3, 1e21],
  ],
  ['{"12345678901234567890":"\\" 12345678901234567890"}', { '12345678901234567890': '" 12345678901234567890' }],
  ['["\\\\", 12345678901234567890 ,"é"]', ['\\', 12345678901234567890n, 'é']],
])('%s keeps every digit of its integers', async (text, value) => {
  expect(await parser()(text)).toEqual(value);
});

test('largeIntegers can give strings, or numbers', async () => {
  expect(await parser({ largeIntegers: 'string' })('[227490627192107008,1]')).toEqual(['227490627192107008', 1]);
  expect(await parser({ largeIntegers: 'number' })('[227490627192107008]')).toEqual([227490627192107000]);
});

test.each(['[012345678901234567890]', '{12345678901234567890:1}', '[12345678901234567890', '[1,]'])(
  '%s is no JSON',
  async (text) => expect((await rejection(parser()(text))).code).toBe('FEIGN_DECODE'),
);

test('any data with large integers comes back as it was sent', async () => {
  const transport = async ({ body }: any) => ({ status: 200, headers: { 'content-type': 'application/json' }, body });
  const { call } = callOn({ servers: ['a.test:80'], transport }, Post(), [RequestBody()]);
  const large = fc.bigInt({ min: 2n ** 53n, max: 10n ** 30n }).chain((each) => fc.constantFrom(each, -each));
  const text = fc.string({
    unit: fc.constantFrom('"', '\\', '[', '{', ':', 'é', '1234567890123456789', 'padding '.repeat(99)),
  });
  const { data } = fc.letrec((tie) => ({
    data: fc.oneof(
      { maxDepth: 4 },
      fc.oneof(large, text, fc.maxSafeInteger(), fc.double({ min: 1e-9, max: 1e9, noNaN: true }), fc.constant(null)),
      fc.array(tie('data'), { maxLength: 5 }),
      fc.dictionary(text, tie('data'), { maxKeys: 5, noNullPrototype: true }),
    ),
  }));
  const comesBack = async (value: unknown) => expect(await call([value])).toEqual([value]);
  await fc.assert(fc.asyncProperty(data, comesBack), { seed: 5, numRuns: 500 });
});

describe('nesting', () => {
  const nested = (depth: number, open = '[', close = ']') => open.repeat(depth) + '0' + close.repeat(depth);

  test.each([
    ['[', ']'],
    ['{"a":', '}'],
    ['["]]",', ']'],
    [`["${'pad'.repeat(200)}",`, ']'],
  ])('by %# is read to 1000 levels, and refused past them', async (open, close) => {
    const parse = parser();
    expect(JSON.stringify(await parse(nested(1000, open, close)))).toBe(nested(1000, open, close));
    expect(await rejection(parse(nested(1001, open, close)))).toMatchObject({
      code: 'FEIGN_LIMIT',
      message: "[Api#call] the reply's JSON is nested deeper than 1000 levels",
    });
  });

  test('counts no bracket in a string', async () => {
    const text = `\\"${'[{'.repeat(2000)}`;
    expect(await parser()(`["${text}"]`)).toEqual([text.slice(1)]);
  });
});

test('an integer of over 1000 digits is refused', async () => {
  expect((await rejection(parser()(`[${'9'.repeat(1001)}]`))).code).toBe('FEIGN_LIMIT');
});

test('__proto__ is a key like any other', async () => {
  const value = await parser()(
    '{"__proto__":{"polluted":12345678901234567890},"a":{"__proto__":12345678901234567890}}',
  );
  expect(Object.getOwnPropertyDescriptor(value, '__proto__')!.value).toEqual({ polluted: 12345678901234567890n });
  expect(Object.getOwnPropertyDescriptor(value.a, '__proto__')!.value).toBe(12345678901234567890n);
  expect([value.polluted, ({} as any).polluted]).toEqual([undefined, undefined]);
});
