// Seeded values for a description's schemas, as a reply would hold them. Some break their schema, so ask the judge.
import fc from 'fast-check';
import type { Description } from './descriptions';

/** Deeper than this, a value has only what it must have. */
const FULL_DEPTH = 5;
/** A schema that requires itself has no value. The one that is made ends here, and the judge refuses it. */
const MAX_DEPTH = 12;

/** The only texts that are made for the formats `date-time`, `date` and `byte`. */
export const FORMATTED: Record<string, string[]> = {
  'date-time': ['2031-02-03T04:05:06Z', '2031-02-03T04:05:06.789+05:30', '1969-12-31T23:59:59.123456789Z'],
  date: ['2032-02-29', '1901-01-01'],
  byte: ['AP8Q', 'c2VlZGVkIGJ5dGVzIQ=='],
};
/** Texts that could be taken for something else. */
const TEXTS = ['plain', '', '12', '9007199254740993', 'null', 'true', 'é "quoted" 😀'];

const byPattern = new Map<string, string[]>();

/** Makes a function that builds a value. `fullness` is the chance that an optional property is there. */
export function schemaValues(description: Description, random: () => number) {
  const pick = <T>(items: readonly T[]): T => items[Math.floor(random() * items.length)]!;

  /** Gives all schemas that the value must fit, after one member of each union has been chosen. */
  function partsOf(schemas: any[]) {
    const parts = new Set<any>();
    const add = (schema: any, isBase = false): void => {
      if (typeof schema !== 'object' || schema === null || parts.has(schema)) return;
      parts.add(schema);
      if (schema.$ref) add(description.target(schema.$ref), isBase);
      const members = schema.oneOf ?? schema.anyOf ?? (schema.discriminator && !isBase ? subtypesOf(schema) : []);
      const isChosen = members.some((each: any) => parts.has(description.follow(each)));
      if (members.length > 0 && !isChosen) add(pick(members));
      for (const base of schema.allOf ?? []) add(base, schema.allOf.length > 1 || Boolean(schema.properties));
    };
    for (const schema of schemas) add(schema);
    return [...parts];
  }

  function subtypesOf(base: any): any[] {
    const mapped = Object.values(base.discriminator.mapping ?? {}).map(($ref) => ({ $ref }));
    const all = description.namedSchemas().map(([, schema]) => schema);
    const heirs = all.filter((schema) => schema.allOf?.some((each: any) => description.follow(each) === base));
    return mapped.length > 0 ? mapped : heirs;
  }

  function tagOf(base: any, parts: any[]) {
    const mapping = Object.entries<string>(base.discriminator.mapping ?? {});
    const mapped = mapping.filter(([, $ref]) => parts.includes(description.follow({ $ref })));
    const named = description.namedSchemas().filter(([, schema]) => parts.includes(schema));
    const isBase = (schema: any) =>
      parts.some((part) => part.allOf?.some((each: any) => description.follow(each) === schema));
    const own = named.find(([, schema]) => schema !== base && !isBase(schema)) ?? named[0];
    return mapped.length > 0 ? pick(mapped)[0] : own?.[0];
  }

  function valueOf(schemas: any[], fullness: number, depth: number): unknown {
    if (depth > MAX_DEPTH) return undefined;
    const parts = partsOf(schemas);
    const all = (key: string) => parts.filter((part) => part[key] !== undefined).map((part) => part[key]);
    const isFull = () => depth < FULL_DEPTH && random() < fullness;
    if (schemas.every((each) => each?.nullable || each?.['x-nullable']) && random() < 0.2) return null;
    const enums = all('enum').filter((values) => values.length > 0);
    if (enums.length > 0)
      return pick(enums[0].filter((value: unknown) => enums.every((each) => each.includes(value)))) ?? null;
    if (all('const').length > 0) return all('const')[0];
    const types = all('type').map((type) => [type].flat());
    // Without a type, these keywords strictly allow any value, but no author means that.
    const isObject = [...all('properties'), ...all('additionalProperties')].length > 0;
    const implied = isObject ? 'object' : all('items').length > 0 ? 'array' : undefined;
    const type = pick((types[0] ?? []).filter((name) => types.every((each) => each.includes(name)))) ?? implied;

    if (type === 'object') return objectOf(parts, isFull, (inner) => valueOf(inner, fullness, depth + 1));
    if (type === 'array') {
      const tuple = [...all('prefixItems'), ...all('items')].find(Array.isArray);
      if (tuple) return tuple.map((item) => valueOf([item], fullness, depth + 1));
      const length = Math.min(Math.max(isFull() ? pick([1, 2]) : 0, ...all('minItems')), ...all('maxItems'));
      return Array.from({ length }, () => valueOf(all('items'), fullness, depth + 1));
    }
    if (type === 'integer' || type === 'number') {
      const large = all('format').includes('int64') ? Number.MAX_SAFE_INTEGER : 2 ** 31 - 1;
      const wish = pick([0, 7, -3, large, type === 'number' ? 0.1 : 1]);
      return Math.min(Math.max(wish, ...all('minimum')), ...all('maximum'));
    }
    if (type === 'null') return null;
    if (type === 'boolean') return random() < 0.5;
    if (type === undefined) return pick(['plain', 7, { any: ['thing'] }, [1], true]);
    const format = all('contentEncoding').includes('base64') ? 'byte' : all('format')[0];
    if (FORMATTED[format]) return pick(FORMATTED[format]);
    if (all('pattern').length > 0) return pick(textsMatching(all('pattern')[0]));
    return pick(TEXTS)
      .padEnd(Math.max(0, ...all('minLength')), 'x')
      .slice(0, Math.min(...all('maxLength')))
      .toWellFormed();
  }

  function objectOf(parts: any[], isFull: () => boolean, valueOfAll: (schemas: any[]) => unknown) {
    const required = new Set<string>(parts.flatMap((part) => (Array.isArray(part.required) ? part.required : [])));
    const names = new Set([...parts.flatMap((part) => Object.keys(part.properties ?? {})), ...required]);
    const schemasOf = (name: string) => parts.flatMap((part) => part.properties?.[name] ?? []);
    const object: Record<string, unknown> = {};
    for (const name of names) {
      if (schemasOf(name).some((schema) => description.follow(schema)?.writeOnly)) continue;
      if (required.has(name) || isFull()) object[name] = valueOfAll(schemasOf(name));
    }
    const rest = parts.flatMap((part) => part.additionalProperties || []);
    if (names.size === 0 && rest.length > 0 && isFull()) object.key = valueOfAll(rest);
    for (const base of parts.filter((part) => part.discriminator)) {
      const name = base.discriminator.propertyName ?? base.discriminator;
      const isListed = partsOf(schemasOf(name)).some((part) => part.enum?.length === 1 || 'const' in part);
      if (names.has(name) ? name in object && !isListed : true) object[name] = tagOf(base, parts) ?? object[name];
    }
    return object;
  }

  return (schema: unknown, fullness: number) => valueOf([schema], fullness, 0);
}

function textsMatching(pattern: string) {
  if (!byPattern.has(pattern)) {
    try {
      byPattern.set(pattern, fc.sample(fc.stringMatching(new RegExp(pattern)), { seed: 1, numRuns: 5 }));
    } catch {
      // fast-check cannot follow every pattern. One of the usual texts may match.
      byPattern.set(pattern, TEXTS);
    }
  }
  return byPattern.get(pattern)!;
}
