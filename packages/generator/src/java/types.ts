import { standInType } from '../model/choices';
import { InputError } from '../model/report';
import { longType } from '../model/settings';
import { BOOLEAN, FILE, named, NUMBER, orNull, STRING, UNKNOWN, type Definition, type Type } from '../model/types';
import { capitalized, pascalCase } from '../model/words';
import { ClassReader } from './classes';
import type { Context, Use, WireForm } from './context';
import { hasOwnJson } from './enums';
import { documentationOf } from './javadoc';
import { isByteArray, knownAs } from './known-types';
import { serializersOf } from './properties';
import { OBJECT, type JavaType } from './scope';
import { annotationOf, wordsOf, type JavaClass } from './syntax';
import { timeType } from './times';

/** These serializers write a value in the form that its type has anyway, so they can be ignored. */
const USUAL_SERIALIZER =
  /^(?:Local(?:Date|Time|DateTime)|Instant|OffsetDateTime|ZonedDateTime|Date|Duration|None)(?:Serializer)?$/;

/** Turns Java's types into those of the contract. */
export class Types {
  private readonly made = { json: new Map<JavaClass, Definition>(), text: new Map<JavaClass, Definition>() };
  /**
   * The definitions that are still to be read. They wait in a queue, so that a long chain cannot overflow the stack.
   */
  private readonly unfilled: (() => void)[] = [];
  readonly classes: ClassReader;

  constructor(private readonly context: Context) {
    this.classes = new ClassReader(context, (type, use, isProperty) =>
      isProperty ? this.ofProperty(type, use) : this.of(type, use),
    );
  }

  /** Gives the Java type that `--type` puts in place of this one, or else the type itself. */
  replaced(type: JavaType, use: Use): JavaType {
    const standIn = type.isVariable ? undefined : this.context.choices.standIn('types', type.fullName, type.name);
    if (standIn === undefined || standInType(standIn)) return type;
    const java = this.parseStandIn(standIn, use);
    return java.args.length === 0 ? { ...java, args: type.args } : java;
  }

  of(given: JavaType, use: Use): Type {
    const { choices, report } = this.context;
    if (given.isVariable) return { kind: 'variable', name: given.name };
    const standIn = standInType(choices.standIn('types', given.fullName, given.name) ?? '');
    if (standIn) return standIn;
    const type = this.replaced(given, use);
    const known = this.ofKnown(type, use);
    if (known) return known;
    const { declaration, args, name, fullName } = type;
    if (declaration)
      return named(
        this.definitionOf(declaration, use.form),
        declaration.variables.map((_each, index) => this.of(args[index] ?? OBJECT, use)),
      );
    const mend = `Add its source with --with, or name a type to use instead with --type ${name}=<type>`;
    report.unknownType(
      use.members[0]!.origin,
      `${name} is unknown: ${fullName} is not in the source. ${mend}`,
      fullName,
    );
    return UNKNOWN;
  }

  /** Gives the type of a property. Its annotations may change how it is written in JSON. */
  private ofProperty(type: JavaType, use: Use): Type {
    const { choices, report } = this.context;
    const { name, owner, origin } = use.members[0]!;
    if (use.form === 'text') return this.of(type, use);
    const [serializer] = serializersOf(use.members);
    const standIn = choices.standIn(
      'types',
      ...use.members.map((member) => `${owner.name}.${member.name}`),
      ...(serializer ? [serializer] : []),
    );
    if (standIn !== undefined) return standInType(standIn) ?? this.of(this.parseStandIn(standIn, use), use);
    if (annotationOf(use.members, 'JsonRawValue')) return UNKNOWN;
    if (serializer === 'ToStringSerializer') return STRING;
    if (
      wordsOf(annotationOf(use.members, 'JsonSerialize'), 'contentUsing')[0] === 'ToStringSerializer' &&
      knownAs(type) === 'list'
    )
      return { kind: 'list', item: STRING };
    const [shape = ''] = wordsOf(annotationOf(use.members, 'JsonFormat'), 'shape');
    if (shape.startsWith('NUMBER') && (knownAs(type) === 'boolean' || type.declaration?.kind === 'enum')) return NUMBER;
    const reshaping =
      annotationOf(use.members, 'JsonIdentityReference', 'JsonTypeInfo')?.name ??
      (shape === 'ARRAY' && type.declaration && 'JsonFormat');
    if (reshaping) {
      const mend = `Name a type to use instead with --type ${owner.name}.${name}=<type>`;
      report.unknownType(origin, `${owner.name}.${name} is unknown: its @${reshaping} changes its JSON. ${mend}`);
      return UNKNOWN;
    }
    if (shape === 'STRING' && ['number', 'long', 'decimal', 'bigInteger', 'boolean'].includes(knownAs(type)!))
      return STRING;
    if (!serializer || USUAL_SERIALIZER.test(serializer) || knownAs(type) === 'string') return this.of(type, use);
    report.unknownType(
      origin,
      `${owner.name}.${name} is unknown: the custom serializer ${serializer} writes it. Name the type that it writes with --type ${serializer}=<type>`,
      serializer,
    );
    return UNKNOWN;
  }

  fill(): void {
    for (const fill of this.unfilled) fill();
    this.unfilled.length = 0;
  }

  private ofKnown(type: JavaType, use: Use): Type | undefined {
    const known = knownAs(type);
    const argument = (index: number): Type => this.of(type.args[index] ?? OBJECT, use);
    if (isByteArray(type)) return use.form === 'json' ? { kind: 'bytes' } : STRING;
    if (type.name === '[]' && type.args[0]!.name === 'char') return STRING;
    switch (known) {
      case 'string':
        return STRING;
      case 'number':
        return NUMBER;
      case 'boolean':
        return BOOLEAN;
      case 'long':
        return longType(this.context.choices.settings);
      case 'decimal':
        return { kind: 'decimal' };
      case 'bigInteger':
        return { kind: this.context.choices.settings.long === 'bigint' ? 'bigint' : 'digits' };
      case 'instant':
      case 'legacyDate':
      case 'localTime':
      case 'day':
      case 'timeText':
        return timeType(known, use, this.context);
      case 'list':
      case 'many':
        return { kind: 'list', item: argument(0) };
      case 'map':
        return { kind: 'map', value: argument(1), isIndexed: use.form === 'text' };
      case 'multiMap':
        return { kind: 'map', value: { kind: 'list', item: type.args.length > 0 ? argument(1) : STRING } };
      case 'optional':
        return orNull(argument(0));
      case 'later':
        return argument(0);
      case 'file':
      case 'stream':
        return use.form === 'text' ? FILE : UNKNOWN;
      case 'any':
      case 'void':
        return UNKNOWN;
      default:
        return undefined;
    }
  }

  private definitionOf(declaration: JavaClass, wanted: WireForm): Definition {
    const isEnum = declaration.kind === 'enum';
    const form = isEnum && !hasOwnJson(declaration) ? 'json' : wanted;
    const known = this.made[form].get(declaration);
    if (known) return known;
    const names = namesOf(declaration);
    const definition: Definition = {
      names: form === 'json' ? names : [names[0]!, ...names.map((name) => `${name}${isEnum ? 'Name' : 'Query'}`)],
      yields: form === 'text',
      variables: declaration.variables.map(({ name }) => name),
      origin: declaration.origin,
      type: UNKNOWN,
      ...documentationOf([declaration], this.context.constants),
    };
    this.made[form].set(declaration, definition);
    this.unfilled.push(() => (definition.type = this.classes.typeOf(declaration, form)));
    return definition;
  }

  private parseStandIn(text: string, { members }: Use): JavaType {
    const { scope } = this.context;
    try {
      const [field] = scope.tree.unitOf(`--type ${text}`, `class StandIn { ${text} value; }`).classes[0]!.fields;
      return scope.resolve(field!.type, members[0]!.owner);
    } catch {
      throw new InputError(
        `--type cannot take '${text}': it is neither a Java type nor one of the types that --help lists`,
      );
    }
  }
}

/**
 * Gives the names that a generated type may take: first the class's own name, then that name with more and more of its
 * outer classes and package in front.
 */
export function namesOf({ name, fullName }: JavaClass): string[] {
  const parts = fullName.split('.').slice(0, -1).reverse();
  const own = /^[\p{Lu}][\p{L}\d_$]{0,70}$/u.test(name) ? name : pascalCase(name);
  // Words such as `dto` end many packages and tell no classes apart, so they are skipped. Each other word is tried
  // alone first.
  const telling = parts
    .filter((part) => !/^(?:dto|vo|models?|domain|entity|api|client|requests?|responses?|enums?)$/.test(part))
    .slice(0, 4);
  const prefixes = [
    ...telling,
    ...telling.map((_part, index) =>
      telling
        .slice(0, index + 1)
        .reverse()
        .join(' '),
    ),
    parts.slice(0, 3).reverse().join(' '),
  ];
  return [own, ...prefixes.map((prefix) => pascalCase(prefix, '').replace(/^_$/, '') + capitalized(own))];
}
