import type { Boot } from '../estate/estate';
import type { VariantName } from './variants';

/** What a case is made for. */
export interface Setting {
  readonly boot: Boot;
  readonly variant: VariantName;
  readonly isFromSource: boolean;
}

export interface Case {
  /** An expression on the client `api`. */
  readonly call: string;
  /** What Spring has bound, the call's result as JSON, or `REFUSED`. */
  readonly outcome: string;
  /** What the description does not say, if a client from it cannot be right here. */
  readonly lacks?: string | false | undefined;
}

export const is = (call: string, outcome: string, lacks?: Case['lacks']): Case => ({ call, outcome, lacks });
export const gives = (call: string, result: unknown, lacks?: Case['lacks']) =>
  is(call, JSON.stringify(result) ?? 'undefined', lacks);

/** Gives each name that starts with `$` the spelling that it has in JSON. */
export function named(code: string, { variant }: Setting) {
  return code.replace(/\$(\w+)/g, (_all, name: string) =>
    variant === 'snake' ? name.replace(/[A-Z]+/g, (capitals) => `_${capitals.toLowerCase()}`) : name,
  );
}

export const AWKWARD_TEXTS = [
  'a b',
  'a+b',
  'a&b=c',
  '100%',
  '%41',
  'Grüße 北京 😀',
  '"quoted"',
  'a,b',
  '{v}',
  '#?',
  "it's",
  ' pad ',
];
