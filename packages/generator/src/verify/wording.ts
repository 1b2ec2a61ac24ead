import { described, type Form } from '@feign-ts/values';

const MAX_VALUES = 5;

/** Names these forms, as exactly as it takes to tell them from the others. */
export function nameOf(forms: readonly Form[], others: readonly Form[]): string {
  const own = described({ kind: 'union', members: forms });
  const [form] = forms;
  if (!form) return 'null';
  if (form.kind === 'date' && others.some(({ kind }) => kind === 'date'))
    return `a date as ${form.format ?? 'iso'}${form.zone ? ` in ${form.zone}` : ''}`;
  if (
    forms.length > 1 ||
    !others.some(({ kind }) => ['int', 'long', 'number', 'decimal', 'map', 'object'].includes(kind))
  )
    return own;
  return (
    { int: 'an int', long: 'a long', number: 'a number with a fraction', map: 'a map' }[form.kind as string] ?? own
  );
}

export function quoted(values: Iterable<string>): string {
  const all = [...values];
  return (
    all
      .slice(0, MAX_VALUES)
      .map((value) => `'${value}'`)
      .join(', ') + (all.length > MAX_VALUES ? ', ...' : '')
  );
}
