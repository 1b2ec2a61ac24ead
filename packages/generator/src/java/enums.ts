import { literal, unionOf, type Type } from '../model/types';
import { ifKnown, type Constants } from './constants';
import type { EnumForm, Wire } from './service/wire';
import { annotationOf, wordsOf, type EnumConstant, type JavaClass, type JavaMethod } from './syntax';

type EnumValue = string | number | boolean;

/** The names of the constants, which is how Spring writes an enum in a path or a query. */
export function enumNames({ constants }: JavaClass): Type {
  return unionOf(constants.map(({ name }) => literal(name)));
}

/** Whether Jackson writes this enum as anything other than the names of its constants. */
export function hasOwnJson(declaration: JavaClass, { writesEnums, readsEnums }: Wire): boolean {
  const { fields, methods, constants } = declaration;
  return (
    Boolean(
      annotationOf([...fields, ...methods], 'JsonValue') ?? annotationOf(constants, 'JsonProperty', 'SerializedName'),
    ) ||
    /NUMBER|OBJECT/.test(shapeOf(declaration)) ||
    writesEnums === 'index' ||
    ([writesEnums, readsEnums].includes('toString') && hasOwnText(declaration))
  );
}

/** Gives the value that Jackson has for each constant, or `undefined` if only running the Java code could tell. */
export function enumValues(declaration: JavaClass, constants: Constants, wire: Wire): Type | undefined {
  const values = ifKnown(() =>
    [wire.writesEnums, wire.readsEnums].flatMap((form) =>
      declaration.constants.map((constant, index) => valueOf(constant, index, form, constants)),
    ),
  );
  return values?.every((value) => value !== undefined) ? unionOf(values.map(literal)) : undefined;
}

export function shapeOf(declaration: JavaClass): string {
  return wordsOf(annotationOf(declaration, 'JsonFormat'), 'shape').join();
}

export function hasOwnText(declaration: JavaClass): boolean {
  return toStringOf(declaration) !== undefined || annotationOf(declaration, 'ToString') !== undefined;
}

function toStringOf({ methods }: JavaClass): JavaMethod | undefined {
  return methods.find(({ name, parameters }) => name === 'toString' && parameters.length === 0);
}

function valueOf(constant: EnumConstant, index: number, form: EnumForm, constants: Constants): EnumValue | undefined {
  const { owner, name } = constant;
  const field = owner.fields.find((each) => annotationOf(each, 'JsonValue'));
  const method = owner.methods.find((each) => annotationOf(each, 'JsonValue'));
  if (field) return fieldOf(constant, field.name, constants);
  if (method) return resultOf(method, constant, index, constants);
  if (shapeOf(owner).startsWith('NUMBER') || (form === 'index' && shapeOf(owner) !== 'STRING')) return index;
  const given = constants.text(annotationOf(constant, 'JsonProperty', 'SerializedName'), 'value');
  if (given !== undefined || form !== 'toString' || !hasOwnText(owner)) return given ?? name;
  return resultOf(toStringOf(owner), constant, index, constants);
}

/** Works out what a method gives for one constant, if it only returns the name, the index or a field. */
function resultOf(
  method: JavaMethod | undefined,
  constant: EnumConstant,
  index: number,
  constants: Constants,
): EnumValue | undefined {
  const { owner, name } = constant;
  const [, text, inner = '', change] =
    /^(String\.valueOf\()?(?:this\.)?(\w+(?:\(\))?)\)?(?:\.to(Lower|Upper)Case\([\w.]*\))?$/.exec(
      method?.returned ?? '',
    ) ?? [];
  const isName = inner === 'name()' || (inner === 'toString()' && !hasOwnText(owner));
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
