// Which properties a class has, by Jackson's rules for JSON and by the rules of beans for a query.
import { NAMINGS } from '@feign-ts/values';
import type { Constants } from './constants';
import { hasLombokAccessor, hasLombokSetter, lombokName, lombokStem } from './lombok';
import type { Ancestor, JavaType, Scope } from './scope';
import type { NamingName, Wire } from './service/wire';
import {
  annotationOf,
  wordsOf,
  type JavaField,
  type Annotation,
  type Declared,
  type JavaClass,
  type JavaMethod,
  type JavaVariable,
} from './syntax';

export interface Property {
  /** Its name in Java, before any annotation or naming strategy changes it. */
  readonly ownName: string;
  readonly type: JavaType;
  /** Its field, getter and setter, those of subclasses first. */
  readonly members: JavaVariable[];
  isVisible: boolean;
  /** Whether it has a field or a setter, and not only a getter. */
  isWritable: boolean;
  /** The field, if there is no setter for it. A constructor or a builder then takes it, under another name perhaps. */
  unset?: JavaField | undefined;
}

const NAMING_CLASSES: Record<string, NamingName> = {
  SnakeCase: 'snake_case',
  LowerCaseWithUnderscores: 'snake_case',
  UpperSnakeCase: 'UPPER_SNAKE_CASE',
  KebabCase: 'kebab-case',
  LowerDotCase: 'dot.case',
  UpperCamelCase: 'PascalCase',
  PascalCase: 'PascalCase',
  LowerCamelCase: 'camelCase',
  LowerCase: 'lowercase',
};
const RENAMING = ['JsonProperty', 'JsonGetter', 'JsonSetter', 'SerializedName', 'JSONField'];

/** The properties of a class and of its ancestors, those of the farthest first. `json` is absent for a query. */
export function propertiesOf(ancestry: readonly Ancestor[], scope: Scope, json: Wire | undefined): Property[] {
  const fieldNames = classesOf(ancestry).flatMap(({ fields }) => fields.map(({ name }) => name));
  const nameOf = (stem: string): string | undefined => beanName(stem, fieldNames, json);
  const properties = new Map<string, Property>();
  /** A getter or setter may spell a field's name in another way. */
  const byField = new Map<string, Property>();
  const showsAll = wordsOf(annotationOf(classesOf(ancestry), 'JsonAutoDetect'), 'fieldVisibility').includes('ANY');
  for (const {
    type: { declaration },
    bindings,
  } of ancestry.toReversed()) {
    if (!declaration) continue;
    const add = (ownName: string, member: JavaVariable, type: JavaType, facts: Partial<Property>): Property => {
      const known = properties.get(ownName);
      const property = {
        isVisible: false,
        isWritable: false,
        ownName,
        ...known,
        type,
        members: [member, ...(known?.members ?? [])],
        ...facts,
      };
      return properties.set(ownName, property).get(ownName)!;
    };
    for (const field of declaration.fields.filter(({ modifiers }) => !modifiers.includes('static'))) {
      const isLomboks = hasLombokAccessor(field);
      const isShown =
        declaration.kind === 'record' ||
        isLomboks ||
        showsAll ||
        field.modifiers.includes('public') ||
        annotationOf(field, ...RENAMING, 'JsonUnwrapped', 'JsonAnyGetter', 'JsonAnySetter') !== undefined;
      const name =
        isLomboks && !field.modifiers.includes('public') ? (nameOf(lombokStem(field)) ?? field.name) : field.name;
      const facts = {
        isWritable: true,
        unset:
          hasLombokSetter(field) || (field.modifiers.includes('public') && !field.modifiers.includes('final'))
            ? undefined
            : field,
        ...(isShown && !field.modifiers.includes('transient') && { isVisible: true }),
      };
      const property = add(name, field, scope.resolve(field.type, declaration, bindings), facts);
      // Jackson joins a constructor's parameter to the property of the same name.
      if (field.parameter?.name === name) property.members.push(field.parameter);
      byField.set(field.name, property);
    }
    for (const method of declaration.methods) {
      const accessor = accessorOf(method, nameOf);
      if (!accessor) continue;
      const [name, isSetter] = accessor;
      const written = isSetter ? method.parameters[0]!.type : method.type;
      const field = byField.get(method.returned?.replace(/^this\./, '') ?? name);
      const known = properties.get(name) ?? (field && annotationOf(field.members, ...RENAMING) && field);
      const type =
        (isSetter && known ? known.type : undefined) ??
        scope.resolve(written, declaration, scope.withBounds(method.variables, declaration, bindings));
      const documented =
        !known && field ? { members: [method, ...field.members], isWritable: true, unset: field.unset } : {};
      add(known ? known.ownName : name, method, type, {
        isVisible: true,
        ...documented,
        ...(isSetter && { isWritable: true, unset: undefined }),
      });
    }
  }
  const all = [...properties.values()];
  // If a class has no visible property, its private fields are used, as Gson and Lombok's builders do.
  return all.some(({ isVisible }) => isVisible)
    ? all.filter(({ isVisible }) => isVisible)
    : all.filter(({ members }) => !members[0]!.modifiers.includes('transient'));
}

export function classesOf(ancestry: readonly Ancestor[]): JavaClass[] {
  return ancestry.flatMap(({ type }) => type.declaration ?? []);
}

/** Gives a property's name in JSON. It comes from an annotation, or else from the naming strategy. */
export function jsonNameOf({ ownName, members }: Property, naming: NamingName, constants: Constants): string {
  const given = members
    .map((member) => constants.text(annotationOf(member, ...RENAMING), 'value', 'name'))
    .find(Boolean);
  return given ?? NAMINGS[naming]?.toWire(ownName) ?? ownName;
}

/** Gives the naming strategy of a class, or `undefined` if its `@JsonNaming` is not one of Jackson's own. */
export function namingOf(classes: readonly JavaClass[], wire: Wire): NamingName | undefined {
  const annotation = databindAnnotation(classes, 'JsonNaming', wire);
  const [strategy = 'PropertyNamingStrategy'] = wordsOf(annotation, 'value');
  if (!annotation) return wire.naming;
  return strategy === 'PropertyNamingStrategy' ? 'camelCase' : NAMING_CLASSES[strategy.replace(/Strategy$/, '')];
}

export function isIgnored({ members }: Property, constants: Constants): boolean {
  const ignoring = members.filter((member) => {
    const annotation = annotationOf(member, 'JsonIgnore', 'JsonBackReference');
    return annotation && constants.textIfKnown(annotation, 'value') !== 'false';
  });
  // If another member of the property has `@JsonProperty`, Jackson ignores the property in one direction only.
  return (
    ignoring.length > 0 && !members.some((member) => !ignoring.includes(member) && annotationOf(member, 'JsonProperty'))
  );
}

/** The property as a constructor or a builder takes it, if that is how it is set. */
export function asCreated(property: Property, holder: JavaClass): Property | undefined {
  const { unset: field, members } = property;
  if (!field || !hasCreator(holder)) return undefined;
  const { parameter } = field;
  return {
    ...property,
    ownName: parameter?.name ?? lombokName(field),
    members: parameter ? [parameter, ...members] : members,
  };
}

/** The property that `get` and this stem stand for, if any. */
function beanName(stem: string, fields: readonly string[], json: Wire | undefined): string | undefined {
  // An IDE writes getxAxis() for the field xAxis. Jackson 3 does not take that for a getter.
  if (/^\p{Ll}/u.test(stem)) return json?.jackson !== 3 && fields.includes(stem) ? stem : undefined;
  const isItsField = (name: string): boolean => /^.?\p{Lu}/u.test(name) && name.toLowerCase() === stem.toLowerCase();
  const ofField = json?.beanNames === 'ofFields' ? fields.find(isItsField) : undefined;
  if (ofField) return ofField;
  if (json?.jackson === 2 && json.beanNames !== 'standard')
    return stem.replace(/^\p{Lu}+/u, (start) => start.toLowerCase());
  return /^\p{Lu}{2}/u.test(stem) ? stem : stem.charAt(0).toLowerCase() + stem.slice(1);
}

function accessorOf(
  method: JavaMethod,
  nameOf: (stem: string) => string | undefined,
): [name: string, isSetter: boolean] | undefined {
  const { name, parameters, modifiers, type, owner } = method;
  const isMarked = annotationOf(method, ...RENAMING, 'JsonAnyGetter') !== undefined;
  if (
    modifiers.includes('static') ||
    parameters.length > 1 ||
    !(isMarked || modifiers.includes('public') || owner.kind === 'interface')
  )
    return undefined;
  const isSetter = parameters.length === 1;
  const pattern = isSetter ? /^set(.+)/ : /^[bB]oolean$/.test(type.name) ? /^(?:get|is)(.+)/ : /^get(.+)/;
  const stem = pattern.exec(name)?.[1];
  const property = stem === undefined ? undefined : nameOf(stem);
  if (!isSetter && type.name === 'void') return undefined;
  const isComponent = owner.kind === 'record' && !isSetter && owner.fields.some((field) => field.name === name);
  if (isComponent || (property === undefined && isMarked)) return [name, isSetter];
  return property === undefined ? undefined : [property, isSetter];
}

/** Gives the names of the serializers and converters that `@JsonSerialize` sets for these members. */
export function serializersOf(members: readonly Declared[], wire: Wire, attributes = ['using', 'converter']): string[] {
  return attributes.flatMap((attribute) => wordsOf(databindAnnotation(members, 'JsonSerialize', wire), attribute));
}

/** Jackson 3 has moved these annotations to another package, and passes over those of Jackson 2. */
function databindAnnotation(holders: readonly Declared[], name: string, { jackson }: Wire): Annotation | undefined {
  const annotation = annotationOf(holders, name);
  const isOld = annotation?.owner.unit.imports.some(
    (each) => each.name === `com.fasterxml.jackson.databind.annotation${each.isWildcard ? '' : `.${name}`}`,
  );
  return jackson === 3 && isOld ? undefined : annotation;
}

/** Whether Jackson may make the class through a constructor that has parameters. */
export function hasCreator(declaration: JavaClass): boolean {
  const { kind, constructors, fields, methods } = declaration;
  const hasFinals = fields.some(
    ({ modifiers, value }) => modifiers.includes('final') && !modifiers.includes('static') && !value,
  );
  return (
    kind === 'record' ||
    hasFinals ||
    constructors.some(({ length }) => length > 0) ||
    annotationOf([declaration, ...methods], 'AllArgsConstructor', 'Value', 'JsonCreator') !== undefined ||
    (annotationOf(declaration, 'Builder') !== undefined && !annotationOf(declaration, 'NoArgsConstructor'))
  );
}
