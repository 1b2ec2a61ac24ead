// Reads, writes, checks and parses a value by the kind of its shape.
import type { Fields } from '@feign-ts/base';
import type { Dialect } from '../shapes/dialect';
import { kindFor } from './kind-table';
import { mayBeAbsent, withoutOptional } from './queries';
import { itemsOfText } from '../shapes/shape-basics';
import { ReadScope, type DataMapper, type ShapeParts } from '../shapes/shape-kind';
import { fieldsToSend } from '../shapes/write-fields';

const PARTS: ShapeParts = { kindFor, withoutOptional, reader: readerOf, write: asDeclared, check: checkArgument };

/** `owner` is the client that `typeFrom` reads. */
export function compileMapper(shape: unknown, dialect: Dialect, owner?: object): DataMapper {
  return readerOf(shape, new ReadScope(dialect, owner));
}

function readerOf(shape: unknown, scope: ReadScope): DataMapper {
  const kind = kindFor(shape);
  kind.verify?.(shape, "'returns'");
  return kind.reader(shape, scope, PARTS);
}

/**
 * Converts a value to its declared shape, even if it is a literal or an instance of another class. Parts that the shape
 * does not describe are left for `toPlain`. Any `typeFrom` must have been resolved already.
 */
export function asDeclared(value: unknown, shape: unknown, dialect: Dialect): unknown {
  if (value === null || value === undefined || shape === undefined) return value;
  const kind = kindFor(shape);
  if (kind.unwrap) return asDeclared(value, kind.unwrap(shape), dialect);
  return kind.write ? kind.write(value, shape, dialect, PARTS) : value;
}

/** Gives the fields to send, by the rules of the value's own class. */
export function ownFieldsOf(value: object, dialect: Dialect): Fields {
  return fieldsToSend(value, dialect, PARTS);
}

/**
 * Runs the schemas in a parameter's `type`. It gives the value without the fields that they drop, or a promise of that.
 * What they would change or add is not sent. It throws a FieldError.
 */
export function checkArgument(value: unknown, declared: unknown): unknown {
  if (value === null || value === undefined) return value;
  const shape = withoutOptional(declared);
  const kind = kindFor(shape);
  return kind.check ? kind.check(value, shape, PARTS) : value;
}

/**
 * Converts a text, or lists and objects of texts, to the data that JSON would have held. `separator` stands between the
 * items of a list in one text. It throws a FieldError if they do not fit.
 */
export function fromText(text: unknown, declared: unknown, separator?: string): unknown {
  if (text === undefined && mayBeAbsent(declared)) return undefined;
  const shape = withoutOptional(declared);
  const kind = kindFor(shape);
  // The client sends nothing for an empty list.
  const given = kind.itemOf ? itemsOfText(text, separator) : text;
  if (given === undefined || !kind.parse) return given;
  return kind.parse(given, shape, (each, part) => fromText(each, part, separator));
}
