// The types of the values in requests and replies. The Java and OpenAPI readers make them, and the writer turns them
// into code.

export type Type =
  | { readonly kind: Leaf }
  | { readonly kind: 'number'; readonly isWhole?: boolean }
  | { readonly kind: 'date'; readonly format?: string | undefined; readonly zone?: string | undefined }
  | { readonly kind: 'literal'; readonly value: string | number | boolean }
  /** `isSplit` is for texts outside JSON, where Spring splits a value that comes alone at its commas. */
  | { readonly kind: 'list'; readonly item: Type; readonly isSplit?: boolean }
  /** `isIndexed` is for a query, where Spring binds a map's keys as `name[key]`. */
  | { readonly kind: 'map'; readonly value: Type; readonly isIndexed?: boolean }
  | ObjectType
  | { readonly kind: 'union' | 'intersection'; readonly members: readonly Type[] }
  | { readonly kind: 'named'; readonly definition: Definition; readonly args: readonly Type[] }
  | { readonly kind: 'variable'; readonly name: string }
  /** A type that `--type` imports from the user's code. Only `holding`, the fields that hold its `args`, are converted. */
  | {
      readonly kind: 'imported';
      readonly name: string;
      readonly from: string;
      readonly args?: readonly Type[];
      readonly holding?: ObjectType;
    };

/** `digits` is a whole number as text, and `bytes` are base64 in JSON. A `file` is a whole body or a part. */
type Leaf = 'unknown' | 'null' | 'string' | 'boolean' | 'safeLong' | 'digits' | 'bigint' | 'decimal' | 'bytes' | 'file';

export interface ObjectType {
  readonly kind: 'object';
  readonly fields: readonly Field[];
  /** Whether it may have further fields. */
  readonly isOpen?: boolean;
}

export interface Documented {
  readonly doc?: string | undefined;
  readonly isDeprecated?: boolean;
}

export interface Field extends Documented {
  /** As it is on the wire. */
  readonly name: string;
  /** Its name in the description, if `--naming` has changed that. */
  readonly ownName?: string | undefined;
  type: Type;
  isOptional: boolean;
  /**
   * Set for a `readOnly` field in a type that is sent. TypeScript does not show the field, but it is still converted,
   * because a program may send back a value that it has received.
   */
  readonly isHidden?: boolean;
  /** For a field that is optional only because its class travels both ways: the direction in which it is always there. */
  readonly alwaysWhen?: 'sent' | 'received';
  /** The one direction in which Jackson lets it travel. */
  readonly only?: 'sent' | 'received' | undefined;
  readonly origin?: SourcePosition;
}

/** A type with a name and a file of its own. */
export interface Definition extends Documented {
  /** The name that the type would like, and then the names to try if other types want the same name. */
  readonly names: readonly string[];
  /** Whether it is named last, so that another type wins a clash. The query form of a class is an example. */
  readonly yields?: boolean;
  readonly variables: readonly string[];
  readonly origin: SourcePosition;
  /** It is filled in after it is made, since a type may contain itself. */
  type: Type;
}

/** Where something stands in the source. Finding the line can be slow, so that is done only on demand. */
export interface SourcePosition {
  readonly file: string;
  line(): number | undefined;
}

export const UNKNOWN: Type = { kind: 'unknown' };
export const NULL: Type = { kind: 'null' };
export const STRING: Type = { kind: 'string' };
export const NUMBER: Type = { kind: 'number' };
export const INTEGER: Type = { kind: 'number', isWhole: true };
export const BOOLEAN: Type = { kind: 'boolean' };
export const FILE: Type = { kind: 'file' };
export const ANY_OBJECT: Type = { kind: 'map', value: UNKNOWN };

export function named(definition: Definition, args: readonly Type[] = []): Type {
  return { kind: 'named', definition, args };
}

export function literal(value: string | number | boolean): Type {
  return { kind: 'literal', value };
}

/**
 * Makes a flat union without repeated members. It is `unknown` if it has no members, or if one of them is `unknown`.
 */
export function unionOf(types: readonly Type[]): Type {
  const members = [...new Map(types.flatMap(membersOf).map((member) => [keyOf(member), member])).values()];
  if (members.length === 0 || members.some(({ kind }) => kind === 'unknown')) return UNKNOWN;
  const ordered = [...members.filter(({ kind }) => kind !== 'null'), ...members.filter(({ kind }) => kind === 'null')];
  return ordered.length === 1 ? ordered[0]! : { kind: 'union', members: ordered };
}

export function orNull(type: Type): Type {
  return unionOf([type, NULL]);
}

export function membersOf(type: Type): readonly Type[] {
  return type.kind === 'union' ? type.members : [type];
}

export function withoutNull(type: Type): Type {
  return type.kind === 'union' ? unionOf(type.members.filter(({ kind }) => kind !== 'null')) : type;
}

export function isSplit(type: Type): boolean {
  return type.kind === 'list' && type.isSplit === true;
}

/** The types directly inside this one. It does not look into definitions. */
export function partsOf(type: Type): readonly Type[] {
  switch (type.kind) {
    case 'list':
      return [type.item];
    case 'map':
      return [type.value];
    case 'object':
      return type.fields.map((field) => field.type);
    case 'union':
    case 'intersection':
      return type.members;
    case 'named':
      return type.args;
    case 'imported':
      return type.args ?? [];
    default:
      return [];
  }
}

export function* walk(type: Type): Generator<Type> {
  yield type;
  for (const part of partsOf(type)) yield* walk(part);
}

/** All definitions that these types lead to, in the order in which they are met. */
export function reachedFrom(types: readonly Type[]): Set<Definition> {
  const reached = new Set<Definition>();
  const visit = (type: Type): void => {
    if (type.kind === 'named') reached.add(type.definition);
    partsOf(type).forEach(visit);
  };
  types.forEach(visit);
  for (const definition of reached) visit(definition.type);
  return reached;
}

/** Follows named types until it reaches the type that they stand for. It stops at a type with type arguments. */
export function behind(type: Type): Type {
  if (type.kind !== 'named') return type;
  const seen = new Set<Type>();
  let inner: Type = type;
  for (; inner.kind === 'named' && inner.args.length === 0; inner = inner.definition.type) {
    if (seen.has(inner)) return UNKNOWN;
    seen.add(inner);
  }
  return inner;
}

const ids = new WeakMap<object, number>();
let lastId = 0;

/** Gives a text that is the same for equal types. Object types are compared by identity, and not by their fields. */
function keyOf(type: Type): string {
  const identity = type.kind === 'named' ? type.definition : type.kind === 'object' ? type : undefined;
  if (identity && !ids.has(identity)) ids.set(identity, ++lastId);
  if (type.kind === 'object') return `#${ids.get(type)}`;
  const parts = partsOf(type);
  return identity || parts.length > 0
    ? `${identity ? ids.get(identity) : 'name' in type ? type.name : type.kind}<${parts.map(keyOf).join()}>`
    : JSON.stringify(type);
}
