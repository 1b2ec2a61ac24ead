import fc from 'fast-check';
import { date, decimal, generic, lazy, long, mapOf, oneOf, setOf, Shape, type Settings } from 'feign-ts';
import { testFeign } from '../support';
import { describeEstate, suiteServer } from '../support/spring-estate';
import { read, written } from '../support/values';
import { startSpring } from './estate/estate';

class Card {
  @Shape(long()) cardNumber!: string;
}
class Cash {
  @Shape(decimal()) changeDue!: string;
}
class Order {
  @Shape(long()) orderId!: string;
  @Shape(BigInt) theWWWSerial2B!: bigint;
  @Shape(Date) placedAt!: Date;
  @Shape(date('yyyy-MM-dd')) dueOn!: Date;
  @Shape(Buffer) rawLabel!: Buffer;
  @Shape(mapOf(decimal())) unitPrices!: Map<string, string>;
  @Shape(setOf(long())) tagIDs!: Set<string>;
  @Shape([oneOf('kind', { card: Card, cash: Cash })]) payments!: (Card | Cash)[];
  @Shape([lazy(() => Order)]) subOrders!: Order[];
}
class Result<T> {
  code = -1;
  data!: T;
}

describeEstate('Jackson', (boot) => {
  const java = suiteServer(() => startSpring('provider', { boot }));

  const restWith = (defaults: Settings) =>
    testFeign({ defaults: { servers: [java.address], ...defaults } }).restTemplate;

  test.each<[Settings, string | undefined]>([
    [{}, undefined],
    [{ dateFormat: 'millis' }, undefined],
    [{ timeZone: 'Asia/Kathmandu' }, undefined],
    [{ dateFormat: 'yyyy-MM-dd HH:mm:ss.SSS', timeZone: 'GMT+8' }, undefined],
    [{ dateFormat: 'EEE, d MMM yyyy hh:mm:ss.SSS a Z', timeZone: 'America/Los_Angeles' }, undefined],
    [{ naming: 'snake_case' }, 'SNAKE_CASE'],
    [{ naming: 'UPPER_SNAKE_CASE' }, 'UPPER_SNAKE_CASE'],
    [{ naming: 'kebab-case' }, 'KEBAB_CASE'],
    [{ naming: 'dot.case' }, 'LOWER_DOT_CASE'],
    [{ naming: 'PascalCase' }, 'UPPER_CAMEL_CASE'],
    [{ naming: 'lowercase' }, 'LOWER_CASE'],
  ])('finds what it wrote equal when it comes back, under %j', async (settings, strategy) => {
    const { dateFormat, timeZone } = settings;
    const rest = restWith({ ...settings, query: { dateFormat, timeZone, strategy } });
    const result = await rest.getForObject('http://java/jackson/order', generic(Result, { data: Order }));
    expect(result.data).toMatchObject({
      orderId: '9223372036854775807',
      theWWWSerial2B: -(10n ** 40n),
      placedAt: new Date('2024-06-30T23:27:11.123Z'),
      dueOn: new Date('2024-03-05'),
      tagIDs: new Set(['1', '-9223372036854775808']),
      payments: [expect.any(Card), { changeDue: '0.50' }],
    });
    expect(await rest.postForObject('http://java/jackson/order', result, Boolean)).toBe(true);
    result.data.unitPrices.set('roundOne', '10.0');
    expect(await rest.postForObject('http://java/jackson/order', result, Boolean)).toBe(false);
  });

  const PATTERNS = [
    'yyyy-MM-dd HH:mm:ss',
    "uuuu-MM-dd'T'HH:mm:ss.SSSSSSXXX",
    'EEEE d MMMM yy h:m:s.S a xx',
    'yyyyMMddHHmmX',
  ];
  const ZONES = ['Europe/Paris', 'America/St_Johns', 'Australia/Lord_Howe', 'UTC'];
  const quarterHoursFrom = (start: string) =>
    Array.from({ length: 16 }, (_, step) => Date.parse(start) + step * 900_000);
  const TIMES = [
    ...fc.sample(fc.integer({ min: Date.UTC(2001, 0), max: Date.UTC(2024, 0) }), { seed: 5, numRuns: 100 }),
    ...['2023-03-25T23:00Z', '2023-10-28T23:00Z', '2023-11-05T03:00Z', '2023-04-01T13:00Z'].flatMap(quarterHoursFrom),
  ];

  test.each(PATTERNS.flatMap((pattern) => ZONES.map((zone) => [pattern, zone])))(
    "java.time's formatter writes and reads %s in %s as we do",
    async (pattern, timeZone) => {
      const answers = await restWith({ query: { pattern, timeZone } }).postForObject(
        'http://java/jackson/times',
        TIMES,
      );
      const pairs = answers as [string, number][];
      const texts = JSON.stringify(pairs.map(([text]) => text));
      const dates = TIMES.map((time) => new Date(time));
      expect(await written([date(pattern)], dates, { timeZone })).toBe(texts);
      expect((await read([date(pattern)], texts, { timeZone })).map(Number)).toEqual(pairs.map(([, time]) => time));
    },
  );
});
