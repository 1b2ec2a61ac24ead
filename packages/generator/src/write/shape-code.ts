import { behind, isSplit, partsOf, unionOf, type Definition, type Field, type Type } from '../model/types';
import { arrayOf, callOf, flatOf, objectOf, render, type Code } from './layout';
import type { SourceFile } from './source-file';
import { keyOf, quoted } from './text';
import { alternativesOf, discriminatorOf, isVariant, objectsOf, withWidenedLongs, type Discriminator } from './unions';

const CONVERTED = new Set(['safeLong', 'digits', 'bigint', 'decimal', 'bytes', 'date']);
/**
 * The order in which a union's shapes are tried. `String` also accepts a number, so it comes after the stricter ones.
 */
const ORDER = ['boolean', 'number', 'date', 'string'];

/** The shapes of named types that convert nothing. For a large union that takes long to find, and many files ask. */
const checks = new WeakMap<Definition, Code>();

/** Whether this type itself needs converting when it is read or written. The types inside it are not looked at. */
export function isConverted(type: Type): boolean {
  return CONVERTED.has(type.kind) || (type.kind === 'map' && type.isIndexed === true) || isSplit(type);
}

/** Writes shapes for one file. */
export class ShapeWriter {
  /** The type variables whose shapes have been used. */
  readonly variables = new Set<string>();
  private isInWidened = false;

  constructor(private readonly file: SourceFile) {}

  converts(type: Type): boolean {
    if (isConverted(type) || type.kind === 'variable') return true;
    return (
      (type.kind === 'named' && this.file.project.converts(type.definition)) ||
      partsOf(type).some((part) => this.converts(part))
    );
  }

  /** Gives the type's shape, or `undefined` if there is nothing to convert. */
  converting(type: Type): Code | undefined {
    return this.converts(type) ? this.of(type) : undefined;
  }

  /**
   * Gives the shape for a decorator. The compiler cannot check a union's shape against a method, so `shapeOf` wraps it.
   */
  outermost(type: Type): Code {
    const shape = this.of(type);
    const hasUnion = (part: Type): boolean =>
      'members' in part && this.converts(part) && part.members.filter(({ kind }) => kind !== 'null').length > 1;
    const holdsUnion = (part: Type): boolean =>
      hasUnion(part) || (part.kind !== 'object' && part.kind !== 'named' && partsOf(part).some(holdsUnion));
    return holdsUnion(type) ? this.call('shapeOf', ['() => ', shape]) : shape;
  }

  /** Gives a shape that converts a value if it needs that, and otherwise only checks its kind. */
  of(type: Type, above: readonly Definition[] = []): Code {
    switch (type.kind) {
      case 'safeLong':
      case 'decimal':
        return this.call(type.kind);
      case 'digits':
        return this.call('long');
      case 'bigint':
        return 'BigInt';
      case 'bytes':
        return 'Buffer';
      case 'string':
        return 'String';
      case 'number':
        return 'Number';
      case 'boolean':
        return 'Boolean';
      case 'literal':
        return typeof type.value === 'string' ? 'String' : this.call('anyOf');
      case 'date':
        return this.call(
          'date',
          ...(type.format === undefined ? [] : [type.format, ...(type.zone ? [type.zone] : [])]).map(quoted),
        );
      case 'list':
        return isSplit(type) ? this.file.support('textList') : arrayOf([this.of(type.item, above)]);
      case 'imported':
        return type.holding && this.converts(type)
          ? this.call('shapeOf', ['() => ', this.of(type.holding)])
          : this.call('anyOf');
      case 'map':
        return this.converts(type) ? this.call('record', this.of(type.value)) : this.call('plain');
      case 'object':
        return this.ofFields(type.fields);
      case 'intersection':
        // A union with a single variant may gain a second one too.
        return isVariant(type) && this.converts(type) ? this.ofMembers([type], true) : this.ofIntersection(type);
      case 'union':
        return this.ofUnion(type, above);
      case 'named':
        return this.ofNamed(type, above);
      case 'variable':
        this.variables.add(type.name);
        return shapeVariable(type.name);
      default:
        return this.call('anyOf');
    }
  }

  private ofNamed(type: Type & { kind: 'named' }, above: readonly Definition[]): Code {
    const { definition, args } = type;
    if (args.length > 0) {
      if (!this.converts(type)) return this.call(objectsOf(type) ? 'plain' : 'anyOf');
      return callOf(
        this.file.definition(definition, true),
        ...args.map((arg) => this.converting(arg) ?? this.call('anyOf')),
      );
    }
    if (this.converts(type)) return this.file.definition(definition, true);
    if (above.length > 0)
      return above.includes(definition) ? this.call('anyOf') : this.of(definition.type, [...above, definition]);
    const check = checks.get(definition) ?? this.of(definition.type, [definition]);
    checks.set(definition, check);
    // Another file may have made the shape, and this one must import its functions too.
    for (const [name] of render(check).matchAll(/\w+(?=\()/g)) this.file.runtime(name);
    return check;
  }

  /** An intersection may have two fields with the same name. The field that needs converting is the one that counts. */
  private ofFields(fields: readonly Field[]): Code {
    const converted = new Map(fields.filter(({ type }) => this.converts(type)).map(({ name, type }) => [name, type]));
    // The runtime leaves a null field as it is, so the field's shape needs no `nullable`.
    const present = (type: Type): Type =>
      unionOf(type.kind === 'union' ? type.members.filter(({ kind }) => kind !== 'null') : [type]);
    const items = Array.from(converted, ([name, type]) => [keyOf(name), ': ', this.of(present(type))]);
    return items.length > 0 ? this.call('plain', objectOf(items)) : this.call('plain');
  }

  private ofIntersection(type: Type & { members: readonly Type[] }): Code {
    const converted = type.members.filter((member) => this.converts(member));
    if (converted.length === 1) return this.of(converted[0]!);
    const objects = objectsOf(type);
    if (!objects) return converted[0] ? this.of(converted[0]) : this.call('anyOf');
    if (converted.length === 0) return this.call('plain');
    if (objects.length === 1) return this.ofFields(objects[0]!);
    const combinations = objects.map((fields): Type => ({ kind: 'object', fields }));
    const found = discriminatorOf(combinations);
    const shared = type.members.flatMap((member) => (member.kind === 'object' ? member.fields : []));
    return found ? this.byTag(found) : this.either([...objects, shared].map((fields) => this.ofFields(fields)));
  }

  private ofUnion(type: Type & { members: readonly Type[] }, above: readonly Definition[]): Code {
    const own = type.members.filter(({ kind }) => kind !== 'null');
    const all = own.length === 1 ? type.members : alternativesOf(type);
    const members = all.filter(({ kind }) => kind !== 'null');
    const inner = members.length === 1 ? this.of(members[0]!, above) : this.ofMembers(members, this.converts(type));
    return members.length < all.length ? this.call('nullable', inner) : inner;
  }

  private ofMembers(members: readonly Type[], converts: boolean): Code {
    const kindOf = (member: Type): string => {
      const inner = behind(member);
      return inner.kind === 'literal' ? typeof inner.value : inner.kind;
    };
    if (!converts) {
      if (members.every((member) => kindOf(member) === 'string')) return 'String';
      return this.call(members.every(objectsOf) ? 'plain' : 'anyOf');
    }
    const objects = members.filter(objectsOf);
    const hasTag = objects.length > 1 || (objects.length === 1 && isVariant(objects[0]!));
    const found = hasTag ? discriminatorOf(objects) : undefined;
    if (found && objects.length === members.length) return this.byTag(found);
    const rank = (member: Type): number =>
      ORDER.indexOf(kindOf(member)) + 1 || ORDER.length + (this.converts(member) ? 1 : 2);
    const shapeOf = (member: Type): Code => {
      const inner = behind(member);
      return inner.kind === 'literal' ? this.of({ kind: typeof inner.value as 'string' }) : this.ofVariant(member);
    };
    const others = found ? members.filter((member) => !objectsOf(member)) : members;
    // A widened member is written out in place, and it may contain this union again.
    const widened = found || this.isInWidened ? undefined : withWidenedLongs(objects);
    const shapes = others
      .toSorted((a, b) => rank(a) - rank(b))
      .map((member) => (widened?.has(member) ? this.ofWidened(widened.get(member)!) : shapeOf(member)));
    // Text that is no date in any of the formats is damaged, and not a new variant.
    if (members.every((member) => kindOf(member) === 'date')) return this.either(shapes);
    // The last shape takes a variant that the service has added since.
    const rest = this.call(objects.length === members.length ? 'plain' : 'anyOf');
    return this.either([...shapes, ...(found ? [this.byTag(found)] : []), rest]);
  }

  private byTag({ property, kinds, untagged }: Discriminator): Code {
    const shapeOf = (member: Type): Code => (this.converts(member) ? this.ofVariant(member) : this.call('plain'));
    const items = Array.from(kinds, ([value, member]) => [keyOf(value), ': ', shapeOf(member)]);
    if (untagged.length > 0 && !kinds.has('undefined'))
      items.push(['undefined: ', this.either([...untagged.map(shapeOf), this.call('plain')])]);
    return this.call('oneOf', quoted(property), objectOf(items));
  }

  private ofWidened(member: Type): Code {
    this.isInWidened = true;
    const shape = this.of(member);
    this.isInWidened = false;
    return shape;
  }

  private ofVariant(member: Type): Code {
    return member.kind === 'intersection' ? this.ofIntersection(member) : this.of(member);
  }

  private either(shapes: readonly Code[]): Code {
    const distinct = [...new Map(shapes.map((shape) => [flatOf(shape) ?? shape, shape])).values()];
    return distinct.length === 1 ? distinct[0]! : this.call('anyOf', ...distinct);
  }

  private call(name: string, ...args: Code[]): Code {
    return callOf(this.file.runtime(name), ...args);
  }
}

/** The parameter that holds the shape of a type variable. */
export function shapeVariable(name: string): string {
  return `shapeOf${name}`;
}
