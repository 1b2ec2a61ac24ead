// JSON arrays: `[Item]`, `setOf(Item)` and `Set`.
import type { Composed, DataShape } from '@feign-ts/api';
import { andThen, isCollection, isPromise, mapItems, mismatch, UNKNOWN_DIGITS } from '@feign-ts/base';
import { ANY } from '../outlines/outline';
import { awaitUnder } from '../shapes/each-field';
import { mapInner, refuseShape } from '../shapes/shape-basics';
import type { DataMapper, ShapeKind } from '../shapes/shape-kind';

/** A Set, from a JSON array. */
export function setOf<const Inner extends DataShape>(inner: Inner): Composed<'setOf', Inner> {
  return { kind: 'setOf', inner };
}

export const LIST: ShapeKind<readonly unknown[]> = {
  ...listKind((shape) => shape[0]),
  mapParts: (shape, replace) => shape.map((item) => replace(item)),
  verify: (shape, place) => shape.length === 1 || refuseShape(shape, place),
  reader: ([item], scope, parts) => listMapper(parts.reader(item, scope)),
};

export const SET_OF: ShapeKind<Composed<'setOf', unknown>> = {
  ...listKind((shape) => shape.inner),
  mapParts: mapInner,
  reader: ({ inner }, scope, parts) => setMapper(parts.reader(inner, scope)),
};

export const SET_CLASS: ShapeKind = {
  reader: () => setMapper((item) => item),
  outline: () => ({ kind: 'list', item: ANY }),
};

function listKind<Shape>(itemOf: (shape: Shape) => unknown): Omit<ShapeKind<Shape>, 'reader'> {
  return {
    itemOf,
    outline: (shape, scope) => ({ kind: 'list', item: scope.of(itemOf(shape)) }),
    write: (value, shape, dialect, parts) =>
      isCollection(value) ? mapItems([...value], (item) => parts.write(item, itemOf(shape), dialect)) : value,
    check: (value, shape, parts) =>
      isCollection(value) ? listMapper((item) => parts.check(item, itemOf(shape)))([...value], UNKNOWN_DIGITS) : value,
    parse: (texts, shape, parsePart) => mapItems(texts as unknown[], (text) => parsePart(text, itemOf(shape))),
  };
}

function setMapper(mapItem: DataMapper): DataMapper {
  const map = listMapper(mapItem);
  return (data, digits) => andThen(map(data, digits), (all) => new Set(all as unknown[]));
}

function listMapper(mapItem: DataMapper): DataMapper {
  return (data, digits) => {
    if (!Array.isArray(data)) throw mismatch('an array', data);
    let hasPending = false;
    const items = mapItems(data, (each, index) => {
      const item = mapItem(each, digits, data, index);
      if (!isPromise(item)) return item;
      hasPending = true;
      // If a later item throws, nobody awaits this promise, and its rejection would be unhandled.
      item.catch(() => {});
      return item;
    });
    return hasPending ? Promise.all(items.map((item, index) => awaitUnder(index, item))) : items;
  };
}
