import { dateFormatOf, zoneOf } from '@feign-ts/core';
import type { Settings } from 'feign-ts';
import type { Found } from '../keys/entry';
import { BOOLEAN, oneOf, RAW_TEXT, unquoted } from '../keys/kinds';
import { derived, type Section } from '../keys/section';
import type { Levels } from './levels';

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

/** The keys of `spring.jackson` are for the application's own server too, so a value that we cannot use only warns. */
export function readJackson(root: Section, levels: Levels): void {
  const { defaults, warnings } = levels;
  const jackson = root.at('spring.jackson');
  const read = <T>(section: Section, parse: (text: string) => T | undefined, advice: string): Found<T> | undefined => {
    const entry = section.firstEntry();
    if (!entry) return undefined;
    try {
      const found = section.value(RAW_TEXT);
      if (!found) return undefined;
      const value = parse(found.value);
      if (value !== undefined) return { value, entry: found.entry };
    } catch {
      // It is a placeholder that only the Java process can fill, or a pattern with letters that are not supported.
    }
    warnings.noEffect(entry, advice);
    return undefined;
  };
  const isOn = (...keys: [string, ...string[]]): Found<boolean> | undefined =>
    read(jackson.at(...keys), BOOLEAN.parse, 'it must be true or false');

  const zone = read(jackson.at('time-zone'), zoneNamed, "it is no IANA zone or offset. Use the setting 'timeZone'");
  const pattern = read(
    jackson.at('date-format'),
    patternOf,
    "it is no date pattern that is supported. Use the setting 'dateFormat'",
  );
  const naming = read(
    jackson.at('property-naming-strategy'),
    (text) => NAMINGS.parse(text.replace(JACKSON_CLASS, '$1')),
    "it is none of Jackson's own strategies. Use the setting 'naming', or @Expose({ name })",
  );
  // Spring Boot 4 has these switches under datatype.datetime.
  const asTimestamps = isOn('serialization.write-dates-as-timestamps', 'datatype.datetime.write-dates-as-timestamps');
  const readsNanoseconds = isOn(
    'deserialization.read-date-timestamps-as-nanoseconds',
    'datatype.datetime.read-date-timestamps-as-nanoseconds',
  );

  defaults.set('timeZone', zone);
  defaults.set('naming', naming);
  // A class whose fields are already named as in the JSON must still be filled when a naming strategy is set.
  defaults.set(
    'keepWireNames',
    derived(naming, () => true),
  );
  // Jackson always writes a java.util.Date in ms, so the format is 'millis'. An Instant's seconds are known by their
  // fraction.
  defaults.set('dateFormat', asTimestamps?.value ? derived(asTimestamps, () => 'millis') : pattern);
  if (asTimestamps?.value && readsNanoseconds?.value !== false) {
    warnings.add(
      asTimestamps.entry,
      "has Dates sent as milliseconds, which Jackson reads into an Instant as seconds. Declare such fields with date('seconds')",
    );
  } else if (pattern && !zone && !asTimestamps?.value && !/[XxZz]/.test(pattern.value)) {
    warnings.add(pattern.entry, "is read in this process's zone, and by Jackson in UTC. Set spring.jackson.time-zone");
  }
}

function zoneNamed(text: string): string | undefined {
  return zoneOf(unquoted(text)) && unquoted(text);
}

/** Reads `date-format` as a pattern. The key may also name a DateFormat class, which fails as a pattern. */
function patternOf(text: string): string | undefined {
  const pattern = text.replace(/^"(.*)"$/, '$1');
  // To SimpleDateFormat, S is a count of milliseconds. Only SSS means the same as a fraction of a second.
  if (pattern.match(/S+/g)?.some((run) => run.length !== 3)) return undefined;
  return typeof dateFormatOf(pattern) === 'string' ? undefined : pattern;
}
