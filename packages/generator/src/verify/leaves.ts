// Whether a single value that one side writes is rightly read by the other.
import type { Form, Leaf } from '@feign-ts/values';

export interface Flow {
  readonly isSent: boolean;
  /** Whether our side is all that the source once said. Then any narrowing shows, and not only what cannot work. */
  readonly isExact: boolean;
  /** Whether it travels as text, in a path, a query, a header or a form. */
  readonly isText: boolean;
}

const NUMBERS = ['int', 'long', 'decimal', 'number'];
const ISO = /^(?:iso$|[yu]{4}-MM-dd(?:'T'|$))/;
/** What any declaration of a date reads. */
const READABLE = /^(?:iso|millis|seconds|array)$|^[yu]{4}-MM-dd(?:'T'| HH|$)/;

/** The kind of leaf to which a listed value belongs. */
export function leafOf(form: Form): Leaf | undefined {
  if (form.kind !== 'literal')
    return 'item' in form || form.kind === 'object' || form.kind === 'opaque' ? undefined : form;
  const { value } = form;
  return {
    kind: typeof value === 'number' ? (Number.isInteger(value) ? 'int' : 'number') : (typeof value as 'string'),
  };
}

export function fits(ours: Leaf, theirs: Leaf, flow: Flow): boolean {
  const { isSent, isExact, isText } = flow;
  if (NUMBERS.includes(ours.kind) && NUMBERS.includes(theirs.kind)) {
    const isWhole = ({ kind }: Leaf): boolean => kind === 'int' || kind === 'long';
    if (!isSent) return ours.kind !== 'long' || isWhole(theirs);
    if (!isExact) return ours.kind !== 'decimal' || !isWhole(theirs);
    return !isWhole(theirs) || ours.kind === 'int' || ours.kind === theirs.kind;
  }
  if (ours.kind === theirs.kind) return ours.kind !== 'date' || datesFit(ours, theirs, flow);
  if (isExact) return false;
  if (isSent && isText && (ours.kind === 'string' || theirs.kind === 'string')) return theirs.kind !== 'file';
  if (ours.kind === 'bytes') return theirs.kind === 'file';
  if (ours.kind !== 'string') return false;
  if (theirs.kind === 'date') return !['millis', 'seconds', 'array'].includes(theirs.format ?? '');
  return theirs.kind === 'bytes' || (ours.isRead === true && !isSent);
}

function datesFit(ours: Leaf, theirs: Leaf, { isSent, isExact }: Flow): boolean {
  const [own, other] = [ours.format ?? 'iso', theirs.format ?? 'iso'];
  if (own === other) return !(isExact && ours.zone && theirs.zone && ours.zone !== theirs.zone);
  if (isExact) return false;
  return isSent ? ISO.test(own) && (ISO.test(other) || !/[yu]{2}/.test(other)) : READABLE.test(other);
}
