// How a service writes and reads its values. Real Spring Boot judges each rule, in test/interop/generator.
import { BOOLEAN, DATE_FORMAT, NAMING, oneOf, RAW_TEXT, ZONE, type Kind } from '@feign-ts/boot';
import type { NAMINGS } from '@feign-ts/values';
import type { Keys } from './keys';

export type NamingName = keyof typeof NAMINGS;
export type EnumForm = 'name' | 'toString' | 'index';

export interface Wire {
  readonly jackson: 2 | 3;
  readonly naming: NamingName;
  /** What `getURL` and `getPId` give: `url` and `pid`, or `URL` and `PId`, or the names of the fields. */
  readonly beanNames: 'lowered' | 'standard' | 'ofFields';
  readonly writesEnums: EnumForm;
  readonly readsEnums: EnumForm;
  /** Whether a constructor's `int` or `boolean` must be in the JSON. */
  readonly needsPrimitives: boolean;
  /** Whether 0 and `false` are left out of replies. */
  readonly omitsDefaults: boolean;
  readonly quotesNumbers: boolean;
  readonly writesTimestamps: boolean;
  readonly writesDurationsAsNumbers: boolean;
  /** Whether a whole number is read into an `Instant` as seconds, though it is written as milliseconds. */
  readonly misreadsMillis: boolean;
  /** The pattern of `java.util.Date` in JSON. */
  readonly datePattern: string | undefined;
  /** The zone of patterns in JSON, if it is certain. */
  readonly zone: string | undefined;
  /** The patterns outside JSON. */
  readonly dayText: string | undefined;
  readonly timeText: string | undefined;
  readonly pagesAsDto: boolean;
  readonly paging: Paging;
}

/** The query parameters of a `Pageable`. */
export interface Paging {
  readonly page: string;
  readonly size: string;
  readonly sort: string;
  readonly prefix: string;
  readonly delimiter: string;
  readonly firstPage: number;
}

/** Keys that change the wire, and that the generator does not follow unless it has asked for them. */
export const OTHER_WIRE_KEYS =
  /^spring(?:gson|jackson2?(?:visibility|locale|.*(?:rootvalue|singleelemarrays|chararrays|withzoneid|usewrappername|useannotations|datekeys|enumkeys|lowercase|autodetect|basetypeasdefault)))/;

const TEXT_PATTERN: Kind<string> = {
  ...DATE_FORMAT,
  parse: (text) => (/^iso(?:-offset)?$/i.test(text) ? 'iso' : DATE_FORMAT.parse(text)),
};
const MAPPER = oneOf({ jackson: 'jackson', jackson2: 'jackson2' });

export function wireOf(keys: Keys | undefined, boot: number): Wire {
  const get = <T>(kind: Kind<T>, ...names: [string, ...string[]]): T | undefined => keys?.get(kind, ...names)?.value;
  const mapper = get(
    MAPPER,
    'spring.http.converters.preferred-json-mapper',
    'spring.mvc.converters.preferred-json-mapper',
  );
  const jackson = boot < 4 || mapper === 'jackson2' ? 2 : 3;
  const at = boot >= 4 && jackson === 2 ? 'spring.jackson2' : 'spring.jackson';
  /** Jackson 3 has moved many switches, so each is given with its place in Jackson 2 and in Jackson 3. */
  const isOn = (name: string, inTwo: string, inThree = inTwo): boolean | undefined =>
    get(BOOLEAN, `${at}.${jackson === 2 ? inTwo : inThree}.${name}`);
  const isNew = jackson === 3 && !get(BOOLEAN, `${at}.use-jackson2-defaults`);
  const ofTimes = (name: string): boolean | undefined =>
    isOn(name, name.startsWith('read') ? 'deserialization' : 'serialization', 'datatype.datetime');
  const enumForm = (verb: 'read' | 'write'): EnumForm => {
    const place = verb === 'read' ? 'deserialization' : 'serialization';
    // An index is always read.
    if (isOn('write-enums-using-index', 'serialization', 'datatype.enum')) return 'index';
    return (isOn(`${verb}-enums-using-to-string`, place, 'datatype.enum') ?? isNew) ? 'toString' : 'name';
  };
  const pattern = (kind: Kind<string>, ...names: [string, ...string[]]): string | undefined =>
    [get(kind, ...names)].find((each) => each !== 'iso');
  const ofText = (name: string): string | undefined =>
    pattern(TEXT_PATTERN, `spring.mvc.format.${name}`, `spring.webflux.format.${name}`);
  const ofPages = (name: string, usual: string): string => get(RAW_TEXT, `spring.data.web.${name}`) ?? usual;
  const datePattern = pattern(DATE_FORMAT, `${at}.date-format`);
  const isStandard = jackson === 3 || isOn('use-std-bean-naming', 'mapper');
  return {
    jackson,
    naming: get(NAMING, `${at}.property-naming-strategy`) ?? 'camelCase',
    beanNames:
      (isOn('fix-field-name-upper-case-prefix', 'mapper') ?? isNew) ? 'ofFields' : isStandard ? 'standard' : 'lowered',
    writesEnums: enumForm('write'),
    readsEnums: enumForm('read'),
    needsPrimitives: isOn('fail-on-null-for-primitives', 'deserialization') ?? isNew,
    omitsDefaults: /default|custom/i.test(get(RAW_TEXT, `${at}.default-property-inclusion`) ?? ''),
    quotesNumbers: isOn('write-numbers-as-strings', 'generator', 'json.write') === true,
    writesTimestamps: ofTimes('write-dates-as-timestamps') === true,
    writesDurationsAsNumbers: ofTimes('write-durations-as-timestamps') === true,
    misreadsMillis:
      [
        ofTimes('write-date-timestamps-as-nanoseconds'),
        ofTimes('read-date-timestamps-as-nanoseconds') ?? true,
      ].join() === 'false,true',
    datePattern,
    zone: get(ZONE, `${at}.time-zone`),
    dayText: ofText('date'),
    timeText: ofText('date-time'),
    pagesAsDto: get(oneOf({ direct: false, via_dto: true }), 'spring.data.web.pageable.serialization-mode') === true,
    paging: {
      page: ofPages('pageable.page-parameter', 'page'),
      size: ofPages('pageable.size-parameter', 'size'),
      sort: ofPages('sort.sort-parameter', 'sort'),
      prefix: ofPages('pageable.prefix', ''),
      delimiter: ofPages('pageable.qualifier-delimiter', '_'),
      firstPage: Number(get(BOOLEAN, 'spring.data.web.pageable.one-indexed-parameters') === true),
    },
  };
}

/** Says in a few words each how `wire` differs from `usual`, as far as a user would want to check. */
export function differencesOf(wire: Wire, usual: Wire): string[] {
  const words: Partial<Record<keyof Wire, string>> = {
    jackson: `Jackson ${wire.jackson}`,
    naming: `names in ${wire.naming}`,
    beanNames: `getURL() as ${wire.beanNames === 'lowered' ? 'url' : 'URL'}`,
    writesEnums: `enums by ${wire.writesEnums}`,
    quotesNumbers: 'numbers as text',
    writesTimestamps: 'times as numbers',
    datePattern: `Date as ${wire.datePattern}`,
    zone: `the zone ${wire.zone}`,
    dayText: `days in a URL as ${wire.dayText}`,
    timeText: `times in a URL as ${wire.timeText}`,
    pagesAsDto: 'pages as PagedModel',
    paging: `paging by ${wire.paging.prefix}${wire.paging.page}, from ${wire.paging.firstPage}`,
  };
  return Object.entries(words).flatMap(([key, text]) =>
    JSON.stringify(wire[key as keyof Wire]) === JSON.stringify(usual[key as keyof Wire]) ? [] : text,
  );
}
