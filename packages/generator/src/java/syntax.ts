// The declarations of Java source, as far as a contract needs them. Names in them are not resolved yet.
import type { SourcePosition } from '../model/types';

export interface Unit {
  readonly file: string;
  readonly package: string;
  readonly imports: readonly { readonly name: string; readonly isStatic: boolean; readonly isWildcard: boolean }[];
  readonly classes: JavaClass[];
}

export interface Declared {
  readonly name: string;
  readonly origin: SourcePosition;
  /** The class in which the names in this declaration are looked up. A class is its own owner. */
  readonly owner: JavaClass;
  readonly javadoc: string | undefined;
  readonly annotations: readonly Annotation[];
  readonly modifiers: readonly string[];
}

export interface JavaClass extends Declared {
  readonly kind: 'class' | 'interface' | 'enum' | 'record' | 'annotation';
  readonly fullName: string;
  readonly unit: Unit;
  readonly outer: JavaClass | undefined;
  readonly variables: readonly TypeVariable[];
  readonly superclass: TypeName | undefined;
  readonly interfaces: readonly TypeName[];
  readonly permits: readonly TypeName[];
  /** The fields. A record's components count as fields. */
  readonly fields: JavaField[];
  readonly methods: JavaMethod[];
  /** For each constructor, the names of the fields that its parameters are assigned to. */
  readonly constructors: (string | undefined)[][];
  readonly constants: EnumConstant[];
  readonly nested: JavaClass[];
}

export interface TypeVariable {
  readonly name: string;
  readonly bound: TypeName | undefined;
}

/** A type as it is written. An array has the name `[]` and one argument, and a wildcard stands for its upper bound. */
export interface TypeName {
  readonly name: string;
  readonly args: readonly TypeName[];
}

export interface JavaVariable extends Declared {
  readonly type: TypeName;
}

export interface JavaField extends JavaVariable {
  readonly value: Expression | undefined;
  /** The parameter of a constructor that is assigned to it. */
  parameter?: JavaVariable | undefined;
}

/** Its `type` is what it returns. */
export interface JavaMethod extends JavaVariable {
  readonly variables: readonly TypeVariable[];
  readonly parameters: readonly JavaVariable[];
  readonly hasBody: boolean;
  /** If the body is a single `return`, this is the returned expression without spaces. */
  readonly returned: string | undefined;
  /** For a `@Bean`, the short names of the classes that its body makes with `new`. */
  readonly created: readonly string[];
}

export interface EnumConstant extends Declared {
  readonly args: readonly Expression[];
}

export interface Annotation {
  /** The name without its package. */
  readonly name: string;
  readonly owner: JavaClass;
  readonly values: ReadonlyMap<string, Expression>;
}

export type Expression =
  | { readonly kind: 'value'; readonly value: string | number | boolean }
  | { readonly kind: 'name' | 'other'; readonly text: string }
  | { readonly kind: 'sum' | 'list'; readonly parts: readonly Expression[] }
  | { readonly kind: 'class'; readonly type: TypeName }
  | { readonly kind: 'annotation'; readonly annotation: Annotation };

/** The first of these annotations that any of `holders` has. */
export function annotationOf(
  holders: Pick<Declared, 'annotations'> | readonly Pick<Declared, 'annotations'>[],
  ...names: string[]
): Annotation | undefined {
  for (const { annotations } of Array.isArray(holders) ? (holders as Declared[]) : [holders as Declared]) {
    const found = annotations.find(({ name }) => names.includes(name));
    if (found) return found;
  }
  return undefined;
}

/** Gives the items of the first of these attributes that the annotation has. A single value counts as a list of one. */
export function itemsOf(annotation: Annotation | undefined, ...attributes: string[]): readonly Expression[] {
  const value = attributes.map((name) => annotation?.values.get(name)).find(Boolean);
  return !value ? [] : value.kind === 'list' ? value.parts : [value];
}

/** Gives the short names of the enum constants or classes in an attribute, such as `POST` for `RequestMethod.POST`. */
export function wordsOf(annotation: Annotation | undefined, ...attributes: string[]): string[] {
  return itemsOf(annotation, ...attributes).flatMap((item) =>
    item.kind === 'name' ? lastOf(item.text) : item.kind === 'class' ? lastOf(item.type.name) : [],
  );
}

export function lastOf(name: string): string {
  return name.slice(name.lastIndexOf('.') + 1);
}
