// The public shapes of single values and containers.
import { ConfigError, type Composed, type DataShape, type ShapeOf } from '@feign-ts/api';
import { messageOf, once } from '@feign-ts/base';
import { dateFormatOf, type DateFormat } from '../dates/date-format';
import { zoneOf, type Zone } from '../dates/zone';
import { refuseShape } from './check-shape';
import type { Dialect } from './dialect';

/** Shapes by name, such as the shape of each field of an object. */
export type ShapesByName = Readonly<Record<string, DataShape>>;

const formats = new Map<string, DateFormat>();

/**
 * The shape of a Date in this format: `'iso'`, `'millis'`, `'seconds'`, `'array'` or a Java pattern. `format` and
 * `timeZone` take the place of the settings `dateFormat` and `timeZone`, for this value alone.
 */
export function date(format?: string, timeZone?: string): Composed<'date', string | undefined> {
  try {
    if (format !== undefined && !formats.has(format)) formats.set(format, dateFormatOf(format));
  } catch (error) {
    throw new ConfigError(`date('${String(format)}') is not valid: ${messageOf(error)}`);
  }
  const shape = { kind: 'date', inner: format } as const;
  if (timeZone === undefined) return shape;
  const zone = zoneOf(timeZone);
  if (!zone)
    throw new ConfigError(
      `date() does not know the time zone '${timeZone}'; use an IANA name such as 'Europe/Paris', or 'GMT+8'`,
    );
  return Object.assign(shape, { zone });
}

export function formatOf({ inner }: Composed<'date', string | undefined>, dialect: Dialect): DateFormat {
  return inner === undefined ? dialect.dateFormat : (formats.get(inner) ?? dateFormatOf(inner));
}

export function zoneFor(shape: Composed<'date', unknown>, dialect: Dialect): Zone {
  return (shape as { zone?: Zone }).zone ?? dialect.zone;
}

/** A whole number as a number, from a JSON number or a string. One past 2^53 is refused, in both directions. */
export function safeLong(): Composed<'safeLong', undefined> {
  return { kind: 'safeLong', inner: undefined };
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

/**
 * Chooses one of `shapes` by the value of a property, as Jackson's `@JsonTypeInfo` does. `property` is spelt as it is
 * in the JSON.
 */
export function oneOf<const Property extends string, const Kinds extends ShapesByName>(
  property: Property,
  shapes: Kinds,
): Composed<'oneOf', { property: Property; shapes: Kinds }> {
  return { kind: 'oneOf', inner: { property, shapes } };
}

/** An instance of a generic class, with these fields mapped. One that is `null` or absent stays so. */
export function generic<Type extends abstract new (...args: never[]) => object, const Mapped extends ShapesByName>(
  type: Type,
  fields: Mapped & Record<Exclude<keyof Mapped, keyof InstanceType<Type>>, never>,
): Composed<'generic', { type: Type; fields: Mapped }> {
  return { kind: 'generic', inner: { type, fields } };
}

/** A shape that is looked up when it is first needed, for types that contain themselves or are declared later. */
export function lazy<const Inner extends DataShape>(shape: () => Inner): Composed<'lazy', () => Inner> {
  return { kind: 'lazy', inner: once(() => shape() ?? refuseShape(undefined, 'lazy()')) };
}

/** Works as `lazy` does, for a shape that stands for an interface. The compiler trusts you that it gives `Value`. */
export function shapeOf<Value>(shape: () => DataShape): ShapeOf<Value> {
  return lazy(shape) as ShapeOf<Value>;
}

/**
 * A JSON object under the names that it has in JSON, whatever the setting `naming` says. The fields that are named here are
 * converted, unless they are `null` or absent.
 */
export function plain(shapes: ShapesByName = {}): Composed<'plain', ShapesByName> {
  return { kind: 'plain', inner: shapes };
}

/**
 * The first of these shapes that fits. An object gets the conversions of every shape that it fits.
 * With no shapes, it is any value as it is.
 */
export function anyOf(...shapes: DataShape[]): Composed<'anyOf', readonly DataShape[]> {
  return { kind: 'anyOf', inner: shapes };
}
