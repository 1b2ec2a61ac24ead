import { Ajv2020, type ValidateFunction } from 'ajv/dist/2020';
import type { Description } from './descriptions';

const KEPT = `enum const required format pattern minLength maxLength minimum maximum multipleOf
  minItems maxItems uniqueItems minProperties maxProperties`.split(/\s+/);
const DAY = /^\d{4}-\d\d-\d\d/;

const FORMATS = {
  date: (text: string) => text.length === 10 && DAY.test(text) && !Number.isNaN(Date.parse(text)),
  'date-time': (text: string) => /^.{10}T[\d:.]{8,}(Z|[+-]\d\d:\d\d)$/i.test(text) && !Number.isNaN(Date.parse(text)),
  byte: (text: string) => Buffer.from(text, 'base64').toString('base64') === text,
};

/** Makes a function that says whether a reply may hold a value, by one of a description's schemas. Ajv decides. */
export function schemaJudge(description: Description) {
  const options = { strict: false, logger: false, validateSchema: false, unicodeRegExp: false } as const;
  const ajv = new Ajv2020({ ...options, formats: FORMATS, inlineRefs: false, code: { optimize: false } });
  const ids = new Map<unknown, string>();
  const compiled = new Map<unknown, ValidateFunction>();

  function idOf(target: unknown) {
    if (!ids.has(target)) {
      const id = `schema${ids.size}`;
      ids.set(target, id);
      ajv.addSchema(converted(target), id);
    }
    return ids.get(target)!;
  }

  /** Rewrites the dialects of Swagger 2 and OpenAPI 3.0 as JSON Schema. */
  function converted(schema: any): any {
    if (typeof schema !== 'object' || schema === null) return schema ?? true;
    const result: any = Object.fromEntries(KEPT.filter((key) => key in schema).map((key) => [key, schema[key]]));
    if (schema.$ref) result.$ref = idOf(description.target(schema.$ref));
    if (schema.type) result.type = schema.type === 'file' ? 'string' : schema.type;
    if (schema.enum?.length === 0) delete result.enum;
    if (schema.contentEncoding === 'base64') result.format = 'byte';
    for (const key of ['not', 'additionalProperties', 'propertyNames'])
      if (key in schema) result[key] = converted(schema[key]);
    for (const key of ['allOf', 'anyOf', 'oneOf', 'prefixItems'])
      // Many a `oneOf` has members that overlap, so that strictly no value fits. Services send those values all the same.
      if (schema[key]?.length) result[key === 'oneOf' && !schema.anyOf ? 'anyOf' : key] = schema[key].map(converted);
    if (Array.isArray(schema.items)) result.prefixItems = schema.items.map(converted);
    else if (schema.items) result.items = converted(schema.items);
    for (const key of ['properties', 'patternProperties'].filter((each) => schema[each]))
      result[key] = Object.fromEntries(Object.entries(schema[key]).map(([name, each]) => [name, converted(each)]));
    for (const [strict, bound] of [
      ['exclusiveMinimum', 'minimum'],
      ['exclusiveMaximum', 'maximum'],
    ] as const)
      if (schema[strict] === true || typeof schema[strict] === 'number')
        result[strict] = schema[strict] === true ? schema[bound] : schema[strict];
    const isReceived = (name: string) => !description.follow(schema.properties?.[name])?.writeOnly;
    result.required = Array.isArray(schema.required) ? schema.required.filter(isReceived) : [];
    return schema.nullable || schema['x-nullable'] ? { anyOf: [{ type: 'null' }, result] } : result;
  }

  return (schema: unknown, value: unknown): boolean => {
    if (!compiled.has(schema))
      compiled.set(schema, ajv.getSchema(idOf(description.follow(schema) ?? {})) as ValidateFunction);
    return compiled.get(schema)!(value);
  };
}
