import type { CollectionFormat } from 'feign-ts';

const SEPARATORS = { exploded: undefined, csv: ',', ssv: ' ', tsv: '\t', pipes: '|' };

export function separatorOf(format: CollectionFormat = 'exploded'): string | undefined {
  return SEPARATORS[format];
}

/** Gives a single value as it is, and several values as a list. */
export function oneOrMany<T>(values: readonly T[]): T | readonly T[] | undefined {
  return values.length > 1 ? values : values[0];
}
