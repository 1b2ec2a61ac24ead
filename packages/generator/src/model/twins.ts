import { walk, type Definition, type Field, type Type } from './types';

/**
 * Services that are set up in different ways each get their own types of a class, and most of those come out equal. This
 * makes all that refer to an equal one refer to the first. `extraOf` gives what else must be equal in two fields.
 */
export function joinTwins(
  roots: readonly Type[],
  definitions: readonly Definition[],
  extraOf: (field: Field) => unknown,
): void {
  const firstsBy = (keyOf: (definition: Definition) => string): Map<Definition, number> => {
    const firsts = new Map<string, number>();
    return new Map(
      definitions.map((definition, index) => {
        const key = keyOf(definition);
        return [definition, firsts.get(key) ?? firsts.set(key, index).get(key)!];
      }),
    );
  };
  // Types may contain themselves. So twins count as equal at first, and are told apart until nothing changes.
  let groups = firstsBy(({ origin, names }) => `${origin.file} ${origin.line()} ${names[0]}`);
  for (let isSettled = false; !isSettled;) {
    const before = groups;
    const withGroups = (key: string, value: unknown): unknown =>
      key === 'definition'
        ? before.get(value as Definition)
        : key === 'fields'
          ? (value as Field[]).map((field) => [{ ...field, origin: undefined }, extraOf(field)])
          : value;
    groups = firstsBy((definition) => JSON.stringify([before.get(definition), definition.type], withGroups));
    isSettled = definitions.every((definition) => groups.get(definition) === before.get(definition));
  }
  for (const type of [...roots, ...definitions.map((definition) => definition.type)]) {
    for (const part of walk(type))
      if (part.kind === 'named') Object.assign(part, { definition: definitions[groups.get(part.definition)!] });
  }
}
