// Spring names a circuit by joining its class, its method and Java's parameter types into one word. The keys of the
// option `commands` are such names.

/** What may follow the method in such a name: nothing, or a Java type. */
const JAVA_TYPES = /^(?:$|[A-Z]|int|long|boolean|double|float|short|byte|char)/;

/** Pairs each key that is for this class with the longest method name that it fits. */
export function commandsOf(
  keys: readonly string[],
  className: string,
  methods: readonly string[],
): [key: string, method: string][] {
  const bare = (text: string): string => text.replace(/[^\p{L}\d]/gu, '');
  return keys.flatMap((key): [string, string][] => {
    const fitting = methods.filter((method) => {
      const prefix = bare(className + method);
      return bare(key).startsWith(prefix) && JAVA_TYPES.test(bare(key).slice(prefix.length));
    });
    return fitting.length > 0 ? [[key, fitting.sort((a, b) => b.length - a.length)[0]!]] : [];
  });
}
