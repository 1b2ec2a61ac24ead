import { behind, withoutNull, type Field, type ObjectType, type Type } from './types';

/**
 * Spring binds the fields of an object inside a multipart form from parts such as `address.city`, and passes over a part
 * that holds the object as JSON. This gives the form with such fields, or `undefined` if it has no object inside.
 * A map or a list of objects has no fixed names, so the form is left open for those.
 */
export function flatForm(form: Type): ObjectType | undefined {
  let [isNested, isOpen] = [false, false];
  const fieldsOf = (object: ObjectType, above: readonly Type[]): Field[] =>
    object.fields.flatMap((field) => {
      const inner = behind(withoutNull(field.type));
      const item = inner.kind === 'list' ? behind(withoutNull(inner.item)) : inner;
      if (!['object', 'map', 'named', 'intersection'].includes(item.kind)) return field;
      isNested = true;
      if (inner.kind !== 'object' || above.includes(inner)) return ((isOpen = true), []);
      return fieldsOf(inner, [...above, inner]).map((each) => ({
        ...each,
        name: `${field.name}.${each.name}`,
        isOptional: true,
      }));
    });
  const object = behind(form);
  const fields = object.kind === 'object' ? fieldsOf(object, [object]) : [];
  return isNested ? { kind: 'object', fields, isOpen } : undefined;
}
