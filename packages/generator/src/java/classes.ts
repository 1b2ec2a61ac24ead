import { standInType } from '../model/choices';
import { LeftOut } from '../model/report';
import { literal, STRING, unionOf, UNKNOWN, type Field, type ObjectType, type Type } from '../model/types';
import type { Context, Use, WireForm } from './context';
import { enumNames, enumValues, shapeOf } from './enums';
import { FieldReader } from './fields';
import { identityOf } from './identities';
import { knownAs } from './known-types';
import {
  asCreated,
  classesOf,
  isIgnored,
  jsonNameOf,
  namingOf,
  propertiesOf,
  serializersOf,
  type Property,
} from './properties';
import { typeOf, type Ancestor, type JavaType } from './scope';
import { familyOf, type Family } from './subtypes';
import { annotationOf, wordsOf, type JavaClass, type JavaMethod } from './syntax';

/** Works out the type that a Java class has in JSON or in a query. */
export class ClassReader {
  readonly fields: FieldReader;
  /** The classes whose fields are being read now. This stops a cycle of `@JsonUnwrapped` properties. */
  private readonly open = new Set<JavaClass>();

  constructor(
    private readonly context: Context,
    private readonly convert: (type: JavaType, use: Use, isProperty?: boolean) => Type,
  ) {
    this.fields = new FieldReader(context, (type, use) => convert(type, use, true));
  }

  typeOf(declaration: JavaClass, form: WireForm): Type {
    try {
      return this.read(declaration, form);
    } catch (error) {
      if (!(error instanceof LeftOut)) throw error;
      return this.unknown(declaration, error.message);
    }
  }

  /** The names that a class's fields have in JSON, with their Java types. */
  fieldsOf(type: JavaType): Map<string, JavaType> {
    const ancestry = this.context.scope.ancestry(type);
    return new Map(this.shown(ancestry, 'json').map(([name, property]) => [name, property.type]));
  }

  private read(declaration: JavaClass, form: WireForm): Type {
    const { scope, constants, wire } = this.context;
    const ancestry = scope.ancestry(typeOf(declaration));
    const use = { form, members: [declaration] };
    if (declaration.kind === 'enum' && form === 'text') return enumNames(declaration);
    const [serializer] = form === 'json' ? serializersOf(classesOf(ancestry), wire) : [];
    if (serializer) return this.writtenBy(serializer, declaration);
    const valued = ancestry.flatMap(({ type: { declaration: each }, bindings }) =>
      [...(each?.fields ?? []), ...(each?.methods ?? [])]
        .filter((member) => annotationOf(member, 'JsonValue'))
        .map((member) => ({ member, bindings })),
    )[0];
    const whole =
      valued &&
      form === 'json' &&
      this.convert(scope.resolve(valued.member.type, valued.member.owner, valued.bindings), {
        form,
        members: [valued.member],
      });
    if (declaration.kind === 'enum') {
      if (!valued && shapeOf(declaration) === 'OBJECT') return this.objectOf(ancestry, form);
      const creator = valued ? undefined : declaration.methods.find((each) => annotationOf(each, 'JsonCreator'));
      if (creator?.parameters.length === 1)
        return this.readBy(creator, enumValues(declaration, constants, wire) ?? STRING);
      const isInherited = valued && valued.member.owner !== declaration;
      return (
        (isInherited ? undefined : enumValues(declaration, constants, wire)) ?? (whole || this.anyText(declaration))
      );
    }
    if (whole) return whole;
    const collection = ancestry.find(({ type }) => ['list', 'map'].includes(knownAs(type)!));
    if (collection) return this.convert(collection.type, use);

    if (form === 'json' && wordsOf(annotationOf(classesOf(ancestry), 'JsonFormat'), 'shape')[0] === 'ARRAY')
      return this.unknown(declaration, 'its @JsonFormat writes it as an array, which is not supported');
    const family = form === 'json' ? familyOf(declaration, scope, constants) : undefined;
    const object = this.objectOf(ancestry, form);
    return family ? this.ofFamily(declaration, family, object, use) : object;
  }

  private ofFamily(declaration: JavaClass, { inclusion, property, kinds }: Family, own: ObjectType, use: Use): Type {
    if (!/PROPERTY$|^DEDUCTION$|^WRAPPER_OBJECT$/.test(inclusion) || inclusion === 'EXTERNAL_PROPERTY')
      return this.unknown(declaration, `its @JsonTypeInfo uses ${inclusion}, which is not supported`);
    if (kinds.size === 0) {
      this.context.report.note(
        declaration.origin,
        `${declaration.name} has only its own fields, since no @JsonSubTypes lists its subtypes`,
      );
      return { ...own, isOpen: true };
    }
    const members = Array.from(kinds, ([kind, names]): Type[] => {
      if (kind !== declaration) return [this.convert({ ...typeOf(kind), args: [] }, use)];
      if (inclusion === 'DEDUCTION') return [own];
      if (inclusion === 'WRAPPER_OBJECT')
        return names.map((name) => ({ kind: 'object', fields: [{ name, type: own, isOptional: false }] }));
      const tag: Field = { name: property, type: unionOf(names.map(literal)), isOptional: false };
      return [{ ...own, fields: [tag, ...own.fields.filter(({ name }) => name !== property)] }];
    });
    return unionOf(members.flat());
  }

  private objectOf(ancestry: readonly Ancestor[], form: WireForm): ObjectType {
    const { report, scope, constants } = this.context;
    const declaration = ancestry[0]!.type.declaration!;
    const missing = ancestry.find(
      ({ type, isSuperclass }) =>
        isSuperclass && !type.declaration && !knownAs(type) && !type.fullName.startsWith('java.'),
    );
    if (missing) {
      const { name, fullName } = missing.type;
      report.unknownType(
        declaration.origin,
        `${declaration.name} lacks the fields of ${name}: ${fullName} is not in the source. Add its source with --with`,
        fullName,
      );
    }
    let isOpen =
      missing !== undefined ||
      (form === 'json' &&
        annotationOf(
          classesOf(ancestry).flatMap(({ methods }) => methods),
          'JsonAnySetter',
        ) !== undefined);
    const fields = new Map<string, Field>();
    const identity = form === 'json' ? identityOf(classesOf(ancestry), constants) : undefined;
    if (identity?.type)
      fields.set(identity.property, { name: identity.property, type: identity.type, isOptional: true });
    this.open.add(declaration);
    for (const [name, property] of this.shown(ancestry, form)) {
      const unwrapped = form === 'json' ? annotationOf(property.members, 'JsonUnwrapped') : undefined;
      const inner = property.type.declaration;
      if (annotationOf(property.members, 'JsonAnyGetter', 'JsonAnySetter')) isOpen = true;
      else if (!unwrapped || constants.textIfKnown(unwrapped, 'enabled') === 'false')
        for (const field of this.fields.of(name, property, form, ancestry)) fields.set(field.name, field);
      else if (!inner || this.open.has(inner))
        isOpen = (this.convert(property.type, { form, members: property.members }), true);
      else {
        const [prefix = '', suffix = ''] = ['prefix', 'suffix'].map((key) => constants.text(unwrapped, key));
        const object = this.objectOf(scope.ancestry(property.type), form);
        isOpen ||= object.isOpen === true;
        for (const field of object.fields)
          fields.set(prefix + field.name + suffix, { ...field, name: prefix + field.name + suffix });
      }
    }
    this.open.delete(declaration);
    return { kind: 'object', fields: [...fields.values()], isOpen };
  }

  private shown(ancestry: readonly Ancestor[], form: WireForm): [name: string, property: Property][] {
    const { scope, constants, wire } = this.context;
    const properties = propertiesOf(ancestry, scope, form === 'json' ? wire : undefined);
    if (form === 'text')
      return properties
        .filter(({ isWritable }) => isWritable)
        .map((each) => [
          constants.text(annotationOf(each.members, 'Param', 'BindParam'), 'value') ??
            (asCreated(each, ancestry[0]!.type.declaration!) ?? each).ownName,
          each,
        ]);
    const classes = classesOf(ancestry);
    const naming = namingOf(classes, wire);
    if (!naming) throw new LeftOut("its @JsonNaming is not one of Jackson's own");
    const ignoring = annotationOf(classes, 'JsonIgnoreProperties');
    const hidden = ['allowGetters', 'allowSetters'].some((key) => constants.textIfKnown(ignoring, key) === 'true')
      ? []
      : constants.texts(ignoring, 'value');
    const included = constants.texts(annotationOf(classes, 'JsonIncludeProperties'), 'value');
    return properties
      .filter((each) => !isIgnored(each, constants))
      .map((each): [string, Property] => [jsonNameOf(each, naming, constants), each])
      .filter(
        ([name, { ownName }]) =>
          !hidden.includes(name) && !hidden.includes(ownName) && (included.length === 0 || included.includes(name)),
      );
  }

  /** Such an enum is written by its names, and read from whatever its creator takes. */
  private readBy({ name, owner, origin, parameters: [parameter] }: JavaMethod, written: Type): Type {
    const { report, scope } = this.context;
    report.note(
      origin,
      `${owner.name} is read by the code in ${name}, which may not know the names of its constants. Send what that method expects`,
    );
    return unionOf([
      written,
      this.convert(scope.resolve(parameter!.type, owner), { form: 'json', members: [parameter!] }),
    ]);
  }

  private anyText({ name, origin }: JavaClass): Type {
    const why = 'only its Java code knows the text of each constant';
    this.context.report.note(
      origin,
      `${name} is generated as a string, since ${why}. Name a type to use instead with --type ${name}=<type>`,
    );
    return STRING;
  }

  private writtenBy(serializer: string, { name, origin }: JavaClass): Type {
    const { choices, report } = this.context;
    const standIn = standInType(choices.standIn('types', serializer) ?? '');
    const text = `${name} is unknown: the custom serializer ${serializer} writes it, and perhaps other classes. Name the type that it writes with --type ${serializer}=<type>`;
    if (!standIn) report.unknownType(origin, text, serializer);
    return standIn ?? UNKNOWN;
  }

  private unknown({ name, origin }: JavaClass, why: string): Type {
    this.context.report.unknownType(
      origin,
      `${name} is unknown: ${why}. Name a type to use instead with --type ${name}=<type>`,
    );
    return UNKNOWN;
  }
}
