import { ContractError } from '../api/errors';
import type { Composed, StandardSchema } from '../api/returns';
import { FieldError, mapItems } from '../base/field-error';
import { isPending, isRecord, kindOf } from '../base/values';
import { converterOf } from '../classes/to-instance';
import { isComposed, isSchema } from './shape-kinds';

/** Turns parsed data into its declared form, or throws a FieldError. Only an async schema makes it give a promise. */
export type DataMapper = (data: unknown) => unknown;

interface SchemaResult {
  readonly value?: unknown;
  readonly issues?: readonly { message: string; path?: readonly (PropertyKey | { key: PropertyKey })[] }[];
}

const PRIMITIVES = new Map<unknown, string>([
  [String, 'string'],
  [Number, 'number'],
  [Boolean, 'boolean'],
]);

/** `owner` is the client that `typeFrom` reads. */
export function compileMapper(shape: unknown, owner: object | undefined): DataMapper {
  if (isSchema(shape)) return schemaMapper(shape);
  if (typeof shape === 'function' && shape.prototype) return classMapper(shape);
  if (Array.isArray(shape) && shape.length === 1) return listMapper(compileMapper(shape[0], owner));
  if (isComposed(shape, 'fields')) return fieldsMapper(shape.inner as object, owner);
  if (isComposed(shape, 'optional')) {
    const map = shape.inner === undefined ? undefined : compileMapper(shape.inner, owner);
    return (data) => (data === null || data === undefined ? undefined : map ? map(data) : data);
  }
  return isComposed(shape, 'typeFrom') ? compileMapper(namedBy(shape, owner), owner) : refuseShape(shape);
}

/** Throws what `compileMapper` would, without building anything. */
export function checkDataShape(shape: unknown, owner: object | undefined): void {
  if (isSchema(shape) || (typeof shape === 'function' && shape.prototype)) return;
  if (Array.isArray(shape) && shape.length === 1) return checkDataShape(shape[0], owner);
  if (isComposed(shape, 'fields'))
    return Object.values(shape.inner as object).forEach((each) => checkDataShape(each, owner));
  if (isComposed(shape, 'optional')) return shape.inner === undefined ? undefined : checkDataShape(shape.inner, owner);
  return isComposed(shape, 'typeFrom') ? checkDataShape(namedBy(shape, owner), owner) : refuseShape(shape);
}

function namedBy({ inner: property }: Composed<string, unknown>, owner: object | undefined): unknown {
  const named = (owner as Record<string, unknown> | undefined)?.[property as string];
  if (named !== undefined) return named;
  throw new ContractError(`'returns' reads the property '${String(property)}'; set it to a class in the client`);
}

function refuseShape(shape: unknown): never {
  const hint = shape === undefined ? ' A class is undefined until its module has run: look for a circular import.' : '';
  throw new ContractError(
    `'returns' has ${typeof shape === 'string' ? `'${shape}'` : kindOf(shape)} where a class, [class], schema or fields() belongs.${hint}`,
  );
}

function mismatch(expected: string, data: unknown): FieldError {
  return new FieldError(`expected ${expected}, but found ${data === undefined ? 'nothing' : kindOf(data)}`);
}

function classMapper(type: { name: string }): DataMapper {
  const primitive = PRIMITIVES.get(type);
  const fits = (data: unknown): boolean => {
    if (primitive) return typeof data === primitive;
    return type === Date ? typeof data === 'string' || typeof data === 'number' : isRecord(data);
  };
  const convert = converterOf(type);
  return (data) => {
    if (!fits(data)) throw mismatch(primitive ? `a ${primitive}` : `an object for ${type.name}`, data);
    return convert(data);
  };
}

function schemaMapper(schema: StandardSchema): DataMapper {
  const valueOf = ({ value, issues }: SchemaResult): unknown => {
    if (!issues) return value;
    const keys = issues[0]?.path?.map((step) => (typeof step === 'object' ? step.key : step));
    const more = issues.length > 1 ? ` (and ${issues.length - 1} more)` : '';
    throw new FieldError(`${issues[0]?.message ?? 'invalid'}${more}`, keys);
  };
  return (data) => {
    const result = schema['~standard'].validate(data) as SchemaResult | Promise<SchemaResult>;
    return 'then' in result ? Promise.resolve(result).then(valueOf) : valueOf(result);
  };
}

function listMapper(mapItem: DataMapper): DataMapper {
  return (data) => {
    if (!Array.isArray(data)) throw mismatch('an array', data);
    let hasPending = false;
    const items = mapItems(data, (each) => {
      const item = mapItem(each);
      if (!isPending(item)) return item;
      hasPending = true;
      // Should a later item fail at once, nothing else would hear of this one's failure.
      item.catch(() => {});
      return item;
    });
    return hasPending ? Promise.all(items.map((item, index) => awaitUnder(index, item))) : items;
  };
}

function fieldsMapper(shapes: object, owner: object | undefined): DataMapper {
  const mappers = Object.entries(shapes).map(([name, shape]) => [name, compileMapper(shape, owner)] as const);
  return (data) => {
    if (!isRecord(data)) throw mismatch('an object', data);
    const pending: Promise<unknown>[] = [];
    for (const [name, map] of mappers) {
      try {
        const field = (data[name] = map(Object.hasOwn(data, name) ? data[name] : undefined));
        if (isPending(field)) pending.push(awaitUnder(name, field).then((value) => (data[name] = value)));
      } catch (error) {
        void Promise.allSettled(pending);
        throw FieldError.under(name, error);
      }
    }
    return pending.length > 0 ? Promise.all(pending).then(() => data) : data;
  };
}

async function awaitUnder(key: PropertyKey, value: unknown): Promise<unknown> {
  try {
    return await value;
  } catch (error) {
    throw FieldError.under(key, error);
  }
}
