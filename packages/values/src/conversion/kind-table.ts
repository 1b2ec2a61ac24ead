import type { Composed, Returns } from '@feign-ts/api';
import { ANY_OF } from '../kinds/any-of';
import { BYTES } from '../kinds/bytes';
import { DATA_CLASS, OTHER_CLASS } from '../kinds/class';
import { DATE, DATE_CLASS } from '../kinds/date';
import { DECIMAL } from '../kinds/decimal';
import { FIELDS } from '../kinds/fields';
import { GENERIC } from '../kinds/generic';
import { LAZY } from '../kinds/lazy';
import { LIST, SET_CLASS, SET_OF } from '../kinds/list';
import { BIG_INT, LONG } from '../kinds/long';
import { ONE_OF } from '../kinds/one-of';
import { NULLABLE, OPTIONAL } from '../kinds/optional';
import { PLAIN } from '../kinds/plain';
import { BOOLEAN, NUMBER, STRING } from '../kinds/primitives';
import { MAP_CLASS, MAP_OF, RECORD } from '../kinds/record';
import { SAFE_LONG } from '../kinds/safe-long';
import { SCHEMA } from '../kinds/schema';
import { TYPE_FROM } from '../kinds/type-from';
import { isDataClass, isSchema, mapAnyInner, refuseShape } from '../shapes/shape-basics';
import type { ShapeKind } from '../shapes/shape-kind';

const NO_SHAPE: ShapeKind = { verify: refuseShape, reader: (shape) => refuseShape(shape) };

/** It describes a whole reply, which the package `reply` reads. Here it is only a holder of a shape. */
const WHOLE_REPLY: ShapeKind = { ...NO_SHAPE, mapParts: mapAnyInner };

/** The kind of what each shape function gives. The compiler asks for a row for each one in the public type. */
const BY_NAME = new Map<unknown, ShapeKind>(
  Object.entries({
    anyOf: ANY_OF,
    date: DATE,
    decimal: DECIMAL,
    entity: WHOLE_REPLY,
    fields: FIELDS,
    generic: GENERIC,
    lazy: LAZY,
    long: LONG,
    mapOf: MAP_OF,
    ndjson: WHOLE_REPLY,
    nullable: NULLABLE,
    oneOf: ONE_OF,
    optional: OPTIONAL,
    plain: PLAIN,
    record: RECORD,
    safeLong: SAFE_LONG,
    setOf: SET_OF,
    sse: WHOLE_REPLY,
    typeFrom: TYPE_FROM,
  } satisfies Record<Extract<Returns, Composed<string, unknown>>['kind'], ShapeKind>),
);

const BY_CLASS = new Map<unknown, ShapeKind>([
  [String, STRING],
  [Number, NUMBER],
  [Boolean, BOOLEAN],
  [BigInt, BIG_INT],
  [Date, DATE_CLASS],
  [Buffer, BYTES],
  [Uint8Array, BYTES],
  [Set, SET_CLASS],
  [Map, MAP_CLASS],
]);

/** What is no shape has a kind too, which refuses to be read. */
export function kindFor(shape: unknown): ShapeKind {
  if (isSchema(shape)) return SCHEMA;
  if (typeof shape === 'function') return BY_CLASS.get(shape) ?? (isDataClass(shape) ? DATA_CLASS : OTHER_CLASS);
  if (Array.isArray(shape)) return LIST;
  return BY_NAME.get((shape as Partial<Composed<string, unknown>> | null | undefined)?.kind) ?? NO_SHAPE;
}
