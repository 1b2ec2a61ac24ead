// Finds where parsed JSON differs from an outline. It runs on every reply, so data that fits allocates nothing.
import type { Fields } from '@feign-ts/base';
import { described, gathered, wordFor, type Difference } from './differences';
import { formsOf, namesVariant, tagOf, type Tag } from './forms';
import {
  DECIMAL_TEXT,
  either,
  type FieldOutline,
  type Form,
  type Leaf,
  type ObjectForm,
  type Outline,
} from './outline';

type Differences = readonly Difference[] | undefined;

const [STRING, NUMBER, BOOLEAN, NULL, LIST, OBJECT] = [1, 2, 4, 8, 16, 32];
const ALL = 63;
/** Fewer milliseconds than this are before March 1973, and so most likely no milliseconds. */
const LEAST_MILLIS = 1e11;
export const NEW_VARIANT = 'a new variant';

const FREE_KINDS: Record<Leaf['kind'], number> = {
  any: ALL,
  file: ALL,
  null: NULL,
  string: STRING,
  boolean: BOOLEAN,
  int: NUMBER,
  number: NUMBER,
  long: NUMBER,
  decimal: NUMBER,
  bytes: STRING,
  date: STRING,
};

const checkers = new WeakMap<Outline, Checker>();

export function checkerOf(outline: Outline): Checker {
  return checkers.get(outline) ?? checkers.set(outline, new Checker(outline)).get(outline)!;
}

function kindBit(data: unknown): number {
  if (typeof data === 'string') return STRING;
  if (typeof data === 'number') return NUMBER;
  if (typeof data === 'object') return data === null ? NULL : Array.isArray(data) ? LIST : OBJECT;
  return typeof data === 'boolean' ? BOOLEAN : data === undefined ? NULL : NUMBER;
}

/** The other forms in which a leaf's shape rightly reads it. */
function isOtherForm({ kind, format, isRead }: Leaf, data: unknown): boolean {
  if (isRead) return data !== null;
  if (kind === 'long' || kind === 'decimal') return typeof data === 'string' && DECIMAL_TEXT.test(data);
  if (Array.isArray(data))
    return typeof data[0] === 'number' && (kind === 'bytes' || (kind === 'date' && data.length > 2));
  if (kind !== 'date' || typeof data !== 'number') return false;
  return format === 'millis' || format === 'seconds' || Math.abs(data) >= LEAST_MILLIS || !Number.isInteger(data);
}

export class Checker {
  /** The kinds of JSON value that fit, whatever they hold. */
  readonly free: number = 0;
  private readonly listedKinds: number = 0;
  private readonly values = new Set<unknown>();
  private readonly leaves: Leaf[] = [];
  private readonly lists: Choice | Part | undefined;
  private readonly objects: Choice | Part | undefined;
  private expected: string | undefined;

  constructor(private readonly outline: Outline) {
    const [lists, objects]: [Part[], Part[]] = [[], []];
    for (const form of formsOf(outline)) {
      if (form.kind === 'literal') {
        this.values.add(form.value);
        this.listedKinds |= kindBit(form.value);
      } else if (form.kind === 'opaque') this.free = ALL;
      else if (form.kind === 'object') objects.push(new ObjectPart(form));
      else if ('item' in form) (form.kind === 'list' ? lists : objects).push(new ItemsPart(form));
      else {
        this.free |= FREE_KINDS[form.kind];
        this.leaves.push(form);
      }
    }
    [this.lists, this.objects] = [lists, objects].map((parts) => (parts.length > 1 ? new Choice(parts) : parts[0]));
  }

  check(data: unknown): Differences {
    const kind = kindBit(data);
    return this.free & kind ? undefined : this.look(data, kind);
  }

  /** For a value whose kind is not free. */
  look(data: unknown, kind: number): Differences {
    const part = kind === OBJECT ? this.objects : kind === LIST ? this.lists : undefined;
    if (!part) return this.values.has(data) ? undefined : this.otherwise(data, kind, undefined);
    const found = part.check(data as Fields);
    return found && this.otherwise(data, kind, found);
  }

  /** It stands apart, because a closure would make every call of its function allocate. */
  private otherwise(data: unknown, kind: number, found: Differences): Differences {
    if (this.leaves.some((leaf) => !(found && leaf.isRead) && isOtherForm(leaf, data))) return undefined;
    return found ?? this.differing(data, (this.listedKinds & kind) !== 0);
  }

  differing(data: unknown, isNew: boolean): Difference[] {
    const expected = (this.expected ??= described(this.outline));
    return [{ path: '', expected, got: isNew ? 'a new value' : wordFor(data), isNew }];
  }
}

/** Checks a value that is known to be an array, or known to be an object. */
interface Part {
  readonly form: Form;
  check(data: Fields): Differences;
}

class ItemsPart implements Part {
  private item: Checker | undefined;

  constructor(readonly form: Form & { item: Outline }) {}

  check(data: Fields): Differences {
    const item = (this.item ??= checkerOf(this.form.item));
    if (item.free === ALL) return undefined;
    const isList = Array.isArray(data);
    const items: readonly unknown[] = isList ? data : Object.values(data);
    let all: Difference[] | undefined;
    for (let index = 0; index < items.length; index++) {
      const found = item.check(items[index]);
      if (found) all = gathered(all, isList ? '[*]' : '.*', found);
    }
    return all;
  }
}

interface FieldCheck {
  readonly key: string;
  readonly field: FieldOutline;
  readonly checker: Checker;
  readonly free: number;
  readonly required: 0 | 1;
  /** The field that came after it last time. Comparing a key with this one is quicker than looking it up. */
  next: FieldCheck | undefined;
}

class ObjectPart implements Part {
  private byKey: Map<string, FieldCheck> | undefined;
  private required = 0;
  private readonly start: Pick<FieldCheck, 'next'> = { next: undefined };

  constructor(readonly form: ObjectForm) {}

  check(data: Fields): Differences {
    const byKey = this.byKey ?? this.prepare();
    let last = this.start;
    let present = 0;
    let all: Difference[] | undefined;
    for (const key in data) {
      let own = last.next;
      if (own === undefined || own.key !== key) {
        own = byKey.get(key);
        if (own === undefined) continue;
        last.next = own;
      }
      last = own;
      present += own.required;
      const value = data[key];
      const kind = kindBit(value);
      if (own.free & kind) continue;
      const found = own.checker.look(value, kind);
      if (!found) continue;
      // The other fields of a new variant are its own business.
      if (found[0]!.isNew && namesVariant(own.field)) return [{ ...found[0]!, path: `.${key}`, got: NEW_VARIANT }];
      all = gathered(all, `.${key}`, found);
    }
    if (present === this.required) return all;
    for (const { key, checker, required } of byKey.values())
      if (required && !Object.hasOwn(data, key)) all = gathered(all, `.${key}`, checker.differing(undefined, false));
    return all;
  }

  /** How many of the data's fields it declares. */
  countIn(data: Fields): number {
    return Object.keys(data).filter((key) => this.byKey!.has(key)).length;
  }

  private prepare(): Map<string, FieldCheck> {
    const byKey = new Map<string, FieldCheck>();
    for (const field of this.form.fields) {
      const checker = checkerOf(field.outline);
      const required = field.presence === 'required' && field.alias === undefined ? 1 : 0;
      const free = checker.free | (field.presence === 'required' ? 0 : NULL);
      for (const key of [field.name, field.alias ?? field.name])
        byKey.set(key, { key, field, checker, free, required, next: undefined });
      this.required += required;
    }
    return (this.byKey = byKey);
  }
}

/** The members of a union that are all arrays, or all objects. */
class Choice {
  private readonly tag: Tag | undefined;
  private readonly byForm: ReadonlyMap<Form, Part>;
  private newTag: Checker | undefined;
  /** Each member may come back here with the same data, which would take exponential time. */
  private readonly known = new WeakMap<object, Differences>();

  constructor(private readonly parts: readonly Part[]) {
    const forms = parts.map(({ form }) => form);
    this.byForm = new Map(parts.map((part) => [part.form, part]));
    this.tag = forms.every((form) => form.kind === 'object') ? tagOf(forms) : undefined;
  }

  check(data: Fields): Differences {
    const { tag, known } = this;
    const value = tag && data[tag.name];
    let { parts } = this;
    if (tag && value !== undefined && value !== null) {
      const variants = typeof value === 'object' ? undefined : tag.variants.get(String(value));
      if (!variants) return this.ofNewTag(tag.name, value);
      if (variants.length === 1) return this.byForm.get(variants[0]!)!.check(data);
      parts = variants.map((form) => this.byForm.get(form)!);
    }
    if (!known.has(data)) known.set(data, this.ofNearest(parts, data));
    return known.get(data);
  }

  private ofNewTag(name: string, value: unknown): Differences {
    const tags = (): Outline[] =>
      this.parts.map(({ form }) => (form as ObjectForm).fields.find((field) => field.name === name)!.outline);
    const [found] = (this.newTag ??= checkerOf(either(...tags()))).check(value)!;
    return [{ ...found!, path: `.${name}`, got: found!.isNew ? NEW_VARIANT : found!.got }];
  }

  /** If no member fits, the data is taken for a damaged one of the member with which it shares most fields. */
  private ofNearest(parts: readonly Part[], data: Fields): Differences {
    let nearest: { found: Differences; shared: number; score: number } | undefined;
    for (const part of parts) {
      const found = part.check(data);
      if (!found) return undefined;
      const shared = part instanceof ObjectPart ? part.countIn(data) : 0.5;
      const isOther = found[0]!.got === NEW_VARIANT && found[0]!.path.lastIndexOf('.') === 0;
      const score = (isOther ? 0.25 : shared) - found.filter(({ isNew }) => !isNew).length / 1000;
      if (!nearest || score > nearest.score) nearest = { found, shared, score };
    }
    const isNew = nearest!.shared === 0 && Object.keys(data).length > 0 && !this.tag;
    return isNew ? [{ path: '', expected: 'a known variant', got: NEW_VARIANT, isNew }] : nearest!.found;
  }
}
