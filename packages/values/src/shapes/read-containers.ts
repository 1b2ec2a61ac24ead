// Mappers of lists and objects. Each gives a promise only if an async schema inside it does.
import { FieldError, isPending, isRecord, mapItems, mismatch, type Digits } from '@feign-ts/base';
import type { Dialect } from './dialect';
import { addAlias, placer, type Naming, type Placement } from './naming';
import type { DataMapper } from './read-shape';

type Fields = Record<string, unknown>;

export function listMapper(mapItem: DataMapper): DataMapper {
  return (data, digits) => {
    if (!Array.isArray(data)) throw mismatch('an array', data);
    let hasPending = false;
    const items = mapItems(data, (each, index) => {
      const item = mapItem(each, digits, data, index);
      if (!isPending(item)) return item;
      hasPending = true;
      // If a later item throws, nobody awaits this promise, and its rejection would be unhandled.
      item.catch(() => {});
      return item;
    });
    return hasPending ? Promise.all(items.map((item, index) => awaitUnder(index, item))) : items;
  };
}

/** A record's keys are data, so the setting `naming` does not change them. */
export function recordMapper(mapValue: DataMapper): DataMapper {
  return (data, digits) => {
    if (!isRecord(data)) throw mismatch('an object', data);
    return mapEach(data, { ...data }, Object.keys(data), digits, (key) => [key, mapValue], true);
  };
}

export function fieldsMapper(mappers: ReadonlyMap<string, DataMapper>, dialect: Dialect): DataMapper {
  const { naming } = dialect;
  const place = placer(mappers.keys(), dialect);
  const names = [...mappers.keys()];
  return (data, digits) => {
    if (!isRecord(data)) throw mismatch('an object', data);
    const result = naming ? renamed(data, place) : { ...data };
    return mapEach(data, result, names, digits, (name) => [wireKeyOf(name, data, naming), mappers.get(name)!]);
  };
}

/**
 * Gives the JSON key for a property. If the data lacks that key but has the property's own name, it gives that name.
 */
export function wireKeyOf(name: string, data: object, naming: Naming | undefined): string {
  const key = naming?.toWire(name) ?? name;
  return Object.hasOwn(data, key) || !Object.hasOwn(data, name) ? key : name;
}

function renamed(data: Fields, place: (key: string) => Placement): Fields {
  const placed = Object.keys(data).map((key) => ({ key, ...place(key) }));
  const result = Object.fromEntries(placed.map(({ key, name }) => [name, data[key]]));
  for (const { name, alias } of placed) if (alias) addAlias(result, alias, name);
  return result;
}

/** Fills `names` in `result`. `sourceOf` gives the key in `data` and the mapper for each. */
export function mapEach(
  data: Fields,
  result: Fields,
  names: readonly string[],
  digits: Digits,
  sourceOf: (name: string) => readonly [key: string, map: DataMapper],
  areKeysData = false,
): unknown {
  const pending: Promise<unknown>[] = [];
  for (const name of names) {
    const [key, map] = sourceOf(name);
    try {
      const field = (result[name] = map(Object.hasOwn(data, key) ? data[key] : undefined, digits, data, key));
      if (isPending(field)) pending.push(awaitUnder(key, field, areKeysData).then((value) => (result[name] = value)));
    } catch (error) {
      void Promise.allSettled(pending);
      throw FieldError.under(key, error, areKeysData);
    }
  }
  return pending.length > 0 ? Promise.all(pending).then(() => result) : result;
}

async function awaitUnder(key: PropertyKey, value: unknown, isData = false): Promise<unknown> {
  try {
    return await value;
  } catch (error) {
    throw FieldError.under(key, error, isData);
  }
}
