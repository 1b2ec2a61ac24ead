// The accessors that Lombok writes.
import { capitalized } from '../model/words';
import { annotationOf, itemsOf, wordsOf, type Declared, type JavaVariable } from './syntax';

/** Whether Lombok writes this accessor, by its own annotation or by one for the whole class. */
function lombokWrites(field: JavaVariable, name: string, ...whole: string[]): boolean {
  const annotation = annotationOf([field, field.owner], name) ?? annotationOf(field.owner, ...whole);
  return (
    annotation !== undefined && !wordsOf(annotation, 'value').some((level) => level !== 'PUBLIC') && !isFluent(field)
  );
}

export function hasLombokAccessor(field: JavaVariable): boolean {
  return lombokWrites(field, 'Getter', 'Data', 'Value') || hasLombokSetter(field);
}

export function hasLombokSetter(field: JavaVariable): boolean {
  return lombokWrites(field, 'Setter', 'Data') && !field.modifiers.includes('final');
}

/** Such accessors lack `get` and `set`, so neither Jackson nor Spring sees them. */
export function isFluent(field: Declared): boolean {
  const [given] = itemsOf(annotationOf([field, field.owner], 'Accessors'), 'fluent');
  return given?.kind === 'value' && given.value === true;
}

/** A field's name without the prefix that `@Accessors` names. */
export function lombokName(field: JavaVariable): string {
  const prefixes = itemsOf(annotationOf([field, field.owner], 'Accessors'), 'prefix').map((each) =>
    each.kind === 'value' ? String(each.value) : '',
  );
  const rest = prefixes
    .filter((prefix) => prefix && field.name.startsWith(prefix))
    .map((prefix) =>
      /\p{L}$/u.test(prefix) && /^\p{Ll}/u.test(field.name.slice(prefix.length)) ? '' : field.name.slice(prefix.length),
    )
    .find(Boolean);
  return rest ? rest.charAt(0).toLowerCase() + rest.slice(1) : field.name;
}

/** What follows `get` or `is` in the name of the getter that Lombok writes. */
export function lombokStem(field: JavaVariable): string {
  const name = lombokName(field);
  return field.type.name === 'boolean' && /^is\P{Ll}/u.test(name) ? name.slice(2) : capitalized(name);
}
