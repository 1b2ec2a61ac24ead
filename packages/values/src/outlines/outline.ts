// An outline says what JSON a declaration expects. It converts nothing: replies are checked against it, and it is
// compared with the outline of a provider's source.
import { once } from '@feign-ts/base';

export type Outline =
  | Form
  | { readonly kind: 'union' | 'intersection'; readonly members: readonly Outline[] }
  | { readonly kind: 'lazy'; readonly get: () => Outline };

/** An outline that is one kind of value. */
export type Form =
  | Leaf
  | { readonly kind: 'literal'; readonly value: string | number | boolean }
  | { readonly kind: 'list' | 'map'; readonly item: Outline }
  | ObjectForm
  /** A declared type that we cannot look into. `why` says so to the user. */
  | { readonly kind: 'opaque'; readonly why: string };

export const LEAVES = [
  ...(['any', 'null', 'string', 'boolean', 'bytes', 'date', 'file'] as const),
  ...(['int', 'number', 'long', 'decimal'] as const),
];

export interface Leaf {
  readonly kind: (typeof LEAVES)[number];
  /** Whether a shape reads it, and refuses by itself what it cannot read. */
  readonly isRead?: boolean;
  /** For a date. */
  readonly format?: string | undefined;
  readonly zone?: string | undefined;
}

export interface ObjectForm {
  readonly kind: 'object';
  readonly fields: readonly FieldOutline[];
  /** Whether these are known to be all of its fields. */
  readonly isComplete: boolean;
  /** The name of the type in which it is declared. */
  readonly owner?: string | undefined;
}

export interface FieldOutline {
  /** As it is on the wire. */
  readonly name: string;
  /** Another name under which it is read. */
  readonly alias?: string | undefined;
  readonly outline: Outline;
  /** A class does not say. `'sent'` is required in a request, and `'received'` is always in a reply, though typed as optional. */
  readonly presence: 'required' | 'optional' | 'sent' | 'received' | 'unknown';
  /** The one direction in which it travels, where its type travels in both. */
  readonly only?: 'sent' | 'received' | undefined;
  /** Whether its value names the variant of a union. */
  readonly isTag?: boolean;
  readonly owner?: string | undefined;
}

/** A number that travels as text. */
export const DECIMAL_TEXT = /^[+-]?\d+(?:\.\d+)?(?:e[+-]?\d+)?$/i;

export const ANY: Outline = { kind: 'any' };
export const NULL: Outline = { kind: 'null' };

/** The outline of a value that a shape reads. */
export function read(kind: Leaf['kind']): Leaf {
  return { kind, isRead: true };
}

export function either(...members: Outline[]): Outline {
  return members.length === 1 ? members[0]! : { kind: 'union', members };
}

export function later(get: () => Outline): Outline {
  return { kind: 'lazy', get: once(get) };
}

/** The variant of a union that has one of these values under `name`. */
export function tagged(variant: Outline, name: string, values: readonly (string | number | boolean)[]): Outline {
  const outline = either(...values.map((value): Outline => ({ kind: 'literal', value })));
  const tag: FieldOutline = { name, outline, presence: 'unknown', isTag: true };
  return { kind: 'intersection', members: [variant, { kind: 'object', fields: [tag], isComplete: true }] };
}
