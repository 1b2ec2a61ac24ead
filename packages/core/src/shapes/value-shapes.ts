// The public shapes of single values and containers.
import { ConfigError } from '../api/errors';
import type { Composed, DataShape } from '../api/returns';
import { messageOf, once } from '../base/values';
import { dateFormatOf, type DateFormat } from '../dates/date-format';
import { refuseShape } from './check-shape';
import type { Dialect } from './dialect';

type Shapes = Readonly<Record<string, DataShape>>;

const formats = new Map<string, DateFormat>();

/** A Date in this format: `'iso'`, `'millis'`, `'seconds'`, `'array'` or a Java pattern. Without one it is as `Date`. */
export function date(format?: string): Composed<'date', string | undefined> {
  try {
    if (format !== undefined && !formats.has(format)) formats.set(format, dateFormatOf(format));
  } catch (error) {
    throw new ConfigError(`date('${String(format)}') is not valid: ${messageOf(error)}`);
  }
  return { kind: 'date', inner: format };
}

export function formatOf({ inner }: Composed<'date', string | undefined>, dialect: Dialect): DateFormat {
  return inner === undefined ? dialect.dateFormat : (formats.get(inner) ?? dateFormatOf(inner));
}

/** A whole number as text with every digit, from a JSON number or a string. It is written as a JSON number. */
export function long(): Composed<'long', undefined> {
  return { kind: 'long', inner: undefined };
}

/** A decimal as text with every digit, trailing zeros too, from a JSON number or a string. It is written as a JSON number. */
export function decimal(): Composed<'decimal', undefined> {
  return { kind: 'decimal', inner: undefined };
}

/** An object whose keys are data, and whose values all have this shape. */
export function record<const Inner extends DataShape>(inner: Inner): Composed<'record', Inner> {
  return { kind: 'record', inner };
}

/** A Map with text as its keys, from a JSON object. */
export function mapOf<const Inner extends DataShape>(inner: Inner): Composed<'mapOf', Inner> {
  return { kind: 'mapOf', inner };
}

/** A Set, from a JSON array. */
export function setOf<const Inner extends DataShape>(inner: Inner): Composed<'setOf', Inner> {
  return { kind: 'setOf', inner };
}

/** Gives `null` for `null` or nothing. As a body's `type` it makes the body JSON, also for `null` or a string. */
export function nullable<const Inner extends DataShape>(inner: Inner): Composed<'nullable', Inner> {
  return { kind: 'nullable', inner };
}

/** The shape that a property names, as with Jackson's `@JsonTypeInfo`. `property` is spelt as it is in the JSON. */
export function oneOf<const Property extends string, const Kinds extends Shapes>(
  property: Property,
  shapes: Kinds,
): Composed<'oneOf', { property: Property; shapes: Kinds }> {
  return { kind: 'oneOf', inner: { property, shapes } };
}

/** An instance of a generic class, with these fields mapped. One that is `null` or absent stays so. */
export function generic<Type extends abstract new (...args: never[]) => object, const Mapped extends Shapes>(
  type: Type,
  fields: Mapped & Record<Exclude<keyof Mapped, keyof InstanceType<Type>>, never>,
): Composed<'generic', { type: Type; fields: Mapped }> {
  return { kind: 'generic', inner: { type, fields } };
}

/** A shape that is looked up when it is first needed, for types that contain themselves or are declared later. */
export function lazy<const Inner extends DataShape>(shape: () => Inner): Composed<'lazy', () => Inner> {
  return { kind: 'lazy', inner: once(() => shape() ?? refuseShape(undefined, 'lazy()')) };
}
