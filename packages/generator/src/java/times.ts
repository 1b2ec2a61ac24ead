import { dateFormatOf, zoneOf } from '@feign-ts/values';
import { chosenFormat, dateType, DAY_FORMAT } from '../model/settings';
import { NUMBER, STRING, unionOf, type Type } from '../model/types';
import type { Context, Use } from './context';
import { annotationOf, wordsOf } from './syntax';

/** Jackson and Spring drop the Z of an ISO time when they read a LocalDateTime, so this format has no zone. */
const LOCAL_FORMAT = "yyyy-MM-dd'T'HH:mm:ss.SSS";
const ISO_FORMATS: Record<string, string> = { DATE: DAY_FORMAT };

export type TimeKind = 'instant' | 'legacyDate' | 'localTime' | 'day' | 'timeText';

export function timeType(
  kind: TimeKind,
  { form, members }: Use,
  { choices: { settings }, constants, report }: Context,
): Type {
  const annotation = annotationOf(members, ...(form === 'json' ? ['JsonFormat', 'JSONField'] : ['DateTimeFormat']));
  const pattern =
    constants.textIfKnown(annotation, 'pattern', 'format') ?? ISO_FORMATS[wordsOf(annotation, 'iso').join()];
  const [shape = ''] = wordsOf(annotation, 'shape');
  const chosen = form === 'json' && shape !== 'STRING' ? chosenFormat(settings) : undefined;
  const hasTimestamps = chosen === 'millis' || chosen === 'seconds' || chosen === 'array';
  if (kind === 'timeText')
    return hasTimestamps && !pattern ? unionOf([STRING, NUMBER, { kind: 'list', item: NUMBER }]) : STRING;

  const fault =
    pattern === undefined
      ? annotation?.values.has('pattern') && 'the constant with its date pattern is not in the source'
      : faultOf(pattern);
  if (fault && settings.dates !== 'string') {
    report.note(members[0]!.origin, `${members[0]!.name} is generated as a string, and not as a Date: ${fault}`);
    return STRING;
  }
  const zone = constants.textIfKnown(annotation, 'timezone');
  const lacksZone = pattern !== undefined && zone === undefined && /^[^XxZz]*[Hh][^XxZz]*$/.test(pattern);
  if (lacksZone && form === 'json' && (kind === 'legacyDate' || kind === 'instant') && settings.dates !== 'string') {
    const advice =
      "Set the client's setting 'timeZone' to the service's spring.jackson.time-zone, which is UTC by default";
    report.note(
      members[0]!.origin,
      `${members[0]!.name} has a date pattern without a time zone, and other fields may have one too. ${advice}`,
      advice,
    );
  }
  if (pattern)
    return dateType(settings, pattern, zone !== undefined && zoneOf(zone) && kind !== 'day' ? zone : undefined);
  if (shape === 'ARRAY') return dateType(settings, 'array');
  if (shape.startsWith('NUMBER') && kind !== 'day')
    return dateType(
      settings,
      kind === 'legacyDate' || shape === 'NUMBER_INT' ? 'millis' : kind === 'instant' ? 'seconds' : 'array',
    );
  if (kind === 'day') return dateType(settings, chosen === 'array' ? chosen : DAY_FORMAT);
  // Jackson writes a time as an array only if it has no zone. Other times become numbers.
  if (chosen === 'array' && kind !== 'localTime') return dateType(settings, kind === 'instant' ? 'seconds' : 'millis');
  return dateType(settings, chosen ?? (kind === 'localTime' ? LOCAL_FORMAT : undefined));
}

function faultOf(pattern: string): string | undefined {
  try {
    return void dateFormatOf(pattern);
  } catch {
    return `its date pattern ${pattern} has letters that are not supported`;
  }
}
