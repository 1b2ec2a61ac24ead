import { literal, unionOf, type Type } from '../model/types';
import { ifKnown, type Constants } from './constants';
import { annotationOf, wordsOf, type EnumConstant, type JavaClass } from './syntax';

type EnumValue = string | number | boolean;

/** The names of the constants, which is how Spring writes an enum in a path or a query. */
export function enumNames({ constants }: JavaClass): Type {
  return unionOf(constants.map(({ name }) => literal(name)));
}

/** Whether Jackson writes this enum as anything other than the names of its constants. */
export function hasOwnJson(declaration: JavaClass): boolean {
  const { fields, methods, constants } = declaration;
  return (
    Boolean(
      annotationOf([...fields, ...methods], 'JsonValue') ?? annotationOf(constants, 'JsonProperty', 'SerializedName'),
    ) || /NUMBER|OBJECT/.test(shapeOf(declaration))
  );
}

/** Gives the value that Jackson writes for each constant, or `undefined` if only running the Java code could tell. */
export function enumValues(declaration: JavaClass, constants: Constants): Type | undefined {
  const values = ifKnown(() => declaration.constants.map((constant, index) => valueOf(constant, index, constants)));
  return values?.every((value) => value !== undefined) ? unionOf(values.map(literal)) : undefined;
}

function shapeOf(declaration: JavaClass): string {
  return wordsOf(annotationOf(declaration, 'JsonFormat'), 'shape').join();
}

function valueOf(constant: EnumConstant, index: number, constants: Constants): EnumValue | undefined {
  const { owner, name } = constant;
  const field = owner.fields.find((each) => annotationOf(each, 'JsonValue'));
  const method = owner.methods.find((each) => annotationOf(each, 'JsonValue'));
  if (field) return fieldOf(constant, field.name, constants);
  if (!method) {
    if (shapeOf(owner) === 'OBJECT') return undefined;
    return shapeOf(owner).startsWith('NUMBER')
      ? index
      : (constants.text(annotationOf(constant, 'JsonProperty', 'SerializedName'), 'value') ?? name);
  }
  const [, text, inner = '', change] =
    /^(String\.valueOf\()?(?:this\.)?(\w+(?:\(\))?)\)?(?:\.to(Lower|Upper)Case\([\w.]*\))?$/.exec(
      method.returned ?? '',
    ) ?? [];
  const isName =
    inner === 'name()' || (inner === 'toString()' && !owner.methods.some((each) => each.name === 'toString'));
  const getter = /^get(\w)(\w*)\(\)$/.exec(inner);
  const value = isName
    ? name
    : inner === 'ordinal()'
      ? index
      : fieldOf(constant, getter ? getter[1]!.toLowerCase() + getter[2]! : inner, constants);
  if (value === undefined || !(text ?? change)) return value;
  return change === 'Lower'
    ? String(value).toLowerCase()
    : change === 'Upper'
      ? String(value).toUpperCase()
      : String(value);
}

function fieldOf({ owner, args }: EnumConstant, field: string, constants: Constants): EnumValue | undefined {
  const own = owner.fields.filter(
    ({ modifiers, value }) => !modifiers.includes('static') && !(value && modifiers.includes('final')),
  );
  // Lombok's constructors take all fields, or the final ones, in their order.
  const lomboks = [own, own.filter(({ modifiers }) => modifiers.includes('final'))].map((fields) =>
    fields.map(({ name }) => name),
  );
  const assigned = [
    ...owner.constructors,
    ...(annotationOf(owner, 'AllArgsConstructor', 'RequiredArgsConstructor') ? lomboks : []),
  ].find(({ length }) => length === args.length);
  const argument = args[assigned?.indexOf(field) ?? -1];
  return argument && constants.valueOf(argument, owner);
}
