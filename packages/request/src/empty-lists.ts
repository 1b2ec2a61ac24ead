// A list without items leaves no trace in a query, a header or a form, so the server cannot tell it from no list at all.
import { ArgumentError, type ParameterDeclaration } from '@feign-ts/api';
import { isCollection } from '@feign-ts/base';
import { USUAL_DIALECT, type Dialect } from '@feign-ts/values';
import { itemsOf } from './encoding';
import { entriesOf, isNested } from './query';

const MAX_DEPTH = 32;
const WITHOUT_TRACE = new Set(['query', 'header', 'cookie', 'field', 'part']);

/** Makes a function that refuses an empty list where its absence would change what the request means. */
export function emptyListGuard(
  method: string,
  parameters: readonly ParameterDeclaration[],
  inTemplate: readonly ParameterDeclaration[],
  dialect: Dialect,
): ((args: readonly unknown[]) => void) | undefined {
  const checks = parameters.flatMap((parameter): ((args: readonly unknown[]) => void)[] => {
    const { kind, index, name, required, style } = parameter;
    if (style === 'json') return [];
    const what = name === undefined ? 'the query object' : `the parameter '${name}'`;
    const isInQuery = kind === 'query' || kind === 'queryMap' || inTemplate.includes(parameter);
    if (method === 'DELETE' && isInQuery)
      return [
        (args) => {
          const value = args[index];
          refuseEmptyFilter(value, what, dialect);
          if (!required || !isNested(value) || isCollection(value)) return;
          if (entriesOf(value, what, dialect).every(([, field]) => field === undefined || field === null))
            throw new ArgumentError(
              `${what} is required, but has no field, and the DELETE might then remove everything`,
            );
        },
      ];
    if (!required || !WITHOUT_TRACE.has(kind)) return [];
    return [
      (args) => {
        if (isEmptyList(args[index]))
          throw new ArgumentError(`${what} is required, but is an empty list, which cannot be sent`);
      },
    ];
  });
  return checks.length > 0 ? (args) => checks.forEach((check) => check(args)) : undefined;
}

/** Throws if a value for the query of a DELETE is an empty list, or holds one. */
export function refuseEmptyFilter(value: unknown, what: string, dialect = USUAL_DIALECT, depth = 0): void {
  if (isEmptyList(value))
    throw new ArgumentError(
      `${what} ${depth > 0 ? 'holds' : 'is'} an empty list. It would be left out, and the DELETE might then remove everything; skip the call, or pass undefined`,
    );
  if (!isNested(value) || depth > MAX_DEPTH) return;
  const parts = isCollection(value) ? itemsOf(value) : entriesOf(value, what, dialect).map(([, field]) => field);
  for (const part of parts) refuseEmptyFilter(part, what, dialect, depth + 1);
}

function isEmptyList(value: unknown): boolean {
  return isCollection(value) && itemsOf(value).length === 0;
}
