import { dateFormatOf, zoneOf } from '@feign-ts/values';
import type { Settings } from 'feign-ts';
import type { Found } from '../keys/entry';
import { BOOLEAN, oneOf, unquoted, type Kind } from '../keys/kinds';
import { derived, type Section } from '../keys/section';
import type { OptionsBuilder } from './levels';

const NAMINGS = oneOf<NonNullable<Settings['naming']>>({
  LOWER_CAMEL_CASE: 'camelCase',
  UPPER_CAMEL_CASE: 'PascalCase',
  PASCAL_CASE_TO_CAMEL_CASE: 'PascalCase',
  SNAKE_CASE: 'snake_case',
  CAMEL_CASE_TO_LOWER_CASE_WITH_UNDERSCORES: 'snake_case',
  LOWER_CASE_WITH_UNDERSCORES: 'snake_case',
  UPPER_SNAKE_CASE: 'UPPER_SNAKE_CASE',
  KEBAB_CASE: 'kebab-case',
  LOWER_DOT_CASE: 'dot.case',
  LOWER_CASE: 'lowercase',
});
const JACKSON_CLASS =
  /^(?:com\.fasterxml|tools)\.jackson\.databind\.PropertyNamingStrateg(?:y|ies)[.$](\w+?)(?:Strategy)?$/;

/** The DateFormat classes that write ISO 8601: Jackson's own, and the one that OpenAPI's generators add. */
const ISO_CLASS = /\.(?:Std|ISO8601|RFC3339)DateFormat$/;

// Going on without one of these would send other names or times than the Java service does, so each is an error.
const ZONE: Kind<string> = { expected: `an IANA zone or an offset. ${insteadOf('timeZone')}`, parse: zoneNamed };
const DATE_FORMAT: Kind<string> = {
  expected: `a date pattern that is supported here. ${insteadOf('dateFormat')}`,
  parse: (text) => (ISO_CLASS.test(text) ? 'iso' : patternOf(text)),
};
const NAMING: typeof NAMINGS = {
  expected: `one of Jackson's own strategies. ${insteadOf('naming')}`,
  parse: (text) => NAMINGS.parse(text.replace(JACKSON_CLASS, '$1')),
};

export function readJackson(root: Section, levels: OptionsBuilder): void {
  const { defaults, warnings } = levels;
  const jackson = root.at('spring.jackson');
  const isOn = (...keys: [string, ...string[]]): Found<boolean> | undefined => jackson.at(...keys).value(BOOLEAN);

  const zone = jackson.get('time-zone', ZONE);
  const format = jackson.get('date-format', DATE_FORMAT);
  const naming = jackson.get('property-naming-strategy', NAMING);
  // Spring Boot 4 has these switches under datatype.datetime.
  const asTimestamps = isOn('serialization.write-dates-as-timestamps', 'datatype.datetime.write-dates-as-timestamps');
  const readsNanoseconds = isOn(
    'deserialization.read-date-timestamps-as-nanoseconds',
    'datatype.datetime.read-date-timestamps-as-nanoseconds',
  );

  // Jackson applies a pattern in UTC unless it is given a zone, whatever the zone of its process.
  const pattern = asTimestamps?.value || format?.value === 'iso' ? undefined : format;
  defaults.set('timeZone', zone ?? derived(pattern, () => 'UTC'));
  defaults.set('naming', naming);
  // A class whose fields are already named as in the JSON must still be filled when a naming strategy is set.
  defaults.set(
    'keepWireNames',
    derived(naming, () => true),
  );
  // Jackson always writes a java.util.Date in ms, so the format is 'millis'. An Instant's seconds are known by their
  // fraction.
  defaults.set('dateFormat', asTimestamps?.value ? derived(asTimestamps, () => 'millis') : format);
  if (asTimestamps?.value && readsNanoseconds?.value !== false) {
    warnings.add(
      asTimestamps.entry,
      "has Dates sent as milliseconds, which Jackson reads into an Instant as seconds. Declare such fields with date('seconds')",
    );
  }
}

function insteadOf(setting: string): string {
  return `Or give it an empty value, and use the setting '${setting}'`;
}

function zoneNamed(text: string): string | undefined {
  return zoneOf(unquoted(text)) && unquoted(text);
}

/** Reads `date-format` as a pattern. The key may also name a DateFormat class, which fails as a pattern. */
function patternOf(text: string): string | undefined {
  const pattern = text.replace(/^"(.*)"$/, '$1');
  // To SimpleDateFormat, S is a count of milliseconds. Only SSS means the same as a fraction of a second.
  if (pattern.match(/S+/g)?.some((run) => run.length !== 3)) return undefined;
  try {
    return typeof dateFormatOf(pattern) === 'string' ? undefined : pattern;
  } catch {
    return undefined;
  }
}
