import { ArgumentError, type ParameterDeclaration } from '@feign-ts/api';
import { isRecord, kindOf } from '@feign-ts/base';
import { classOf } from '@feign-ts/values';

export type Arguments = readonly unknown[];

/** Gives each property of an object argument an index of its own, after the indexes of the real arguments. */
export function flattened(parameters: readonly ParameterDeclaration[]): readonly ParameterDeclaration[] {
  let next = Math.max(-1, ...parameters.map(({ index }) => index)) + 1;
  return parameters.map((parameter) =>
    parameter.property === undefined ? parameter : { ...parameter, index: next++ },
  );
}

/** Makes a function that puts those properties at the indexes from `flattened`. Gives `undefined` if there are none. */
export function argumentSpreader(
  parameters: readonly ParameterDeclaration[],
): ((args: Arguments) => Arguments) | undefined {
  const flat = flattened(parameters);
  const properties = parameters.flatMap(({ index, property, within, required }, position) =>
    property === undefined ? [] : { from: index, to: flat[position]!.index, property, within, required },
  );
  if (properties.length === 0) return undefined;
  return (given) => {
    const args = [...given];
    for (const { from, to, property, within, required } of properties) {
      const outer = given[from] ?? {};
      const object = within !== undefined && isRecord(outer) && !hidesItsValues(outer) ? (outer[within] ?? {}) : outer;
      if (!isRecord(object) || hidesItsValues(object))
        throw new ArgumentError(
          `${object === outer ? `argument ${from + 1}` : `the property '${within}'`} must be an object such as { ${property} }, but is ${isRecord(object) ? 'a promise or a collection' : kindOf(object)}`,
        );
      // A property that every object inherits, such as `constructor`, was not given by the caller.
      args[to] = property in Object.prototype && !Object.hasOwn(object, property) ? undefined : object[property];
      if (required && args[to] === undefined) throw new ArgumentError(`the property '${property}' is required`);
    }
    return args;
  };
}

/** Makes a function that copies each object argument. Interceptors and the fallback read it after the call has begun. */
export function argumentCopier(parameters: readonly ParameterDeclaration[]): (args: Arguments) => Arguments {
  const indexes = new Set(parameters.flatMap(({ index, property }) => (property === undefined ? [] : index)));
  if (indexes.size === 0) return (args) => args;
  return (args) =>
    args.map((each, index) => (indexes.has(index) && isRecord(each) && !classOf(each) ? { ...each } : each));
}

/** A promise or a collection is refused, because all the expected properties would silently be `undefined`. */
function hidesItsValues(object: object): boolean {
  return object instanceof Promise || Symbol.iterator in object;
}

/** Names an argument in an error. */
export function argumentName({ index, property }: ParameterDeclaration): string {
  return property === undefined ? `argument ${index + 1}` : `property '${property}'`;
}
