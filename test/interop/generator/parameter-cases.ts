import { REFUSED } from './calls';
import { AWKWARD_TEXTS, is, type Case, type Setting } from './case';

const KIND_OF_TIME = 'which kind of time a parameter is';
const PATTERN = 'the pattern of a parameter';
const ENUM_NAMES = "the names of an enum's constants";

export function parameterCases({ variant }: Setting): Case[] {
  const of = (method: string, code: string, bound: string, lacks?: Case['lacks']) =>
    is(`api.${method}({ v: ${code} })`, bound, lacks);
  const texts = (method: string, all: string[]) => all.map((text) => of(method, JSON.stringify(text), `<${text}>`));
  const [page, third] = variant === 'stamps' ? ['p', 3] : ['page', 2];
  const pageNames = variant === 'stamps' && "the names of a Pageable's parameters";
  const hasDayPattern = variant === 'snake';
  const filter = (fields: string, bound: string, lacks?: Case['lacks']) =>
    ['filter', 'bareFilter'].map((method) => is(`api.${method}({ filter: { ${fields} } })`, bound, lacks));
  return [
    ...texts('text', [...AWKWARD_TEXTS, '', 'a\nb', 'null']),
    ...texts('pathText', [...AWKWARD_TEXTS, 'a;b=c', 'a.json']),
    ...texts('headerText', ['a b', 'a,b', '"quoted"', 'Grüße']),
    ...texts('cookie', ['abc=', 'a b', 'a;b', 'Grüße']),
    of('pathText', "'..'", REFUSED),
    of('pathText', "''", REFUSED),
    of('headerText', "'a\\nb'", REFUSED),
    of('headerText', "'北京'", REFUSED),
    ...['texts', 'headerTexts'].flatMap((method) => [
      of(method, "['a']", '[<a>]'),
      of(method, "['a', 'b c']", '[<a>, <b c>]'),
      of(method, "['Smith, John']", REFUSED),
      of(method, "[' a']", REFUSED),
      of(method, "['']", REFUSED),
    ]),
    of('texts', "['Smith, John', '']", '[<Smith, John>, <>]'),
    of('longs', '[1, 9007199254740991]', '[1, 9007199254740991]'),
    of('longs', '[2 ** 53 + 2]', REFUSED),
    of('longs', '[1.5]', REFUSED),
    of('pathLongs', '[1, 2]', '[1, 2]'),
    of('decimal', "'99999999999999.99'", '99999999999999.99'),
    of('decimal', "'1.10'", '1.10'),
    of('decimal', "'1,10'", REFUSED),
    of('real', '1e21', '1.0E21'),
    of('real', '0.1 + 0.2', '0.30000000000000004'),
    of('real', 'NaN', REFUSED),
    of('flag', 'false', 'false'),
    of('uuid', "'00000000-0000-0000-0000-000000000001'", '00000000-0000-0000-0000-000000000001'),
    of('color', "'DARK_BLUE'", 'DARK_BLUE'),
    of('color', "'red'", REFUSED),
    of('tier', "'GOLD'", 'GOLD', ENUM_NAMES),
    of('state', "'PAID'", 'PAID', ENUM_NAMES),
    of('channel', "'EMAIL'", 'EMAIL', ENUM_NAMES),
    of('month', "'MARCH'", 'MARCH'),
    of('instant', 'AT', '2024-03-05T23:30:15.123Z'),
    of('instant', 'new Date(-1)', '1969-12-31T23:59:59.999Z'),
    of('instant', 'new Date(NaN)', REFUSED),
    of('offset', 'AT', '2024-03-05T23:30:15.123Z'),
    of('localTime', 'LOCAL', '2024-03-05T23:30:15.123', KIND_OF_TIME),
    of('isoLocal', 'LOCAL', '2024-03-05T23:30:15.123', KIND_OF_TIME),
    of('patternLocal', 'new Date(2024, 2, 5, 23, 30)', '2024-03-05T23:30', PATTERN),
    ...['day', 'isoDay', 'pathDay']
      .filter((method) => method !== 'pathDay' || !hasDayPattern)
      .flatMap((method) => [of(method, 'DAY', '2024-03-05'), of(method, 'LOCAL', '2024-03-05')]),
    of('patternDay', 'DAY', '2024-03-05'),
    of('days', "[DAY, new Date('2024-12-31')]", '[2024-03-05, 2024-12-31]'),
    of('clock', "'09:05:00'", '09:05'),
    of('yearMonth', "'2024-03'", '2024-03'),
    of('duration', "'PT1M30S'", 'PT1M30S'),
    // With a pattern for days, that is all that Spring reads into a java.util.Date.
    ...['legacy', 'headerLegacy', ...(hasDayPattern ? [] : ['pathLegacy'])].map((method) =>
      hasDayPattern
        ? of(method, 'DAY', '2024-03-05T00:00:00Z', KIND_OF_TIME)
        : of(method, 'SECOND', '2024-03-05T23:30:15Z', KIND_OF_TIME),
    ),
    of('isoLegacy', 'AT', '2024-03-05T23:30:15.123Z'),
    is('api.isoLegacy({ v: (await api.someTimes())!.$seenAt! })', '2024-03-05T23:30:15.123Z', KIND_OF_TIME),
    // With that pattern, Spring reads no text at all into the classes of java.sql.
    ...(hasDayPattern
      ? []
      : [
          of('sqlDay', 'DAY', '2024-03-05', KIND_OF_TIME),
          of('stamp', 'LOCAL', '2024-03-05T23:30:15.123Z', KIND_OF_TIME),
        ]),
    is('api.optional({})', 'null 7'),
    is('api.optional({ v: 0, w: 0 })', '0 0'),
    is("api.queryMap({ all: { a: 'b&c', 'd e': '' } })", '{a=<b&c>, d e=<>}'),
    ...filter("firstName: 'a&b', minAmount: '1.10', since: DAY", '{firstName=<a&b>, minAmount=1.10, since=2024-03-05}'),
    ...filter("tags: ['a', 'b,c']", '{tags=[<a>, <b,c>]}'),
    ...filter("tags: ['b,c']", REFUSED),
    ...filter("address: { zipCode: '01' }", '{address={zipCode=<01>}}'),
    ...filter("labels: { 'a.b': 'c' }", '{labels={a.b=<c>}}'),
    ...filter("PId: 'p', tier: 'GOLD'", '{pId=<p>, tier=GOLD}', ENUM_NAMES),
    is("api.bare({ name: 'n', count: 2, tags: ['a', 'b'] })", '<n> 2 [<a>, <b>]'),
    ...['paging', 'qualified'].map((method) =>
      is(
        `api.${method}({ pageable: { ${page}: ${third}, size: 5, sort: ['name,desc'] } })`,
        '2/5/name: DESC',
        pageNames,
      ),
    ),
    is("api.sorted({ sort: { sort: ['a,desc', 'b'] } })", '<a: DESC,b: ASC>'),
    is(
      `api.twoPages({ orders: { orders_${page}: ${third}, orders_sort: ['a'] }, lines: { lines_size: 3 } })`,
      '2/20/a: ASC 0/3/UNSORTED',
      'the qualifiers of Pageables',
    ),
  ];
}
