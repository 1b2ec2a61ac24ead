import { REFUSED } from './calls';
import { AWKWARD_TEXTS, is, type Case, type Setting } from './case';

const KIND_OF_TIME = 'which kind of time a field is';
const CREATOR = 'the names that a constructor takes';
const SHAPE = 'what @JsonFormat says';
const JACKSON = 'which Jackson the service has, and how that is set up';

export function bodyCases({ boot, variant, isFromSource }: Setting): Case[] {
  const of = (method: string, code: string, bound: string, lacks?: Case['lacks']) =>
    is(`api.${method}({ body: ${code} })`, bound, lacks);
  const field = (method: string, name: string, code: string, bound: string, lacks?: Case['lacks']) =>
    of(method, `{ $${name}: ${code} }`, bound === REFUSED ? bound : `{${name}=${bound}}`, lacks);
  const part = (method: string, code: string, bound: string, lacks?: Case['lacks']) =>
    is(`api.${method}({ ${isFromSource ? `v: ${code}` : `body: { v: ${code} }`} })`, bound, lacks);
  const byText = (boot === 4) !== (variant === 'stamps');
  const [tier, speed] = byText ? ["'Gold tier'", "'fast'"] : ["'GOLD'", "'FAST'"];
  const lombok = (name: string) =>
    boot === 3 ? name.toLowerCase() : name === 'URL' && variant === 'snake' ? 'url' : `$${name}`;
  const datePattern = variant === 'snake' && 'spring.jackson.date-format';
  // A record's int must be sent to Jackson 3. Here the type says so, or else the service refuses the call.
  const without = (bound: string) => (boot === 4 ? REFUSED : bound);
  return [
    ...['99999999999999.99', '1.10', '-0.000000000000000000001', '1E+3'].map((amount) =>
      field('money', 'amount', `'${amount}'`, amount.replace('-0.000000000000000000001', '-1E-21')),
    ),
    field('money', 'amount', "'ten'", REFUSED),
    field('money', 'units', "'1000000000000000000000000000001'", '1000000000000000000000000000001'),
    field('money', 'id', '9007199254740991', '9007199254740991'),
    field('money', 'id', '2 ** 53 + 2', REFUSED),
    field('money', 'rate', '5e-324', '4.9E-324'),
    field('money', 'rate', 'Infinity', REFUSED),
    field('money', 'paid', 'false', 'false'),
    of('money', '{}', '{}'),
    of(
      'money',
      '(await api.someMoney())!',
      '{amount=99999999999999.99, count=3, id=9007199254740991, paid=true, rate=0.1, units=1000000000000000000000000000000}',
    ),

    ...['seenAt', 'sentAt', 'zonedAt'].map((name) => field('times', name, 'AT', '2024-03-05T23:30:15.123Z')),
    field('times', 'seenAt', 'new Date(-1500)', '1969-12-31T23:59:58.500Z'),
    field('times', 'localAt', 'LOCAL', '2024-03-05T23:30:15.123', KIND_OF_TIME),
    field('times', 'day', 'DAY', '2024-03-05'),
    field('times', 'day', 'LOCAL', '2024-03-05'),
    ...['legacyAt', 'stampedAt', 'calendar'].map((name) =>
      field('times', name, 'SECOND', '2024-03-05T23:30:15Z', datePattern),
    ),
    of(
      'times',
      '(await api.someTimes())!',
      '{calendar=2024-03-05T23:30:15Z, day=2024-03-05, legacyAt=2024-03-05T23:30:15Z, localAt=2024-03-05T23:30:15.123456789, seenAt=2024-03-05T23:30:15.123456Z, sentAt=2024-03-05T23:30:15.123456Z, stampedAt=2024-03-05T23:30:15Z, zonedAt=2024-03-05T23:30:15.123456Z}',
    ),
    of('times', '(await api.skippedTime())!', '{localAt=2024-03-10T02:30}'),

    field('spans', 'time', "'09:05'", '09:05'),
    field('spans', 'duration', "'PT1M30.5S'", 'PT1M30.5S'),
    field('spans', 'period', "'P3D'", 'P3D'),
    field('spans', 'yearMonth', "'2024-03'", '2024-03'),
    field('spans', 'year', isFromSource && (boot === 4 || variant === 'stamps') ? '2024' : "'2024'", '2024'),
    field('spans', 'month', isFromSource && boot === 4 ? '3' : "'MARCH'", 'MARCH'),
    field('spans', 'weekday', "'MONDAY'", 'MONDAY'),
    of(
      'spans',
      '(await api.someSpans())!',
      '{duration=PT1M30.5S, month=MARCH, monthDay=--03-05, period=P3D, time=09:05, weekday=MONDAY, year=2024, yearMonth=2024-03}',
    ),

    field('patterned', 'localAt', 'new Date(2024, 2, 5, 23, 30, 15)', '2024-03-05T23:30:15', SHAPE),
    field('patterned', 'day', 'DAY', '2024-03-05', SHAPE),
    ...['legacyAt', 'tokyoAt'].map((name) => field('patterned', name, 'SECOND', '2024-03-05T23:30:15Z', SHAPE)),
    field(
      'patterned',
      'legacyDay',
      'DAY',
      variant === 'snake' ? '2024-03-04T16:00:00Z' : '2024-03-05T00:00:00Z',
      SHAPE,
    ),
    ...['seconds', 'text'].map((name) => field('patterned', name, 'AT', '2024-03-05T23:30:15.123Z')),
    field('patterned', 'millis', 'AT', '2024-03-05T23:30:15.123Z', datePattern),
    field('patterned', 'listed', 'DAY', '2024-03-05'),
    field('patterned', 'listed', 'LOCAL', '2024-03-05'),
    field('patterned', 'epochDay', '19787', '2024-03-05', SHAPE),
    field('patterned', 'id', "'9007199254740993'", '9007199254740993', SHAPE),
    field('patterned', 'ids', "['9007199254740993']", '[9007199254740993]', SHAPE),
    field('patterned', 'flag', '1', 'true', SHAPE),
    field('patterned', 'color', '1', 'DARK_BLUE', SHAPE),
    field('patterned', 'wait', '90', 'PT1M30S', SHAPE),
    of('patterned', '{ $shortAt: (await api.somePatterned())!.$shortAt }', '{shortAt=2024-03-05T23:30:15.005Z}', SHAPE),
    // Java itself moves such a day where Jackson's zone is not that of its process.
    ...(variant === 'snake'
      ? []
      : [of('patterned', '{ sqlDay: (await api.somePatterned())!.sqlDay }', '{sqlDay=2024-03-05}', SHAPE)]),

    field('choices', 'color', "'DARK_BLUE'", 'DARK_BLUE'),
    field('choices', 'tier', tier, 'GOLD', !byText && JACKSON),
    field('choices', 'speed', speed, 'FAST', !byText && JACKSON),
    field('choices', 'state', '20', 'PAID'),
    field('choices', 'state', '1', REFUSED),
    field('choices', 'channel', "'e-mail'", 'EMAIL'),
    field('choices', 'level', '1', 'HIGH', SHAPE),
    field('choices', 'counts', '{ RED: 2 }', '{RED=2}'),
    of(
      'choices',
      '(await api.someChoices())!',
      '{channel=EMAIL, color=RED, counts={RED=2}, level=HIGH, speed=FAST, state=PAID, tier=GOLD}',
    ),
    of('oneColor', "'RED'", 'RED'),

    ...['pId', 'URL', 'eTag'].map((name) =>
      of('node', `{ ${lombok(name)}: 'x' }`, `{${name}=<x>}`, boot === 4 && JACKSON),
    ),
    of(
      'node',
      `{ ${lombok('vAmount')}: '1.10', ${lombok('dDay')}: DAY }`,
      '{dDay=2024-03-05, vAmount=1.10}',
      boot === 4 && JACKSON,
    ),
    field('node', 'firstName', "'Ann'", '<Ann>'),
    field('node', 'userID', "'7'", '<7>'),
    field('node', 'isNew', 'true', 'true'),
    of('node', '{ tail_length: 3 }', '{tailLength=3}'),
    of('node', "{ secret: 'x' }", REFUSED),
    of('flags', '{ active: true, done: true, count: 2 }', '{count=2, done=true, isActive=true}'),
    of('flags', '{}', '{count=0, done=false, isActive=false}'),
    of(
      'bean',
      `{ ${boot === 4 && variant !== 'snake' ? 'HTTPUrl' : 'httpurl'}: 'x' }`,
      '{httpURL=<x>}',
      boot === 4 && variant !== 'snake' && JACKSON,
    ),
    field('bean', 'xAxis', "'x'", boot === 4 ? REFUSED : '<x>', boot === 3 && JACKSON),
    of('task', "{ name: 'n', count: 0, urgent: false }", '{count=0, name=<n>, urgent=false}'),
    of('task', "{ name: 'n' }", without('{count=0, name=<n>, urgent=false}'), boot === 4 && JACKSON),
    of('ticket', "{ title: 't' }", without('{seat=0, title=<t>}'), boot === 4 && JACKSON),
    of('parcel', "{ label: 'l' }", without('{grams=0, label=<l>}'), boot === 4 && JACKSON),
    of('draft', "{ $isNew: true, $pId: 'p' }", '{isNew=true, pId=<p>}', CREATOR),
    is("api.draftQuery({ draft: { isNew: true, pId: 'p' } })", '{isNew=true, pId=<p>}', CREATOR),
    of('login', "{ user: 'u' }", '{name=<u>}', CREATOR),
    of('member', "{ name: 'n' }", '{mName=<n>}'),
    of('patterned', '{ joined: SECOND }', '{joined=2024-03-05T23:30:15Z}', SHAPE),
    of('parcel', "{ label: 'l', grams: 5 }", '{grams=5, label=<l>}'),

    field('order', 'lines', "[{ sku: 'a', $unitPrice: '0.10' }]", '[{sku=<a>, unitPrice=0.10}]'),
    field('order', 'byShelf', "{ topLeft: { $unitPrice: '0.10' } }", '{topLeft={unitPrice=0.10}}'),
    field('order', 'tags', "['a,b']", '[<a,b>]'),
    field('order', 'note', "''", '<>'),
    field('order', 'photo', 'Buffer.from([0, 255])', '[0, -1]'),
    field('order', 'grade', "'A'", 'A'),
    of(
      'payment',
      "{ type: 'card', $lastDigits: '42', $validUntil: DAY }",
      '{lastDigits=<42>, validUntil=2024-03-05}',
      'the names of subtypes',
    ),
    of('payment', '(await api.somePayments())![1]!', '{amount=1.10}'),
    of(
      'customer',
      "{ name: 'n', home_city: 'Köln', home_$zipCode: '01' }",
      '{home={city=<Köln>, zipCode=<01>}, name=<n>}',
      'the types of unwrapped fields',
    ),
    of('car', '(await api.someCar())!', '{front={id=1}, rear={id=1}, spare={id=1}}', '@JsonIdentityInfo'),
    ...[...AWKWARD_TEXTS.slice(3), '{"a":1}', 'null'].map((text) => of('raw', JSON.stringify(text), `<${text}>`)),
    of('bytes', 'Buffer.from([0, 255])', '[0, -1]'),
    of('oneLong', '0', '0'),
    of('oneId', "'00000000-0000-0000-0000-000000000001'", '00000000-0000-0000-0000-000000000001'),
    of('amounts', "['0.10', '99999999999999.99']", '[0.10, 99999999999999.99]'),
    of('dayMap', '{ firstDay: DAY }', '{firstDay=2024-03-05}'),

    ...['Grüße 北京', '"quoted"', 'a\r\nb'].map((text) => part('textPart', JSON.stringify(text), `<${text}>`)),
    part('longPart', '5', '5'),
    part('colorPart', "'RED'", 'RED'),
    part('tierPart', tier, 'GOLD', !byText && JACKSON),
    part('textsPart', "['a,b']", '[<a,b>]'),
    part('textsPart', '[]', '[]'),
    part('linePart', "{ sku: 'ü', $unitPrice: '0.10' }", '{sku=<ü>, unitPrice=0.10}'),
    part('linesPart', '[]', '[]'),
    part('linesPart', "[{ sku: 'a' }, { sku: 'b' }]", '[{sku=<a>}, {sku=<b>}]'),
    part('instantPart', 'AT', '2024-03-05T23:30:15.123Z'),
    part('filePart', "file('Grüße.txt', 'hi')", 'Grüße.txt:hi'),
    part('filePart', "file('empty.txt', '')", 'empty.txt:'),
    part('filesPart', "[file('a', '1'), file('b', '2')]", '[a:1, b:2]'),
    is(
      `api.titled({ title: 'ü&', ${isFromSource ? "file: file('a', '1')" : "body: { file: file('a', '1') }"} })`,
      '<ü&> a:1',
    ),
    of('upload', "{ shortTitle: 'ü', day: DAY, file: file('a', '1') }", '{day=2024-03-05, file=a:1, shortTitle=<ü>}'),
    of('upload', "{ tags: ['a', 'b,c'], 'address.zipCode': '01' }", '{address={zipCode=<01>}, tags=[<a>, <b,c>]}'),
    of('upload', "{ tags: ['b,c'] }", REFUSED),
    of(
      'form',
      "{ firstName: 'ü &', tags: ['a', 'b'], address: { zipCode: '01' } }",
      '{address={zipCode=<01>}, firstName=<ü &>, tags=[<a>, <b>]}',
      'that the object is a form',
    ),
    of('form', "{ tags: ['b,c'] }", REFUSED),
  ];
}
