// Resolves an outline's references, unions and intersections into the plain forms that a value may have.
import type { FieldOutline, Form, ObjectForm, Outline } from './outline';

/** Beyond this many combinations, a part of an intersection is left unchecked. */
const MAX_COMBINATIONS = 4096;
const UNCHECKED: readonly Form[] = [{ kind: 'any' }];

const known = new WeakMap<Outline, readonly Form[]>();

export function formsOf(outline: Outline): readonly Form[] {
  if (outline.kind !== 'lazy' && !('members' in outline)) return [outline];
  let forms = known.get(outline);
  if (forms) return forms;
  // A type that is a member of itself says nothing there.
  known.set(outline, UNCHECKED);
  if (outline.kind === 'lazy') forms = formsOf(outline.get());
  else if (outline.kind === 'union') forms = [...new Set(outline.members.flatMap(formsOf))];
  else forms = outline.members.map(formsOf).reduce(combined);
  known.set(outline, forms);
  return forms;
}

/** The values of an outline that has only listed ones, and perhaps `null`. */
export function valuesOf(outline: Outline): (string | number | boolean)[] | undefined {
  const forms = formsOf(outline).filter(({ kind }) => kind !== 'null');
  const values = forms.flatMap((form) => (form.kind === 'literal' ? form.value : []));
  return values.length > 0 && values.length === forms.length ? values : undefined;
}

export interface Tag {
  readonly name: string;
  /** The variants that have each value, by its text. */
  readonly variants: ReadonlyMap<string, readonly ObjectForm[]>;
}

/** Finds the field whose listed values tell these objects apart best. */
export function tagOf(objects: readonly ObjectForm[]): Tag | undefined {
  let best: Tag | undefined;
  let fewestRivals = objects.length + (objects.length === 1 ? 1 : 0);
  for (const { name } of objects[0]?.fields ?? []) {
    const variants = new Map<string, ObjectForm[]>();
    const isInAll = objects.every((object) => {
      const field = object.fields.find((each) => each.name === name);
      const values = field && (objects.length > 1 || namesVariant(field)) ? valuesOf(field.outline) : undefined;
      for (const text of new Set(values?.map(String)))
        (variants.get(text) ?? variants.set(text, []).get(text)!).push(object);
      return values !== undefined;
    });
    const rivals = [...variants.values()].reduce((most, each) => Math.max(most, each.length), 0);
    if (isInAll && rivals < fewestRivals) [best, fewestRivals] = [{ name, variants }, rivals];
  }
  return best;
}

/** Whether another value in this field makes the object another variant. */
export function namesVariant({ isTag, outline, presence }: FieldOutline): boolean {
  return isTag === true || (presence === 'required' && valuesOf(outline)?.length === 1);
}

function combined(ones: readonly Form[], others: readonly Form[]): readonly Form[] {
  if (ones.length * others.length > MAX_COMBINATIONS) return combined(ones, UNCHECKED);
  const both = ones.flatMap((one) => others.flatMap((other) => common(one, other) ?? []));
  // A subtype that contradicts its base is believed.
  return both.length > 0 ? both : others;
}

function common(one: Form, other: Form): Form | undefined {
  if (one.kind === 'opaque' || other.kind === 'opaque') return one.kind === 'opaque' ? one : other;
  if (one.kind === 'object' && other.kind === 'object') return merged(one, other);
  for (const [wide, narrow] of [
    [one, other],
    [other, one],
  ] as const) {
    if (narrow.kind === 'object' && (wide.kind === 'any' || wide.kind === 'map'))
      return { ...narrow, isComplete: false };
    if (wide.kind === 'any') return narrow;
    if (narrow.kind !== 'literal') continue;
    if (wide.kind === 'literal') return wide.value === narrow.value ? narrow : undefined;
    return ['null', 'list', 'map', 'object'].includes(wide.kind) ? undefined : narrow;
  }
  return one.kind === other.kind ? other : undefined;
}

function merged(one: ObjectForm, other: ObjectForm): ObjectForm {
  const fields = new Map(one.fields.map((field) => [field.name, field]));
  for (const field of other.fields) {
    const first = fields.get(field.name);
    fields.set(
      field.name,
      first
        ? {
            ...first,
            outline: { kind: 'intersection', members: [first.outline, field.outline] },
            presence: field.presence === 'required' ? 'required' : first.presence,
            isTag: first.isTag ?? field.isTag ?? false,
          }
        : field,
    );
  }
  const isComplete = one.isComplete && other.isComplete;
  return { kind: 'object', fields: [...fields.values()], isComplete, owner: one.owner ?? other.owner };
}
