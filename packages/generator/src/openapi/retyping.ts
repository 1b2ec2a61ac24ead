import { named, unionOf, type Definition, type ObjectType, type Type } from '../model/types';

/** A chain of names may be long enough to overflow the stack. No value that can be sent is nested this deeply. */
const MAX_DEPTH = 200;

export type Change = (type: Type) => Type;

/**
 * Makes a function that applies `change` to each form of a value, through names, unions and intersections. A named type
 * that changes is copied, since other methods may use it as it is. `suffix` tells the copy's name from the others.
 */
export function retyper(suffix: string, change: Change): Change {
  const copies = new WeakMap<Definition, Type>();
  let depth = 0;
  const retype: Change = (type) => {
    if ('members' in type) {
      const members = type.members.map(retype);
      if (members.every((member, index) => member === type.members[index])) return type;
      return type.kind === 'union' ? unionOf(members) : { ...type, members };
    }
    if (type.kind !== 'named') return change(type);
    const { definition } = type;
    if (depth > MAX_DEPTH) return type;
    if (!copies.has(definition)) {
      // A type that contains itself meets this entry, which ends the walk.
      copies.set(definition, type);
      depth++;
      const inner = retype(definition.type);
      depth--;
      const [name] = definition.names;
      const names = [name!, `${name}Input`, `${name}${suffix}`];
      if (inner !== definition.type) copies.set(definition, named({ ...definition, names, yields: true, type: inner }));
    }
    const copy = copies.get(definition)!;
    return copy.kind === 'named' && copy.definition === definition ? type : copy;
  };
  return retype;
}

/** Changes the values of an object or a map. It gives the very same type if none of them changes. */
export function withValues(type: Type, change: (value: Type, name?: string) => Type): Type {
  if (type.kind === 'map') {
    const value = change(type.value);
    return value === type.value ? type : { ...type, value };
  }
  if (type.kind !== 'object') return type;
  const fields = type.fields.map((field) => ({ ...field, type: change(field.type, field.name) }));
  const changed: ObjectType = { ...type, fields };
  return fields.every((field, index) => field.type === type.fields[index]!.type) ? type : changed;
}

export function withItems(type: Type, change: Change): Type {
  if (type.kind !== 'list') return type;
  const item = change(type.item);
  return item === type.item ? type : { ...type, item };
}
