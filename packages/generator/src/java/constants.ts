import type { Choices } from '../model/choices';
import { LeftOut } from '../model/report';
import { libraryConstant } from './library';
import type { Scope } from './scope';
import { itemsOf, lastOf, type Annotation, type Expression, type JavaClass, type JavaField } from './syntax';

type ConstantValue = string | number | boolean;

const MAX_LENGTH = 100_000;

/** Works out the values of annotations' attributes. It throws `LeftOut` for a value that the source does not tell. */
export class Constants {
  private readonly values = new Map<JavaField, ConstantValue | undefined>();

  constructor(
    private readonly scope: Scope,
    private readonly choices: Choices,
  ) {}

  /** Gives the non-empty texts of the first of these attributes that the annotation has. */
  texts(annotation: Annotation | undefined, ...attributes: string[]): string[] {
    return itemsOf(annotation, ...attributes)
      .map((item) => String(this.valueOf(item, annotation!.owner)))
      .filter(Boolean);
  }

  text(annotation: Annotation | undefined, ...attributes: string[]): string | undefined {
    return attributes.map((name) => this.texts(annotation, name)[0]).find(Boolean);
  }

  /** Works like `text`, but gives `undefined` for an unknown value. A missing description should not cost a method. */
  textIfKnown(annotation: Annotation | undefined, ...attributes: string[]): string | undefined {
    return ifKnown(() => this.text(annotation, ...attributes));
  }

  valueOf(expression: Expression, from: JavaClass): ConstantValue {
    if (expression.kind === 'value') return expression.value;
    if (expression.kind === 'name') return this.named(expression.text, from);
    if (expression.kind !== 'sum')
      throw new LeftOut(
        `${'text' in expression ? expression.text : 'a value'} cannot be worked out. Only literals, named constants and + are supported`,
      );
    const [left, right] = expression.parts.map((part) => this.valueOf(part, from));
    const sum = typeof left === 'number' && typeof right === 'number' ? left + right : `${left}${right}`;
    if (String(sum).length > MAX_LENGTH)
      throw new LeftOut(`a constant is longer than the limit of ${MAX_LENGTH} characters`);
    return sum;
  }

  private named(text: string, from: JavaClass): ConstantValue {
    const name = lastOf(text);
    const holders =
      text === name ? this.holdersOf(name, from) : [this.scope.lookUp(text.slice(0, -name.length - 1), from)];
    const fullNames = holders.map((holder) => `${typeof holder === 'string' ? holder : holder.fullName}.${name}`);
    const shortNames = fullNames.map((each) => each.split('.').slice(-2).join('.'));
    const standIn = this.choices.standIn('constants', ...fullNames, ...shortNames, name);
    if (standIn !== undefined) return standIn;
    const field = holders
      .flatMap((holder) => (typeof holder === 'string' ? [] : this.scope.lineOf(holder)))
      .flatMap(({ fields }) => fields)
      .find((each) => each.name === name && each.value);
    if (field) return this.valueOfField(field, text);
    const outside = holders.filter((holder) => typeof holder === 'string');
    // Any upper-case name could pass for a header in `HttpHeaders`, so that class is tried after the other imports.
    const known = outside
      .sort((a, b) => Number(a.endsWith('HttpHeaders')) - Number(b.endsWith('HttpHeaders')))
      .map((holder) => libraryConstant(lastOf(holder), name))
      .find(Boolean);
    if (known) return known;
    const wanted = outside.length === 1 ? `${lastOf(outside[0]!)}.${name}` : text;
    throw new LeftOut(
      `the constant ${wanted} is not in the source. Give it with --constant ${wanted}=<value>, or add its source with --with`,
    );
  }

  private valueOfField(field: JavaField, text: string): ConstantValue {
    if (!this.values.has(field)) {
      this.values.set(field, undefined);
      try {
        this.values.set(field, this.valueOf(field.value!, field.owner));
      } catch (error) {
        this.values.delete(field);
        throw error;
      }
    }
    const value = this.values.get(field);
    if (value === undefined) throw new LeftOut(`the constant ${text} refers to itself`);
    return value;
  }

  /**
   * Gives the classes that may declare a constant which is named without its class, in the order that Java searches.
   */
  private holdersOf(name: string, from: JavaClass): (JavaClass | string)[] {
    const around: JavaClass[] = [];
    for (let inner: JavaClass | undefined = from; inner; inner = inner.outer) around.push(inner);
    const statics = from.unit.imports.filter(({ isStatic }) => isStatic);
    const single = statics
      .filter((each) => !each.isWildcard && lastOf(each.name) === name)
      .map((each) => each.name.slice(0, -name.length - 1));
    const imported =
      single.length > 0 ? single : statics.filter(({ isWildcard }) => isWildcard).map((each) => each.name);
    return [...around, ...imported.map((each) => this.scope.classNamed(each, from.unit) ?? each)];
  }
}

export function ifKnown<T>(work: () => T): T | undefined {
  try {
    return work();
  } catch (error) {
    if (error instanceof LeftOut) return undefined;
    throw error;
  }
}
