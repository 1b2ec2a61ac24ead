import { kindOf } from '@feign-ts/base';
import { formsOf } from './forms';
import type { Form, Outline } from './outline';

/** How a reply differs from its outline at one place. It holds nothing of the reply. */
export interface Difference {
  /** Each field starts with a dot. Indexes and the keys of maps are `*`. */
  readonly path: string;
  readonly expected: string;
  readonly got: string;
  /** Whether it is only a new value of an enum, or a new variant. */
  readonly isNew: boolean;
}

/** A type that contains itself has endless paths. */
const MAX_DIFFERENCES = 50;
const MAX_VALUES = 8;

const WORDS: Record<Exclude<Form['kind'], 'literal'>, string> = {
  any: 'a value',
  opaque: 'a value',
  null: 'null',
  string: 'a string',
  boolean: 'a boolean',
  bytes: 'bytes',
  date: 'a date',
  file: 'a file',
  int: 'a number',
  number: 'a number',
  long: 'a whole number',
  decimal: 'a decimal number',
  list: 'an array',
  map: 'an object',
  object: 'an object',
};

export function described(outline: Outline): string {
  const forms = formsOf(outline);
  const values = [...new Set(forms.flatMap((form) => (form.kind === 'literal' ? form.value : [])))];
  const shown = values.slice(0, MAX_VALUES).map((value) => (typeof value === 'string' ? `'${value}'` : value));
  const listed = `${values.length > 1 ? 'one of ' : ''}${shown.join(', ')}${values.length > MAX_VALUES ? ', ...' : ''}`;
  const words = forms.flatMap((form) => (form.kind === 'literal' ? [] : WORDS[form.kind]));
  return [...new Set([...(values.length > 0 ? [listed] : []), ...words])].join(' or ');
}

export function wordFor(data: unknown): string {
  return data === undefined ? 'nothing' : typeof data === 'bigint' ? 'a number' : kindOf(data);
}

/** Adds the differences of the part at `step`, each place once. New values leave room for worse differences. */
export function gathered(all: Difference[] = [], step: string, ofPart: readonly Difference[]): Difference[] {
  for (const { path: inner, expected, got, isNew } of ofPart) {
    if (all.length >= (isNew ? 1 : 2) * MAX_DIFFERENCES) continue;
    const path = step + inner;
    if (!all.some((each) => each.isNew === isNew && each.path === path)) all.push({ path, expected, got, isNew });
  }
  return all;
}
