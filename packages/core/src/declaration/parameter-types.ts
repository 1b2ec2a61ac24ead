import type { ParameterDeclaration } from '../api/declarations';
import { asArgument } from '../request/encoding';
import type { Dialect } from '../shapes/dialect';
import { resolveShape } from '../shapes/queries';
import { argumentName } from './object-arguments';

type Arguments = readonly unknown[];

/** Gives a parameter's `type`, or `undefined` if it has a `typeFrom` whose property only the server sets. */
export function typeOf({ type }: ParameterDeclaration, owner: object | undefined): unknown {
  try {
    return resolveShape(type, owner);
  } catch {
    return undefined;
  }
}

/**
 * Makes a function that converts each argument to its parameter's `type`. The body is converted later, once its content
 * type is known.
 */
export function typeApplier(
  parameters: readonly ParameterDeclaration[],
  dialect: Dialect,
  owner: object | undefined,
): ((args: Arguments) => Arguments) | undefined {
  const typed = parameters
    .filter(({ kind, type }) => kind !== 'body' && type !== undefined)
    .map((parameter) => ({
      index: parameter.index,
      shape: typeOf(parameter, owner),
      dialect: parameter.kind === 'part' ? dialect : dialect.forText(),
      what: `${argumentName(parameter)}${parameter.name === undefined || parameter.property !== undefined ? '' : ` ('${parameter.name}')`}`,
    }));
  if (typed.length === 0) return undefined;
  return (given) => {
    const args = [...given];
    for (const each of typed) args[each.index] = asArgument(given[each.index], each.shape, each.dialect, each.what);
    return args;
  };
}
