import { REFUSED } from './calls';
import { gives, is, type Case, type Setting } from './case';

const JACKSON = 'which Jackson the service has, and how that is set up';
const SHAPE = 'what @JsonFormat says';

export function replyCases({ boot, variant, isFromSource }: Setting): Case[] {
  /** The type is written out, so that the value is held against what the client's types promise. */
  const typed = (type: string, code: string, value: unknown, lacks?: Case['lacks']) =>
    gives(`((value: ${type} | null | undefined) => ({ value }))(${code})`, { value }, lacks);
  const field = (method: string, name: string, type: string, value: unknown, lacks?: Case['lacks']) =>
    typed(type, `(await api.${method}())!.${name}`, value, lacks);
  const [AT, SECOND, DAY] = ['2024-03-05T23:30:15.123Z', '2024-03-05T23:30:15.000Z', '2024-03-05T00:00:00.000Z'];
  const byText = (boot === 4) !== (variant === 'stamps');
  const lombok = (name: string) => (boot === 3 ? name.toLowerCase() : `$${name}`);
  const line = { sku: 'pen', $unitPrice: '1.10' };
  const paging = variant === 'stamps' ? '{ p: 1, size: 1 }' : '{ page: 0, size: 1 }';
  const total = variant === 'snake' ? 'page!.$totalElements' : 'totalElements';
  const isYearNumber = boot === 4 || variant === 'stamps';
  return [
    field('someMoney', 'amount', 'string', '99999999999999.99'),
    field('someMoney', 'units', 'string', `1${'0'.repeat(30)}`),
    field('someMoney', 'id', 'number', 9007199254740991),
    field('someMoney', 'rate', 'number', 0.1),
    typed('string', 'await api.someAmount()', '0.10'),
    is('api.hugeId()', REFUSED),
    ...['seenAt', 'sentAt', 'zonedAt'].map((name) => field('someTimes', `$${name}`, 'Date', AT)),
    ...['legacyAt', 'stampedAt', 'calendar'].map((name) =>
      field('someTimes', `$${name}`, 'Date', SECOND, variant === 'snake' && 'spring.jackson.time-zone'),
    ),
    field('someTimes', 'day', 'Date', DAY),
    gives('wall((await api.someTimes())!.$localAt)', '2024-03-05 23:30:15'),
    typed('Date', 'await api.someDay()', DAY),
    is('api.lastDay()', REFUSED),
    field(
      'someSpans',
      'year',
      isYearNumber ? 'number' : 'string',
      isYearNumber ? 2024 : '2024',
      isYearNumber && JACKSON,
    ),
    field('someSpans', 'month', boot === 4 ? 'number' : 'string', boot === 4 ? 3 : 'MARCH', boot === 4 && JACKSON),
    field('someSpans', 'duration', 'string', 'PT1M30.5S'),
    variant === 'stamps'
      ? field('someSpans', 'time', 'string | number[]', [9, 5], JACKSON)
      : field('someSpans', 'time', 'string', '09:05:00'),
    ...['legacyAt', 'tokyoAt', 'millis'].map((name) => field('somePatterned', `$${name}`, 'Date', SECOND, SHAPE)),
    ...['day', 'listed'].map((name) => field('somePatterned', name, 'Date', DAY, SHAPE)),
    field('somePatterned', 'seconds', 'Date', AT, SHAPE),
    field('somePatterned', 'ids', 'string[]', ['9007199254740993'], SHAPE),
    field(
      'someChoices',
      'tier',
      byText ? "'Gold tier' | 'Basic tier'" : "'GOLD' | 'BASIC'",
      byText ? 'Gold tier' : 'GOLD',
      !byText && JACKSON,
    ),
    field('someChoices', 'state', '10 | 20', 20),
    field('someChoices', 'channel', "'e-mail' | 'text'", 'e-mail'),
    field('someUnit', 'unit!.grams', 'number', 1000, SHAPE),
    typed("'RED' | 'DARK_BLUE'", 'await api.someColor()', 'RED'),
    typed('string', 'await api.someId()', '00000000-0000-0000-0000-000000000001'),
    field('someNode', lombok('pId'), 'string', 'p', boot === 4 && JACKSON),
    field('someNode', lombok('vAmount'), 'string', '12345678901234567.10', boot === 4 && JACKSON),
    field('someNode', lombok('dDay'), 'Date', DAY, boot === 4 && JACKSON),
    field('someNode', '$firstName', 'string', 'Ann'),
    field('someNode', 'tail_length', 'number', 3),
    gives('api.somePayments()', [
      { type: 'card', $lastDigits: '42', $validUntil: DAY },
      { type: 'transfer', amount: '1.10' },
    ]),
    field('someCar', 'rear', '{ id?: number | null } | number', 1, '@JsonIdentityInfo'),
    field('someCar', 'spare', 'number', 1, '@JsonIdentityInfo'),
    field('wrapped', 'data![0]!.$unitPrice', 'string', '1.10'),
    ...['', 'null', '"q"', '"C:\\new"', '{"a":1}', 'Grüße 北京'].map((text) =>
      typed('string', `await api.echo({ v: ${JSON.stringify(text)} })`, text),
    ),
    ...['abc', '"q"', 'null'].map((text) =>
      typed('string', `await api.maybeText({ v: ${JSON.stringify(text)} })`, text),
    ),
    gives('(await api.maybeText({})) ?? 0', 0),
    gives('api.maybeLine({ v: true })', line),
    gives('(await api.maybeLine({ v: false })) ?? 0', 0),
    gives(`(await api.entity({ v: true }))${isFromSource ? '.body' : ''}`, line),
    gives(`(await api.entity({ v: false }))${isFromSource ? '.body' : ''} ?? 0`, 0),
    gives('(await api.noLine()) ?? 0', 0),
    typed('number', `(await api.page(${isFromSource ? `{ pageable: ${paging} }` : paging}))!.${total}`, 11),
    typed('number', `(await api.unpaged())!.${total}`, 1),
    gives('(await api.unpaged())!.content', [line]),
    field('slice', 'last', 'boolean', false),
    gives('[...(await api.download())]', [0, 255, 2]),
    gives(`[...(await api.resource())${isFromSource ? '.body' : ''}]`, [37, 255]),
    gives('api.flux()', [line, line]),
    gives('all(await api.lines())', [line, line]),
    gives('(await all(await api.events())).map(({ data }) => data)', [line], 'the type of events'),
    gives('(await all(await api.events())).map(({ id, event }) => [id, event])', [['1', 'line']]),
    gives('(await all(await api.words())).map(({ data }) => data)', ['a b', 'c']),
    gives('(await all(await api.emitter())).map(({ data }) => data)', ['one']),
  ];
}
