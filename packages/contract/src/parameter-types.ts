import type { ParameterDeclaration } from '@feign-ts/api';
import { isPromise } from '@feign-ts/base';
import { asArgument } from '@feign-ts/request';
import { checkArgument, holdsSchema, resolveShape, unwritable, type Dialect } from '@feign-ts/values';
import { argumentName, type Arguments } from './object-arguments';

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
      what: nameOf(parameter),
    }));
  if (typed.length === 0) return undefined;
  return (given) => {
    const args = [...given];
    for (const each of typed) args[each.index] = asArgument(given[each.index], each.shape, each.dialect, each.what);
    return args;
  };
}

/** Makes a function that runs the schemas of the parameters' types. Only an async schema makes it give a promise. */
export function schemaApplier(
  parameters: readonly ParameterDeclaration[],
  owner: object | undefined,
): ((args: Arguments) => Arguments | Promise<Arguments>) | undefined {
  const checked = parameters
    .map((parameter) => ({ parameter, shape: typeOf(parameter, owner) }))
    .filter(({ shape }) => holdsSchema(shape));
  if (checked.length === 0) return undefined;
  return (given) => {
    const args = [...given];
    const pending: Promise<unknown>[] = [];
    for (const { parameter, shape } of checked) {
      const refuse = (error: unknown): never => {
        throw unwritable(error, `${nameOf(parameter)} does not fit its schema`);
      };
      try {
        const value = (args[parameter.index] = checkArgument(given[parameter.index], shape));
        if (isPromise(value) && value !== given[parameter.index])
          pending.push(value.then((late) => (args[parameter.index] = late), refuse));
      } catch (error) {
        void Promise.allSettled(pending);
        refuse(error);
      }
    }
    return pending.length > 0 ? Promise.all(pending).then(() => args) : args;
  };
}

function nameOf(parameter: ParameterDeclaration): string {
  const { name, property } = parameter;
  return `${argumentName(parameter)}${name === undefined || property !== undefined ? '' : ` ('${name}')`}`;
}
