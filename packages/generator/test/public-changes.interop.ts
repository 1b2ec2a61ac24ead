// Seeded changes to public descriptions, each held against the clients that were generated before it.
import { verifyContract } from 'feign-ts/testing';
import { cpSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import {
  Description,
  descriptionFile,
  PUBLIC_DESCRIPTIONS,
  type DescribedOperation,
} from '../../../test/support/descriptions';
import { describeData } from '../../../test/support/shared-data';
import { folderWith, generated, seededRandom } from './support';

const ROUNDS = Number(process.env.ROUNDS ?? 2);
const TEXT = { type: 'string' };

/** What a change may work on. Each gives nothing, or something false, if it finds no place. */
interface Site {
  root: any;
  operation: DescribedOperation;
  parameter: any;
  /** An object in the request's body, and one in the reply, at any depth. */
  sent: any;
  received: any;
  follow(node: any): any;
  /** A property of an object, among those that travel in both directions. */
  field(object: any, fits?: (name: string, schema: any) => unknown): string | undefined;
}

const isRequired = (object: any, name: string) => Array.isArray(object.required) && object.required.includes(name);
const demand = (object: any, name: string) =>
  (object.required = [...(Array.isArray(object.required) ? object.required : []), name]);
const isScalar = (_name: string, { type, enum: values }: any) =>
  /^(string|integer|number|boolean)$/.test(type) && !values;
const otherThan = ({ type }: any) => ({ type: type === 'boolean' ? 'string' : 'boolean' });
const addParameter = ({ root, operation: { written } }: Site, required: boolean) =>
  (written.parameters = [
    ...(written.parameters ?? []),
    { name: 'seeded', in: 'query', required, ...(root.swagger ? TEXT : { schema: TEXT }) },
  ]);

function remove(object: any, name: string | undefined) {
  if (name === undefined) return false;
  if (isRequired(object, name)) object.required = object.required.filter((each: string) => each !== name);
  return delete object.properties[name];
}

function retype({ field, follow }: Site, object: any) {
  const name = field(object, isScalar);
  return name && (object.properties[name] = otherThan(follow(object.properties[name])));
}

const BREAKING: Record<string, (site: Site) => unknown> = {
  'a route goes': ({ root, operation, follow }) =>
    delete follow(root.paths[operation.path])[operation.verb.toLowerCase()],
  'a required parameter comes': (site) => addParameter(site, true),
  'a parameter becomes required': ({ parameter }) => parameter && !parameter.required && (parameter.required = true),
  'a parameter is renamed': ({ parameter }) => parameter && (parameter.name += 'Renamed'),
  'a parameter gets another type': ({ parameter, follow }) => {
    const schema = parameter && follow(parameter.schema ?? parameter);
    return (
      schema &&
      isScalar('', schema) &&
      (parameter.schema ? (parameter.schema = otherThan(schema)) : Object.assign(parameter, otherThan(schema)))
    );
  },
  'a required field comes': ({ sent }) => sent && ((sent.properties.seeded = TEXT), demand(sent, 'seeded')),
  'a field becomes required': ({ sent, field }) => {
    const name = field(sent, (each) => !isRequired(sent, each));
    return name && demand(sent, name);
  },
  'a sent field goes': ({ sent, field }) => remove(sent, field(sent)),
  'a sent field gets another type': (site) => retype(site, site.sent),
  'a sent value goes': ({ sent, field, follow }) => {
    const name = field(sent, (_, schema) => schema.enum?.length > 1 && schema.enum[0] !== null);
    return name && follow(sent.properties[name]).enum.shift() !== undefined;
  },
  'a needed field goes': ({ received, field }) =>
    remove(
      received,
      field(received, (name) => isRequired(received, name)),
    ),
  'a read field is renamed': ({ received, field }) => {
    const name = field(received);
    return name && ((received.properties.seeded = received.properties[name]), remove(received, name));
  },
  'a read field gets another type': (site) => retype(site, site.received),
};

const ADDING: Record<string, (site: Site) => unknown> = {
  'a route comes': ({ root }) => (root.paths['/seeded'] = { get: { responses: { 204: { description: '' } } } }),
  'an optional parameter comes': (site) => addParameter(site, false),
  'an optional field comes': ({ sent }) => sent && (sent.properties.seeded = TEXT),
  'a read field comes': ({ received }) => received && (received.properties.seeded = TEXT),
  'a read value comes': ({ received, field, follow }) => {
    const name = field(received, (_, schema) => schema.enum?.length > 1 && typeof schema.enum[0] === 'string');
    return name && follow(received.properties[name]).enum.push('seeded');
  },
};

function siteIn(description: Description, operations: DescribedOperation[], random: () => number): Site {
  const pick = <Item>(items: Item[]) => items[Math.floor(random() * items.length)];
  const follow = (node: any) => description.follow(node);
  const isOneWay = (node: any) =>
    [node, follow(node), ...(node.allOf ?? [])].some((each) => each?.readOnly || each?.writeOnly);
  const field: Site['field'] = (object, fits = () => true) =>
    pick(
      Object.entries<any>(object?.properties ?? {}).filter(
        ([name, node]) => !isOneWay(node) && fits(name, follow(node) ?? {}),
      ),
    )?.[0];
  // An object that is made of others is left out, since a change to one part may be undone by another.
  const objectsIn = (node: any, depth = 0): any[] => {
    const schema = follow(node);
    if (!schema || depth > 3 || isOneWay(node) || schema.allOf || schema.oneOf || schema.anyOf || schema.discriminator)
      return [];
    const inner = [...Object.values(schema.properties ?? {}), ...(schema.items ? [schema.items] : [])].flatMap((each) =>
      objectsIn(each, depth + 1),
    );
    return Object.keys(schema.properties ?? {}).length > 1 ? [schema, ...inner] : inner;
  };
  const operation = pick(operations)!;
  const successes = operation.responses.filter(({ status }) => status.startsWith('2'));
  const schemaOf = (bodies: DescribedOperation['requests'] = []) =>
    bodies.find(({ type }) => /json$|\*\/\*|urlencoded/.test(type))?.schema;
  return {
    root: description.root,
    operation,
    follow,
    field,
    parameter: pick(
      operation.parameters.filter((each) => each.in === 'query' && isScalar('', follow(each.schema ?? each))),
    ),
    sent: pick(objectsIn(schemaOf(operation.requests))),
    received: successes.length === 1 ? pick(objectsIn(schemaOf(successes[0]!.bodies))) : undefined,
  };
}

describeData('openapi', PUBLIC_DESCRIPTIONS, (folder, names) => {
  test.each(names)(
    'every seeded break of %s is found, and no addition raises an alarm',
    async (name) => {
      const copy = folderWith();
      cpSync(join(folder, name), join(copy, name), { recursive: true });
      const made = await generated(descriptionFile(folder, name));
      const clients = Object.entries<any>(made.load()).flatMap(([key, each]) =>
        made.files[`clients/${key}.ts`] ? each : [],
      );
      const file = descriptionFile(copy, name);
      const options = { springdoc: made.said.includes('springdoc') };
      expect(await verifyContract(clients, file, options)).toEqual([]);

      const random = seededRandom(30);
      const description = new Description(file);
      const original = description.texts();
      const faults: string[] = [];
      let count = 0;
      for (let round = 0; round < ROUNDS; round++) {
        for (const [what, change] of Object.entries({ ...BREAKING, ...ADDING })) {
          for (const [path, text] of original) writeFileSync(path, text);
          const changed = new Description(file, JSON.parse);
          const operations = changed.operations();
          const site = Array.from({ length: 50 }).reduce<Site | false>((done) => {
            const tried = done || siteIn(changed, operations, random);
            return done || (Boolean(change(tried)) && tried);
          }, false);
          if (!site) continue;
          count++;
          for (const [path, text] of changed.texts()) writeFileSync(path, text);
          const found = await verifyContract(clients, file, options);
          const { verb, path, label } = site.operation;
          const route = (text: string) => text.replace(/#.*/, '').replace(/\{(?:[^{}]|\{[^{}]*\})*\}/g, '{}');
          const isFound = found.some(
            ({ message }) => message.startsWith(`${verb} `) && route(message.split(': ')[0]!).endsWith(route(path)),
          );
          if (what in BREAKING ? !isFound : found.length > 0) faults.push(`${label}, ${what}: ${found[0]?.message}`);
        }
      }
      expect([faults, count > 0]).toEqual([[], true]);
    },
    600_000,
  );
});
