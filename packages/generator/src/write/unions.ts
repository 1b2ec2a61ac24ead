// What the shape of a union or an intersection needs to know of its members.
import { behind, membersOf, unionOf, type Field, type Type } from '../model/types';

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

export interface Discriminator {
  readonly property: string;
  /** The member for each value of the property. */
  readonly kinds: ReadonlyMap<string, Type>;
  /** The members in which the property may be absent or null. */
  readonly untagged: readonly Type[];
}

/** Finds a property whose value tells the members of a union apart. One that every member must have is preferred. */
export function discriminatorOf(members: readonly Type[]): Discriminator | undefined {
  const objects = members.map(objectsOf);
  if (members.length === 0 || objects.includes(undefined)) return undefined;
  let found: Discriminator | undefined;
  for (const property of new Set(objects[0]![0]?.map(({ name }) => name))) {
    if (!objects.every((each) => each!.every((fields) => tagOf(fields, property)))) continue;
    const tags = objects.map((each) => each!.map((fields) => tagOf(fields, property)!));
    const pairs = tags.flatMap((each, index) =>
      [...new Set(each.flatMap(({ values }) => values))].map((value) => [value, members[index]!] as const),
    );
    const kinds = new Map(pairs);
    if (kinds.size < pairs.length) continue;
    const untagged = members.filter((_member, index) => tags[index]!.some(({ mayLack }) => mayLack));
    if (untagged.length === 0) return { property, kinds, untagged };
    found ??= { property, kinds, untagged };
  }
  return found;
}

/** Whether a type is a variant that its tag narrows, as in `Cat & { kind: 'cat' }`. */
export function isVariant(type: Type): boolean {
  const tag = type.kind === 'intersection' && type.members.length === 2 ? type.members[1]! : undefined;
  if (tag?.kind !== 'object' || tag.fields.length !== 1) return false;
  const isName = (each: Type): boolean => each.kind === 'literal' && typeof each.value !== 'boolean';
  return membersOf(tag.fields[0]!.type).some(isName);
}

/**
 * `safeLong` also takes digits in a string, and refuses a large number. So where one member has a long and another a
 * string or a number under the same name, the long's field gets their types too. Only the changed members are given.
 */
export function withWidenedLongs(members: readonly Type[]): Map<Type, Type> {
  const kindsOf = ({ type }: Field): string[] => alternativesOf(type).map((each) => behind(each).kind);
  const rivals = new Map<string, Set<'string' | 'number'>>();
  for (const field of members.flatMap((member) => objectsOf(member) ?? []).flat()) {
    for (const kind of kindsOf(field))
      if (kind === 'string' || kind === 'number')
        rivals.set(field.name, (rivals.get(field.name) ?? new Set()).add(kind));
  }
  const widened = (field: Field): Field => {
    const kinds = kindsOf(field);
    const more = kinds.includes('safeLong')
      ? [...(rivals.get(field.name) ?? [])].filter((kind) => !kinds.includes(kind))
      : [];
    return more.length > 0 ? { ...field, type: unionOf([field.type, ...more.map((kind) => ({ kind }))]) } : field;
  };
  return new Map(
    members.flatMap((member): [Type, Type][] => {
      const [own, ...others] = objectsOf(member) ?? [];
      const fields = others.length > 0 ? undefined : own?.map(widened);
      return fields?.some((field, index) => field !== own![index]) ? [[member, { kind: 'object', fields }]] : [];
    }),
  );
}

/** An intersection may have the property more than once. The last one that lists its values is the narrowest. */
function tagOf(fields: readonly Field[], property: string): { values: string[]; mayLack: boolean } | undefined {
  const all = fields.filter(({ name }) => name === property);
  const forms = all.map(({ type }) => alternativesOf(type).map(behind));
  const listed = forms.findLast((each) => each.every(({ kind }) => kind === 'literal' || kind === 'null'));
  const values = listed?.flatMap((each) => (each.kind === 'literal' ? String(each.value) : [])) ?? [];
  const mayLack = all.every(({ isOptional }) => isOptional) || values.length !== listed?.length;
  return values.length > 0 ? { values, mayLack } : undefined;
}
