import type { Composed } from '@feign-ts/api';
import {
  andThen,
  FieldError,
  hasToJSON,
  isRecord,
  mismatch,
  UNKNOWN_DIGITS,
  type Digits,
  type Fields,
} from '@feign-ts/base';
import { either, tagged } from '../outlines/outline';
import { isComposed, mapShapes, readersOf, type ShapesByName } from '../shapes/shape-basics';
import type { ShapeKind, ShapeParts } from '../shapes/shape-kind';
import { copyOfFields } from '../shapes/stripped';
import { fieldsToSend, hasOnlyFields } from '../shapes/write-fields';
import { plain } from './plain';

const AS_IT_IS = plain();
const UNTAGGED = 'undefined';

/** The objects of replies whose variant is not listed. They may be sent back, while any other such object is a typo. */
const newVariants = new WeakSet<object>();

/**
 * Chooses one of `shapes` by the value of a property, as Jackson's `@JsonTypeInfo` does. `property` is spelt as it is
 * in the JSON. A variant that a reply has, and `shapes` lacks, passes unchanged. The key `undefined` gives the
 * shape of an object in which the property is absent or `null`.
 */
export function oneOf<const Property extends string, const Kinds extends ShapesByName>(
  property: Property,
  shapes: Kinds,
): Composed<'oneOf', { property: Property; shapes: Kinds }> {
  return { kind: 'oneOf', inner: { property, shapes } };
}

export const ONE_OF: ShapeKind<Composed<'oneOf', { property: string; shapes: Fields }>> = {
  form: 'object',
  mapParts: (shape, replace) => ({
    ...shape,
    inner: { ...shape.inner, shapes: mapShapes(shape.inner.shapes, replace) },
  }),

  reader({ inner: { property, shapes } }, scope, parts) {
    const mappers = readersOf(shapes, scope, parts);
    return (data, digits) => {
      if (!isRecord(data)) throw mismatch('an object', data);
      const tag = data[property];
      const map = typeof tag === 'object' && tag !== null ? undefined : mappers.get(String(tag));
      if (tag === null && !map && mappers.has(UNTAGGED)) return mappers.get(UNTAGGED)!(data, digits);
      if (map) return map(data, digits);
      if (!isOfReply(digits) || tag === undefined || typeof tag === 'object') throw unknownVariant(property, shapes);
      newVariants.add(data);
      return data;
    };
  },

  outline: ({ inner: { property, shapes } }, scope) =>
    either(
      ...Object.entries(shapes).map(([tag, shape]) =>
        tagged(scope.of(shape), property, [
          tag,
          ...(/^(?:-?[1-9]\d*|0|true|false)$/.test(tag) ? [JSON.parse(tag) as number] : []),
        ]),
      ),
    ),

  write(value, { inner: { property, shapes } }, dialect, parts) {
    if (!hasOnlyFields(value)) return value;
    const stated = value[property] ?? value[dialect.naming?.guess(property) ?? property];
    if ((stated ?? null) === null && Object.hasOwn(shapes, UNTAGGED))
      return parts.write(value, shapes[UNTAGGED], dialect);
    const variant =
      variantNamed(stated, shapes) ?? (stated === undefined ? variantByClass(value, shapes, parts) : undefined);
    if (variant === undefined && newVariants.has(value)) return parts.write(value, AS_IT_IS, dialect);
    if (variant === undefined) throw unknownVariant(property, shapes);
    const written = parts.write(value, shapes[variant], dialect) as Fields;
    const fields = { ...(hasToJSON(written) ? (written.toJSON() as Fields) : fieldsToSend(written, dialect, parts)) };
    delete fields[dialect.naming?.toWire(property) ?? property];
    delete fields[property];
    // Jackson has to buffer an object whose type does not come first.
    return { [property]: stated ?? variant, ...fields };
  },

  check(value, { inner: { property, shapes } }, parts) {
    if (!hasOnlyFields(value)) return value;
    const variant = variantNamed(value[property], shapes);
    if (variant === undefined) return value;
    // The property that names the variant stays, even if that variant's schema does not know it.
    return andThen(parts.check(value, shapes[variant]), (checked) =>
      Object.assign(copyOfFields(checked as Fields), { [property]: value[property] }),
    );
  },

  parse(texts, { inner: { property, shapes } }, parsePart) {
    const variant = isRecord(texts) ? variantNamed(texts[property], shapes) : undefined;
    return variant === undefined ? texts : parsePart(texts, shapes[variant]);
  },
};

/** A server under `@Implements` reads requests by the same shapes, and must refuse what it does not know. */
function isOfReply(digits: Digits): boolean {
  return digits.service !== undefined || digits === UNKNOWN_DIGITS;
}

function variantNamed(name: unknown, shapes: Fields): string | undefined {
  return Object.hasOwn(shapes, String(name)) ? String(name) : undefined;
}

/** The nearest of the value's classes that is listed. */
function variantByClass(value: object, shapes: Fields, parts: ShapeParts): string | undefined {
  const classOfShape = (shape: unknown): unknown =>
    isComposed(shape, 'generic') ? (shape.inner as Fields).type : shape;
  for (let type: unknown = value.constructor; typeof type === 'function'; type = Object.getPrototypeOf(type)) {
    const variant = Object.keys(shapes).find((each) => classOfShape(parts.withoutOptional(shapes[each])) === type);
    if (variant !== undefined) return variant;
  }
  return undefined;
}

function unknownVariant(property: string, shapes: Fields): FieldError {
  return new FieldError(`expected one of '${Object.keys(shapes).join("', '")}'`, [property]);
}
