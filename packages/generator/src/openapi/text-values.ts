// The types of values that are sent as text: in a URL, a header, a cookie or a form.
import { DAY_FORMAT } from '../model/settings';
import { behind, BOOLEAN, membersOf, NUMBER, STRING, unionOf, withoutNull, type Type } from '../model/types';
import { alternativesOf, objectsOf } from '../write/unions';
import { retyper, withItems, withValues, type Change } from './retyping';

const SCALAR = unionOf([STRING, NUMBER, BOOLEAN]);

/**
 * Gives the type of a value outside JSON. There, bytes are a string that the caller encodes, and a time is ISO 8601.
 */
export function asText(type: Type): Type {
  if (type.kind === 'list') return { kind: 'list', item: asText(type.item) };
  if (type.kind === 'union') return unionOf(type.members.map(asText));
  const inner = behind(type);
  if (inner.kind === 'bytes' || inner.kind === 'file') return STRING;
  return inner.kind === 'date' && inner.format !== DAY_FORMAT ? { kind: 'date' } : type;
}

/** Gives the type for a place that has no way to say null. */
export function neverNull(type: Type): Type {
  const inner = behind(type);
  return membersOf(inner).some(({ kind }) => kind === 'null') ? withoutNull(inner) : type;
}

/** Says for each member of a type whether it is a list, an object or a scalar in JSON. */
export function kindsOf(type: Type, depth = 0): ('list' | 'object' | 'scalar')[] {
  return membersOf(behind(type)).flatMap((member) => {
    const { kind } = member;
    if (kind === 'named' && depth < 8) return kindsOf(member, depth + 1);
    return kind === 'null'
      ? []
      : kind === 'list'
        ? 'list'
        : ['object', 'map', 'intersection'].includes(kind)
          ? 'object'
          : 'scalar';
  });
}

/** Whether a list or an object of this type may hold further lists or objects. No style but deepObject writes those. */
export function isNested(type: Type): boolean {
  return alternativesOf(type)
    .map(behind)
    .some((each) => valuesIn(each).some((value) => kindsOf(value).some((kind) => kind !== 'scalar')));
}

/** Whether every value of this type is a list of objects or of lists. */
export function isListOfNested(type: Type): boolean {
  const forms = alternativesOf(type).map(behind);
  return (
    isNested(type) &&
    forms.every((each) => each.kind === 'null' || (each.kind === 'list' && !kindsOf(each.item).includes('scalar')))
  );
}

function valuesIn(type: Type): Type[] {
  if (type.kind === 'list') return [type.item];
  if (type.kind === 'map') return [type.value];
  return (objectsOf(type) ?? []).flat().flatMap((field) => (field.isHidden ? [] : field.type));
}

export const asScalar: Change = retyper('Text', (type) => {
  if (type.kind === 'unknown') return SCALAR;
  return type.kind === 'bytes' || kindsOf(type).some((kind) => kind !== 'scalar') ? STRING : type;
});

/** Narrows a type to what a style can write: a scalar, or a list or an object of scalars. */
export const asFlat: Change = retyper('Text', (type) => {
  if (type.kind === 'unknown') return unionOf([SCALAR, { kind: 'list', item: SCALAR }]);
  const flat = withValues(withItems(type, asScalar), asScalar);
  return flat.kind === 'object' && flat.isOpen ? { ...flat, isOpen: false } : flat;
});

/** Gives the type of an object whose fields are written as text at any depth. Only bytes have no such form. */
export const withoutBytes: Change = retyper('Text', (type) =>
  type.kind === 'bytes' ? STRING : withValues(withItems(type, withoutBytes), (value) => withoutBytes(value)),
);
