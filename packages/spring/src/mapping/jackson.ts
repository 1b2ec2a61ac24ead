import { BOOLEAN, DATE_FORMAT, derived, NAMING, ZONE, type Found, type Kind, type Section } from '@feign-ts/boot';
import type { OptionsBuilder } from './levels';

export function readJackson(root: Section, levels: OptionsBuilder): void {
  const { defaults, warnings } = levels;
  const jackson = root.at('spring.jackson');
  const isOn = (...keys: [string, ...string[]]): Found<boolean> | undefined => jackson.at(...keys).value(BOOLEAN);

  const zone = jackson.get('time-zone', orSetting(ZONE, 'timeZone'));
  const format = jackson.get('date-format', orSetting(DATE_FORMAT, 'dateFormat'));
  const naming = jackson.get('property-naming-strategy', orSetting(NAMING, 'naming'));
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

/** Going on without such a key would send other names or times than the Java service does, so a bad one is an error. */
function orSetting<T>(kind: Kind<T>, setting: string): Kind<T> {
  return { ...kind, expected: `${kind.expected}. Or give it an empty value, and use the setting '${setting}'` };
}
