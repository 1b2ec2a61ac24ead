// The outline of a Standard Schema, from the JSON Schema that its library gives for it.
import type { StandardSchema } from '@feign-ts/api';
import { isRecord, messageOf, type Fields } from '@feign-ts/base';
import { ANY, either, later, NULL, type Outline } from '@feign-ts/values';

interface Converter {
  input(options: { target: string; libraryOptions: object }): unknown;
}

const TYPES: Readonly<Record<string, Outline>> = {
  string: { kind: 'string' },
  integer: { kind: 'int' },
  number: { kind: 'number' },
  boolean: { kind: 'boolean' },
  null: NULL,
};

/** The forms that refuse what they do not list: another value, a fraction, `null` or another variant. */
export const strictForms = new WeakSet<Outline>();
/** The objects that refuse further fields too. */
export const closedForms = new WeakSet<Outline>();

export function outlineOfSchema(schema: StandardSchema): Outline {
  const { jsonSchema } = schema['~standard'] as { jsonSchema?: Converter };
  if (!jsonSchema) return { kind: 'opaque', why: 'its schema gives no Standard JSON Schema' };
  try {
    // zod's dates and bigints have no JSON Schema, and the rest can still be compared.
    const root = jsonSchema.input({ target: 'draft-2020-12', libraryOptions: { unrepresentable: 'any' } });
    return readerOf(root)(root);
  } catch (error) {
    return { kind: 'opaque', why: `its schema gives no JSON Schema: ${messageOf(error)}` };
  }
}

function readerOf(root: unknown): (schema: unknown) => Outline {
  const known = new Map<unknown, Outline>();
  const of = (schema: unknown): Outline =>
    isRecord(schema)
      ? (known.get(schema) ??
        known
          .set(
            schema,
            later(() => read(schema)),
          )
          .get(schema)!)
      : ANY;

  function read(schema: Fields): Outline {
    // A default may come from `catch()`, which takes anything.
    const own = (form: Outline): Outline => {
      const copy = { ...form };
      if (!('default' in schema)) strictForms.add(copy);
      if (schema.additionalProperties === false) closedForms.add(copy);
      return copy;
    };
    const { $ref, anyOf = schema.oneOf, allOf, type } = schema;
    if (typeof $ref === 'string')
      return of(
        $ref
          .split('/')
          .slice(1)
          .reduce((holder, key) => (holder as Fields | undefined)?.[key], root),
      );
    if (Array.isArray(anyOf)) return either(...anyOf.map(of));
    if (Array.isArray(allOf)) return { kind: 'intersection', members: allOf.map(of) };
    const values = ('const' in schema ? [schema.const] : schema.enum) as (string | null)[] | undefined;
    if (values)
      return either(...values.map((value): Outline => (value === null ? NULL : own({ kind: 'literal', value }))));
    return type === undefined ? ANY : either(...[type].flat().map((name) => own(ofType(String(name), schema))));
  }

  function ofType(name: string, { items, properties = {}, required = [], additionalProperties }: Fields): Outline {
    if (name === 'array') return { kind: 'list', item: of(items) };
    if (name !== 'object') return TYPES[name] ?? ANY;
    const fields = Object.entries(properties as Fields).map(([key, each]) => ({
      name: key,
      outline: of(each),
      presence: (required as string[]).includes(key) ? ('required' as const) : ('optional' as const),
    }));
    return fields.length > 0
      ? { kind: 'object', fields, isComplete: !additionalProperties }
      : { kind: 'map', item: of(additionalProperties) };
  }

  return of;
}
