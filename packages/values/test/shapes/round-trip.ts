// Writes random values of random shapes and reads them back. It is a script, because a process has one time zone.
import fc from 'fast-check';
import {
  createFeign,
  date,
  decimal,
  FeignClient,
  fields,
  generic,
  lazy,
  long,
  mapOf,
  nullable,
  oneOf,
  Post,
  record,
  remote,
  RequestBody,
  setOf,
  Shape,
} from 'feign-ts';
import assert from 'node:assert/strict';

type Kind = { shape: any; values: fc.Arbitrary<unknown> };

const few = { maxLength: 3 };
const keys = fc.constantFrom('a', 'snake_key', 'camelKey', 'é', '');
const plain = { maxKeys: 3, noNullPrototype: true };
const times = fc.date({ min: new Date('1800-01-01'), max: new Date('2200-01-01'), noInvalidDate: true });
/** The two hours around a change of the clocks in America, Europe or on Lord Howe Island. */
const edges = fc
  .tuple(
    fc.constantFrom('2024-03-10T10:00Z', '2024-11-03T09:00Z', '2024-10-27T01:00Z', '2024-04-06T15:00Z'),
    fc.integer({ min: -7.2e6, max: 7.2e6 }),
  )
  .map(([text, shift]) => new Date(Date.parse(text) + shift));
const instants = fc.oneof(times, edges);
const days = times.map((time) => new Date(time.toISOString().slice(0, 10)));
const integers = fc.oneof(fc.bigInt(-9n, 9n), fc.bigInt(-(10n ** 30n), 10n ** 30n));
const decimals = fc.tuple(integers, fc.stringMatching(/^(\.\d{1,25})?(E[+-]\d{1,2})?$/)).map((parts) => parts.join(''));

class Box<T> {
  content?: T;
}

const leaves = fc.constantFrom<Kind>(
  { shape: String, values: fc.string() },
  { shape: Number, values: fc.integer() },
  { shape: long(), values: integers.map(String) },
  { shape: BigInt, values: integers },
  { shape: decimal(), values: decimals },
  { shape: Buffer, values: fc.uint8Array(few).map((bytes) => Buffer.from(bytes)) },
  { shape: Date, values: instants },
  { shape: date('seconds'), values: instants },
  { shape: date('dd.MM.yyyy'), values: days },
  { shape: date('d MMMM yyyy hh:mm:ss.SSS a Z'), values: instants },
);

function classWith({ shape, values }: Kind): Kind {
  class Holder {}
  Shape(shape)(Holder.prototype, 'someURL');
  return { shape: Holder, values: values.map((someURL) => Object.assign(new Holder(), { someURL })) };
}

const WRAPPERS: ((inner: Kind) => Kind)[] = [
  ({ shape, values }) => ({ shape: [shape], values: fc.array(values, few) }),
  ({ shape, values }) => ({ shape: setOf(shape), values: values.map((value) => new Set([value])) }),
  ({ shape, values }) => ({ shape: record(shape), values: fc.dictionary(keys, values, plain) }),
  ({ shape, values }) => ({
    shape: mapOf(shape),
    values: fc.array(fc.tuple(keys, values), few).map((all) => new Map(all)),
  }),
  ({ shape, values }) => ({ shape: nullable(shape), values: fc.option(values) }),
  ({ shape, values }) => ({ shape: lazy(() => shape), values }),
  ({ shape, values }) => ({ shape: fields({ firstPart: shape }), values: values.map((firstPart) => ({ firstPart })) }),
  ({ shape, values }) => ({
    shape: generic(Box, { content: shape }),
    values: values.map((content) => Object.assign(new Box(), { content })),
  }),
  (inner) => {
    const { shape, values } = classWith(inner);
    return {
      shape: oneOf('@type', { box: Box, holder: shape }),
      values: values.map((value) => Object.assign(value!, { '@type': 'holder' })),
    };
  },
  classWith,
];

const cases = fc
  .tuple(leaves, fc.array(fc.constantFrom(...WRAPPERS), { maxLength: 4 }))
  .map(([leaf, wrappers]) => wrappers.reduce((kind, wrap) => wrap(kind), leaf))
  .chain(({ shape, values }) => fc.tuple(fc.constant([shape]), fc.array(values, { minLength: 1, ...few })));
const timeZones = fc.constantFrom(undefined, 'Europe/Paris', 'Asia/Kathmandu');
const settings = fc.record({
  dateFormat: fc.constantFrom('iso', 'millis', 'seconds', "yyyy-MM-dd'T'HH:mm:ss.SSSXXX"),
  timeZone: timeZones,
  naming: fc.constantFrom(undefined, 'snake_case', 'kebab-case', 'PascalCase', 'lowercase'),
  largeIntegers: fc.constantFrom('bigint', 'string', 'number'),
});

async function echo(shape: any, value: unknown, defaults: object) {
  @FeignClient({ name: 'echo', url: 'http://echo.invalid' })
  abstract class Echo {
    @Post('', { returns: shape })
    send(@RequestBody({ type: shape as typeof Object }) body: unknown): Promise<any> {
      return remote(body);
    }
  }
  const transport = async ({ body }: any) => ({ status: 200, headers: { 'content-type': 'application/json' }, body });
  const feign = createFeign({ defaults: { ...defaults, transport } });
  return feign
    .client(Echo)
    .send(value)
    .finally(() => feign.close());
}

export async function checkRoundTrips() {
  const comesBack = fc.asyncProperty(cases, settings, async ([shape, value], defaults) =>
    assert.deepEqual(await echo(shape, value, defaults), value),
  );
  await fc.assert(comesBack, { seed: 13, numRuns: 600 });

  // A time without an offset comes back as the same reading of the clock, and as the first if there are two.
  const localFormats = fc.constantFrom('array', 'yyyy-MM-dd HH:mm:ss.SSS');
  const keepsTheClock = fc.asyncProperty(instants, localFormats, timeZones, async (time, dateFormat, timeZone) => {
    const back: Date = await echo(Date, time, { dateFormat, timeZone });
    assert.equal(back.toLocaleString('en', { timeZone }), time.toLocaleString('en', { timeZone }));
    assert.ok(back <= time && back.getMilliseconds() === time.getMilliseconds());
  });
  await fc.assert(keepsTheClock, { seed: 13, numRuns: 300 });
  return Intl.DateTimeFormat().resolvedOptions().timeZone;
}
