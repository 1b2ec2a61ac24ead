// The values of Jackson's keys.
import type { Filled, Settings } from '@feign-ts/api';
import { dateFormatOf, zoneOf } from '@feign-ts/values';
import { oneOf, unquoted, type Kind } from './kinds';

const NAMINGS = oneOf<NonNullable<Filled<Settings>['naming']>>({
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

export const ZONE: Kind<string> = { expected: 'an IANA zone or an offset', parse: zoneNamed };
export const DATE_FORMAT: Kind<string> = {
  expected: 'a date pattern that is supported here',
  parse: (text) => (ISO_CLASS.test(text) ? 'iso' : patternOf(text)),
};
export const NAMING: typeof NAMINGS = {
  expected: "one of Jackson's own strategies",
  parse: (text) => NAMINGS.parse(text.replace(JACKSON_CLASS, '$1')),
};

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
