// The form of each kind of time. Every Date names its format, so that the setting `dateFormat` cannot give it one that
// its Java type would misread.
import { messageOf } from '@feign-ts/base';
import { dateFormatOf, zoneOf } from '@feign-ts/values';
import { chosenFormat, dateType, DAY_FORMAT, isPattern, LOCAL_FORMAT } from '../model/settings';
import { NUMBER, STRING, unionOf, type Type } from '../model/types';
import type { Context, Use } from './context';
import type { JavaType } from './scope';
import { annotationOf, wordsOf, type Annotation } from './syntax';

const EXACT_FORMAT = `${LOCAL_FORMAT}XXX`;
/** What `@DateTimeFormat(iso = DATE_TIME)` means for a `java.util.Date`, which reads further digits as milliseconds. */
const LEGACY_ISO_FORMAT = "yyyy-MM-dd'T'HH:mm:ss.SSSXXX";
/** Without an annotation, Spring hands the text to the class's own constructor or `valueOf`. */
const LEGACY_TEXTS: Record<string, Form> = {
  'java.util.Date': ["EEE, dd MMM yyyy HH:mm:ss 'GMT'", 'UTC'],
  'java.sql.Date': [DAY_FORMAT],
  'java.sql.Timestamp': ['yyyy-MM-dd HH:mm:ss.SSSSSSSSS'],
};

export type TimeKind = 'instant' | 'legacyDate' | 'localTime' | 'day';
type Form = readonly [format: string, zone?: string | undefined];

export function timeType(kind: TimeKind, type: JavaType, { form, members }: Use, context: Context): Type {
  const { choices, constants, report, wire } = context;
  const { settings } = choices;
  const { name, origin } = members[0]!;
  const annotation = annotationOf(members, ...(form === 'json' ? ['JsonFormat', 'JSONField'] : ['DateTimeFormat']));
  const pattern = constants.textIfKnown(annotation, 'pattern', 'format');
  const [shape = ''] = wordsOf(annotation, 'shape');
  if (kind === 'day' && shape === 'NUMBER_INT') return NUMBER;
  if (settings.dates === 'string') return STRING;
  const fault = faultOf(annotation, pattern, kind);
  if (fault) {
    report.note(origin, `${name} is generated as a string, and not as a Date: ${fault}`);
    return STRING;
  }
  if (form === 'text')
    return dateType(settings, ...(pattern ? ([pattern] as const) : inText(kind, type, annotation, context)));

  const own = constants.textIfKnown(annotation, 'timezone');
  const format = pattern ?? inJson(kind, type, shape, context);
  const isMoment = kind === 'legacyDate' || kind === 'instant';
  const needsZone = isMoment && lacksZone(format);
  const zone =
    pattern && own !== undefined && zoneOf(own) && kind !== 'day'
      ? own
      : needsZone || (isMoment && format.endsWith("'Z'"))
        ? wire.zone
        : undefined;
  if (needsZone && zone === undefined) {
    const advice =
      "Set the client's setting 'timeZone' to the service's spring.jackson.time-zone, which is UTC by default";
    report.note(
      origin,
      `${name} has a date pattern without a time zone, and other fields may have one too. ${advice}`,
      advice,
    );
  }
  return dateType(settings, format, zone);
}

/** The type of a time that is no point in time, such as a `LocalTime` or a `Duration`. It is never converted. */
export function spanType({ name }: JavaType, { form, members }: Use, { choices, wire }: Context): Type {
  const annotation = annotationOf(members, 'JsonFormat', 'JSONField');
  const [shape = ''] = wordsOf(annotation, 'shape');
  if (form === 'text' || shape === 'STRING' || annotation?.values.has('pattern') || annotation?.values.has('format'))
    return STRING;
  const isChosen = /^(?:millis|seconds|array)$/.test(choices.settings.dates ?? '');
  const isTimestamp = /NUMBER|ARRAY/.test(shape) || (choices.settings.dates === undefined && wire.writesTimestamps);
  if (name === 'Month') return wire.jackson === 3 ? NUMBER : STRING;
  if (name === 'Year' && (wire.jackson === 3 || isTimestamp)) return NUMBER;
  if (isChosen) return unionOf([STRING, NUMBER, { kind: 'list', item: NUMBER }]);
  // Text is always read, so it may be sent where the service writes numbers.
  if (name === 'Duration')
    return shape.startsWith('NUMBER') || wire.writesDurationsAsNumbers ? unionOf([STRING, NUMBER]) : STRING;
  return isTimestamp ? unionOf([STRING, { kind: 'list', item: NUMBER }]) : STRING;
}

/** Jackson reads java.time's types from ISO 8601, however it writes them. So only `java.util.Date` follows the file. */
function inJson(
  kind: TimeKind,
  { fullName }: JavaType,
  shape: string,
  { choices: { settings }, wire }: Context,
): string {
  if (kind === 'day') return DAY_FORMAT;
  if (/NUMBER|ARRAY/.test(shape))
    return { legacyDate: 'millis', localTime: 'array', instant: shape === 'NUMBER_INT' ? EXACT_FORMAT : 'seconds' }[
      kind
    ];
  const chosen = shape === 'STRING' ? undefined : chosenFormat(settings);
  if (kind === 'localTime') return chosen ?? LOCAL_FORMAT;
  // Jackson writes a time as an array only if it has no zone. Other times become numbers.
  if (chosen === 'array') return kind === 'instant' ? 'seconds' : 'millis';
  if (kind === 'instant') return chosen && !lacksZone(chosen) ? chosen : wire.misreadsMillis ? EXACT_FORMAT : 'iso';
  if (chosen) return chosen;
  if (settings.dates === undefined && wire.writesTimestamps && shape !== 'STRING') return 'millis';
  const usual = fullName === 'java.sql.Date' && wire.jackson === 2 ? DAY_FORMAT : 'iso';
  return (settings.dates === undefined ? wire.datePattern : undefined) ?? usual;
}

function inText(
  kind: TimeKind,
  { name, fullName }: JavaType,
  annotation: Annotation | undefined,
  { wire }: Context,
): Form {
  const [iso] = wordsOf(annotation, 'iso');
  if (iso === 'DATE') return [DAY_FORMAT];
  if (kind === 'day') return [wire.dayText ?? DAY_FORMAT];
  if (kind === 'localTime') return [(iso ? undefined : wire.timeText) ?? LOCAL_FORMAT];
  if (kind === 'instant') return ['iso'];
  if (iso) return [LEGACY_ISO_FORMAT, 'UTC'];
  // A wildcard import leaves the package open.
  const known = fullName.includes('.') ? fullName : name === 'Date' ? 'java.util.Date' : `java.sql.${name}`;
  return wire.dayText && !known.startsWith('java.sql.') ? [wire.dayText] : (LEGACY_TEXTS[known] ?? ['iso']);
}

/** Whether a format is a pattern with a time of day and no offset. */
function lacksZone(format: string): boolean {
  const letters = format.replace(/'[^']*'/g, '');
  return isPattern(format) && /[Hh]/.test(letters) && !/[XxZz]/.test(letters) && !format.endsWith("'Z'");
}

function faultOf(annotation: Annotation | undefined, pattern: string | undefined, kind: TimeKind): string | undefined {
  if (pattern === undefined)
    return annotation?.values.has('pattern') ? 'the constant with its date pattern is not in the source' : undefined;
  if (kind === 'legacyDate' && pattern.match(/S+/g)?.some((run) => run.length !== 3))
    return `for a java.util.Date, the S in ${pattern} counts milliseconds, and is no fraction`;
  try {
    return void dateFormatOf(pattern);
  } catch (error) {
    return `in ${pattern}, ${messageOf(error)}`;
  }
}
