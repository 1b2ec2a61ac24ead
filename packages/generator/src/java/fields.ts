import { orNull, type Field, type Type } from '../model/types';
import type { Context, Use, WireForm } from './context';
import { documentationOf, readJavadoc } from './javadoc';
import { isPrimitive } from './known-types';
import { isFluent } from './lombok';
import { asCreated, classesOf, hasCreator, jsonNameOf, namingOf, type Property } from './properties';
import type { Ancestor, JavaType } from './scope';
import { annotationOf, wordsOf, type JavaClass } from './syntax';

/** The direction in which a field is always present. The field is required unless its class also travels the other way. */
export type Presence = 'received' | 'sent' | 'both';

/** Makes the fields for a class's properties, and remembers what depends on the direction in which the class travels. */
export class FieldReader {
  readonly presences = new Map<Field, { readonly when: Presence; readonly type: Type }>();
  /** The fields that a class has in one direction only, with the note for a class that travels in both. */
  readonly oneWay = new Map<Field, { readonly only: 'sent' | 'received'; readonly note: () => void }>();

  constructor(
    private readonly context: Context,
    private readonly convert: (type: JavaType, use: Use) => Type,
  ) {}

  /** Jackson writes a property under its getter's name, and may read it under that of a constructor's parameter. */
  of(name: string, property: Property, form: WireForm, ancestry: readonly Ancestor[]): Field[] {
    const { constants, report, wire } = this.context;
    const holder = ancestry[0]!.type.declaration!;
    const { origin } = property.members[0]!;
    if (property.members.some(isFluent) && !annotationOf(property.members, 'JsonProperty')) {
      const text = `${holder.name} has fluent accessors, which Jackson and Spring do not see. Check that the service reads its fields in another way`;
      report.note(origin, text, text);
    }
    const written = this.fieldsFor(name, property, form, holder);
    const created = form === 'json' ? asCreated(property, holder) : undefined;
    const taken = created ? jsonNameOf(created, namingOf(classesOf(ancestry), wire)!, constants) : name;
    if (taken === name) return written;
    const [read] = this.fieldsFor(taken, property, form, holder);
    const text = `${holder.name} is written with ${name}, but read with ${taken}. Set ${taken} in what you send`;
    const note = (): void => void report.note(origin, text);
    this.oneWay.set(written[0]!, { only: 'received', note }).set(read!, { only: 'sent', note });
    return [...written, read!];
  }

  /** Gives the field for a property, and one more field for each name in its `@JsonAlias`. */
  private fieldsFor(
    name: string,
    { type: javaType, members, ownName, isWritable }: Property,
    form: WireForm,
    holder: JavaClass,
  ): Field[] {
    const { constants, report, wire } = this.context;
    const type = this.convert(javaType, { form, members });
    const { doc, isDeprecated } = documentationOf(members, constants);
    // A record documents its components as parameters.
    const ofRecord = members
      .map(({ owner }) => owner.kind === 'record' && readJavadoc(owner.javadoc).parameters.get(ownName))
      .find(Boolean);
    const isNullable = form === 'json' && !isPrimitive(javaType);
    const [access] = form === 'json' ? wordsOf(annotationOf(members, 'JsonProperty'), 'access') : [];
    const field: Field = {
      name,
      type: isNullable ? orNull(type) : type,
      isOptional: true,
      only: access === 'WRITE_ONLY' ? 'sent' : access === 'READ_ONLY' ? 'received' : undefined,
      doc: doc ?? (ofRecord || undefined),
      isDeprecated,
      origin: members[0]!.origin,
    };
    const validation = annotationOf(members, 'NotNull', 'NotBlank', 'NotEmpty', 'NonNull');
    const [inclusion = wire.omitsDefaults ? 'NON_DEFAULT' : ''] = wordsOf(
      annotationOf([...members, members[0]!.owner], 'JsonInclude'),
      'value',
    );
    const isLeftOut = /NON_DEFAULT|CUSTOM/.test(inclusion) || field.only === 'sent';
    const hasDefault = members.some((member) => 'value' in member && member.value);
    const isNeeded =
      form === 'json' && wire.needsPrimitives && isPrimitive(javaType) && isWritable && hasCreator(holder);
    if (isNeeded) this.presences.set(field, { when: isLeftOut ? 'sent' : 'both', type });
    else if (validation && !validation.values.has('groups') && !hasDefault)
      this.presences.set(field, { when: 'sent', type });
    else if (isPrimitive(javaType) && !isLeftOut) this.presences.set(field, { when: 'received', type });
    const aliases =
      form === 'json'
        ? constants.texts(annotationOf(members, 'JsonAlias'), 'value').filter((alias) => alias !== name)
        : [];
    if (aliases.length > 0) {
      this.presences.delete(field);
      const text = `${holder.name}.${name} may also arrive as ${aliases.join(' or ')}, which is a field of its own here. Read each of them`;
      report.note(members[0]!.origin, text);
    }
    return [field, ...aliases.map((alias) => ({ ...field, name: alias, doc: `Another name for \`${name}\`.` }))];
  }
}
