// What the shape of a union or an intersection needs to know of its members.
import { behind, membersOf, type Field, type Type } from '../model/types';

/** Beyond this many combinations, an intersection of unions keeps only the fields of all of them together. */
const MAX_COMBINATIONS = 256;

/** Gives the members of a union. A member that names another union is replaced by that union's members. */
export function alternativesOf(type: Type): Type[] {
  const all = new Set(membersOf(type));
  const opened = new Set<Type>();
  for (const member of all) {
    const inner = behind(member);
    if (inner.kind !== 'union') continue;
    all.delete(member);
    if (!opened.has(inner)) for (const each of inner.members) all.add(each);
    opened.add(inner);
  }
  return [...all];
}

/** The fields of each object that a value of this type may be. `undefined` if it may be something else. */
export function objectsOf(type: Type): (readonly Field[])[] | undefined {
  const inner = behind(type);
  if (inner.kind === 'object') return [inner.fields];
  if (inner.kind === 'map') return [[]];
  if (inner.kind === 'named')
    return objectsOf(inner.definition.type)?.map((fields) => fields.map((field) => withArguments(field, inner)));
  if (inner.kind !== 'union' && inner.kind !== 'intersection') return undefined;
  const parts = (inner.kind === 'union' ? alternativesOf(inner) : inner.members)
    .filter(({ kind }) => kind !== 'null')
    .map(objectsOf);
  if (parts.includes(undefined)) return undefined;
  if (inner.kind === 'union') return parts.flatMap((each) => each!);
  return parts.reduce<(readonly Field[])[]>(
    (all, part) => {
      const options = all.length * part!.length > MAX_COMBINATIONS ? [part!.flat()] : part!;
      return all.flatMap((fields) => options.map((more) => [...fields, ...more]));
    },
    [[]],
  );
}

function withArguments(field: Field, { definition, args }: Type & { kind: 'named' }): Field {
  const filled = (type: Type): Type => {
    if (type.kind === 'variable') return args[definition.variables.indexOf(type.name)] ?? type;
    if (type.kind === 'list') return { ...type, item: filled(type.item) };
    if (type.kind === 'map') return { ...type, value: filled(type.value) };
    if (type.kind === 'named') return { ...type, args: type.args.map(filled) };
    return 'members' in type ? { ...type, members: type.members.map(filled) } : type;
  };
  return { ...field, type: filled(field.type) };
}

/** Finds a required property whose value tells the members of a union apart. */
export function discriminatorOf(members: readonly Type[]): { property: string; kinds: Map<string, Type> } | undefined {
  const objects = members.map(objectsOf);
  if (members.length < 2 || objects.includes(undefined)) return undefined;
  for (const { name: property } of objects[0]![0] ?? []) {
    const values = objects.map((each) =>
      each!.map((fields) => valuesOf(fields.findLast(({ name }) => name === property))),
    );
    if (values.flat().some((each) => each.length === 0)) continue;
    const pairs = values.flatMap((each, index) =>
      [...new Set(each.flat())].map((value) => [value, members[index]!] as const),
    );
    const kinds = new Map(pairs);
    if (kinds.size === pairs.length) return { property, kinds };
  }
  return undefined;
}

function valuesOf(field: Field | undefined): string[] {
  const members = field && !field.isOptional ? alternativesOf(field.type).map(behind) : [];
  return members.every(({ kind }) => kind === 'literal')
    ? members.map((member) => String((member as { value: unknown }).value))
    : [];
}
