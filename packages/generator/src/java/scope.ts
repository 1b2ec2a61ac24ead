// What the names in Java source stand for.
import type { SourceTree } from './source-tree';
import { lastOf, type JavaClass, type TypeName, type TypeVariable, type Unit } from './syntax';

/** A type with its names resolved and its variables filled in. */
export interface JavaType {
  /** The name without its package. The name of an array is `[]`. */
  readonly name: string;
  /** The name with its package, as far as the imports tell it. */
  readonly fullName: string;
  /** Absent for a class that is not in the source. */
  readonly declaration?: JavaClass | undefined;
  readonly args: readonly JavaType[];
  /** Set for a variable of the generic class that is being read. */
  readonly isVariable?: boolean;
}

export type TypeArguments = ReadonlyMap<string, JavaType>;

/** A class or one of its ancestors, with what its variables stand for. */
export interface Ancestor {
  readonly type: JavaType;
  readonly bindings: TypeArguments;
  /** Whether it is the class itself or a superclass, and not an interface. */
  readonly isSuperclass: boolean;
}

export const OBJECT: JavaType = { name: 'Object', fullName: 'java.lang.Object', args: [] };
const NO_BINDINGS: TypeArguments = new Map();

export class Scope {
  private readonly found = new Map<JavaClass, Map<string, JavaClass | string>>();
  /** The classes whose parents are being resolved. Resolving a name searches the parents too, so this stops a loop. */
  private readonly climbing = new Set<JavaClass>();

  constructor(readonly tree: SourceTree) {}

  resolve({ name, args }: TypeName, from: JavaClass, bindings = NO_BINDINGS): JavaType {
    const bound = bindings.get(name);
    if (bound) return bound;
    const resolved = args.map((arg) => this.resolve(arg, from, bindings));
    const target = name === '[]' ? name : this.lookUp(name, from);
    if (typeof target === 'string') return { name: lastOf(target), fullName: target, args: resolved };
    return { name: target.name, fullName: target.fullName, declaration: target, args: resolved };
  }

  /** Adds these type variables to `outer`. Each stands for its bound, since nothing more is known about it. */
  withBounds(variables: readonly TypeVariable[], from: JavaClass, outer = NO_BINDINGS): TypeArguments {
    const open = new Map([...outer, ...variables.map(({ name }) => [name, OBJECT] as const)]);
    return new Map([
      ...open,
      ...variables.flatMap(({ name, bound }) => (bound ? [[name, this.resolve(bound, from, open)] as const] : [])),
    ]);
  }

  /** The type itself and all its ancestors, the nearest first and classes before interfaces. */
  ancestry(type: JavaType): Ancestor[] {
    const all = new Map<JavaClass | string, Ancestor>();
    const add = (each: JavaType, isSuperclass: boolean): void => {
      const { declaration, args } = each;
      if (all.has(declaration ?? each.fullName)) return;
      const outerVariables = declaration?.outer?.variables.map(({ name }) => [name, OBJECT] as const) ?? [];
      const bindings = new Map([
        ...outerVariables,
        ...(declaration?.variables ?? []).map(({ name }, index) => [name, args[index] ?? OBJECT] as const),
      ]);
      all.set(declaration ?? each.fullName, { type: each, bindings, isSuperclass });
      if (declaration?.superclass) add(this.resolveParent(declaration.superclass, declaration, bindings), isSuperclass);
      for (const name of declaration?.interfaces ?? []) add(this.resolveParent(name, declaration!, bindings), false);
    };
    add(type, true);
    return [...all.values()];
  }

  /** The class and those of its ancestors that are in the source. */
  lineOf(declaration: JavaClass): JavaClass[] {
    if (this.climbing.has(declaration)) return [declaration];
    return this.ancestry(typeOf(declaration)).flatMap(({ type }) => type.declaration ?? []);
  }

  /** Finds a class by its full name. The class may be a nested one. */
  classNamed(fullName: string, from: Unit): JavaClass | undefined {
    const top = this.tree.topClass(fullName, from);
    if (top || !fullName.includes('.')) return top;
    const outer = this.classNamed(fullName.slice(0, fullName.lastIndexOf('.')), from);
    return outer && this.memberOf(outer, lastOf(fullName));
  }

  /** The class that a name means here, or else the best guess at its full name. */
  lookUp(name: string, from: JavaClass): JavaClass | string {
    const known = this.found.get(from) ?? this.found.set(from, new Map()).get(from)!;
    if (known.has(name)) return known.get(name)!;
    const [first = '', ...rest] = name.split('.');
    const start = this.simple(first, from);
    const nested =
      typeof start === 'object' &&
      rest.reduce<JavaClass | undefined>((outer, each) => outer && this.memberOf(outer, each), start);
    const guess = [typeof start === 'object' ? start.fullName : (start ?? first), ...rest].join('.');
    const result = nested || (rest.length > 0 && this.classNamed(name, from.unit)) || guess;
    if (this.climbing.size === 0) known.set(name, result);
    return result;
  }

  private resolveParent(name: TypeName, heir: JavaClass, bindings: TypeArguments): JavaType {
    const wasClimbing = this.climbing.has(heir);
    this.climbing.add(heir);
    try {
      return this.resolve(name, heir, bindings);
    } finally {
      if (!wasClimbing) this.climbing.delete(heir);
    }
  }

  private simple(name: string, from: JavaClass): JavaClass | string | undefined {
    if (/^(?:void|boolean|byte|short|int|long|char|float|double)$/.test(name)) return undefined;
    for (let inner: JavaClass | undefined = from; inner; inner = inner.outer) {
      const found = inner.name === name ? inner : this.memberOf(inner, name);
      if (found) return found;
    }
    const { unit } = from;
    const imported = unit.imports.find((each) => !each.isWildcard && lastOf(each.name) === name);
    if (imported) return this.classNamed(imported.name, unit) ?? imported.name;
    const own =
      unit.classes.find((each) => each.name === name) ??
      this.tree.topClass(unit.package ? `${unit.package}.${name}` : name, unit);
    return unit.imports.reduce(
      (found, each) => found ?? (each.isWildcard ? this.classNamed(`${each.name}.${name}`, unit) : undefined),
      own,
    );
  }

  private memberOf(outer: JavaClass, name: string): JavaClass | undefined {
    const own = outer.nested.find((each) => each.name === name);
    if (own || (!outer.superclass && outer.interfaces.length === 0)) return own;
    return this.lineOf(outer)
      .flatMap(({ nested }) => nested)
      .find((each) => each.name === name);
  }
}

/** Gives the type of a class as its own code sees it, with its type variables not filled in. */
export function typeOf(declaration: JavaClass): JavaType {
  const args = declaration.variables.map(({ name }) => ({ name, fullName: name, args: [], isVariable: true }));
  return { name: declaration.name, fullName: declaration.fullName, declaration, args };
}
