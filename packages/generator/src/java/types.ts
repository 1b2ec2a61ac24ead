import { standInType } from '../model/choices';
import { withArguments } from '../model/own-types';
import { InputError } from '../model/report';
import { longType } from '../model/settings';
import {
  BOOLEAN,
  FILE,
  named,
  INTEGER,
  NUMBER,
  orNull,
  STRING,
  unionOf,
  UNKNOWN,
  type Definition,
  type Type,
} from '../model/types';
import { capitalized, pascalCase } from '../model/words';
import { ClassReader } from './classes';
import type { Context, Use, WireForm } from './context';
import { hasOwnJson } from './enums';
import { identityOf } from './identities';
import { documentationOf } from './javadoc';
import { isByteArray, knownAs } from './known-types';
import { serializersOf } from './properties';
import { OBJECT, type JavaType } from './scope';
import { annotationOf, wordsOf, type JavaClass } from './syntax';
import { spanType, timeType } from './times';

/** These serializers write a value in the form that its type has anyway, so they can be ignored. */
const USUAL_SERIALIZER =
  /^(?:Local(?:Date|Time|DateTime)|Instant|OffsetDateTime|ZonedDateTime|Date|Duration|None)(?:Serializer)?$/;

const PAGE = /^org\.springframework\.data\.domain\.Page(?:Impl)?$/;

/** Turns Java's types into those of the contract. */
export class Types {
  private readonly made = { json: new Map<JavaClass, Definition>(), text: new Map<JavaClass, Definition>() };
  /**
   * The definitions that are still to be read. They wait in a queue, so that a long chain cannot overflow the stack.
   */
  private readonly unfilled: (() => void)[] = [];
  readonly classes: ClassReader;

  /** `suffix` tells these types from those that another service's set-up makes of the same classes. */
  constructor(
    private readonly context: Context,
    private readonly suffix: string,
  ) {
    this.classes = new ClassReader(context, (type, use, isProperty) =>
      isProperty ? this.ofProperty(type, use) : this.of(type, use),
    );
  }

  /** Gives the Java type that `--type` or the service's set-up puts in place of this one, or else the type itself. */
  replaced(type: JavaType, use: Use): JavaType {
    const standIn = type.isVariable ? undefined : this.context.choices.standIn('types', type.fullName, type.name);
    const isDto = this.context.wire.pagesAsDto && PAGE.test(type.fullName);
    if (standIn === undefined ? !isDto : standInType(standIn)) return type;
    const java = this.parseStandIn(standIn ?? 'org.springframework.data.web.PagedModel', use);
    return java.args.length === 0 ? { ...java, args: type.args } : java;
  }

  /** Gives the type of a value inside another. There, an object that has been written before may be only its id. */
  of(given: JavaType, use: Use): Type {
    const type = this.whole(given, use);
    const id = type.kind === 'named' && use.form === 'json' ? this.idOf(given) : undefined;
    if (!id) return type;
    const isAlways = this.context.constants.textIfKnown(
      annotationOf([...use.members, given.declaration!], 'JsonIdentityReference'),
      'alwaysAsId',
    );
    return isAlways === 'true' ? id : unionOf([type, id]);
  }

  /** Gives the type of a whole body. */
  whole(given: JavaType, use: Use): Type {
    const { choices, report } = this.context;
    if (given.isVariable) return { kind: 'variable', name: given.name };
    const standIn = standInType(choices.standIn('types', given.fullName, given.name) ?? '');
    if (standIn)
      return withArguments(standIn, () => given.args.map((arg) => this.of(arg, use)), use.members[0]!.origin, report);
    const type = this.replaced(given, use);
    const known = this.ofKnown(type, use);
    if (known) return known;
    const { declaration, args, name, fullName } = type;
    if (declaration)
      return named(
        this.definitionOf(declaration, use.form),
        declaration.variables.map((_each, index) => this.of(args[index] ?? OBJECT, use)),
      );
    const mayBeEnvelope =
      'parameters' in use.members[0]! &&
      (args.length === 1 || /^(?:R|(?:Ajax|Api|Base|Common)?(?:Result|Response))$/.test(name));
    const unwrap = mayBeEnvelope
      ? `If it wraps results, unwrap them with --envelope ${name}:code=0, which needs no source. Otherwise add`
      : 'Add';
    const mend = `${unwrap} its source with --with, or name a type to use instead with --type ${name}=<type>`;
    const isKotlin = this.context.scope.tree.inKotlin.has(name);
    report.unknownType(
      use.members[0]!.origin,
      isKotlin
        ? `${name} is unknown: Kotlin source is not read. Name a type to use instead with --type ${name}=<type>`
        : `${name} is unknown: ${fullName} is not in the source. ${mend}`,
      fullName,
    );
    return UNKNOWN;
  }

  private idOf(type: JavaType): Type | undefined {
    const { scope, constants } = this.context;
    const identity = type.declaration && identityOf(scope.lineOf(type.declaration), constants);
    if (!identity || identity.type) return identity?.type;
    const own = this.classes.fieldsOf(type).get(identity.property);
    return own ? this.whole(own, { form: 'json', members: [type.declaration!] }) : UNKNOWN;
  }

  /** Gives the type of a property. Its annotations may change how it is written in JSON. */
  private ofProperty(type: JavaType, use: Use): Type {
    const { choices, report, wire } = this.context;
    const { name, owner, origin } = use.members[0]!;
    if (use.form === 'text') return this.of(type, use);
    const [serializer] = serializersOf(use.members, wire);
    const standIn = choices.standIn(
      'types',
      ...use.members.map((member) => `${owner.name}.${member.name}`),
      ...(serializer ? [serializer] : []),
    );
    if (standIn !== undefined) return standInType(standIn) ?? this.of(this.parseStandIn(standIn, use), use);
    if (annotationOf(use.members, 'JsonRawValue')) return UNKNOWN;
    if (serializer === 'ToStringSerializer') return STRING;
    const [ofItems] = serializersOf(use.members, wire, ['contentUsing', 'contentConverter']);
    if (ofItems === 'ToStringSerializer' && knownAs(type) === 'list') return { kind: 'list', item: STRING };
    if (ofItems === 'ToStringSerializer' && knownAs(type) === 'map') return { kind: 'map', value: STRING };
    const [shape = ''] = wordsOf(annotationOf(use.members, 'JsonFormat'), 'shape');
    const reshaping =
      annotationOf(use.members, 'JsonIdentityInfo', 'JsonTypeInfo')?.name ??
      ((shape === 'ARRAY' || (shape === 'OBJECT' && type.declaration?.kind === 'enum')) &&
        type.declaration &&
        'JsonFormat');
    if (reshaping) {
      const mend = `Name a type to use instead with --type ${owner.name}.${name}=<type>`;
      report.unknownType(origin, `${owner.name}.${name} is unknown: its @${reshaping} changes its JSON. ${mend}`);
      return UNKNOWN;
    }
    const custom = [serializer, ofItems].find((each) => each !== undefined && !USUAL_SERIALIZER.test(each));
    if (!custom || [type, ...type.args.slice(-1)].some((each) => knownAs(each) === 'string')) return this.of(type, use);
    report.unknownType(
      origin,
      `${owner.name}.${name} is unknown: the custom serializer ${custom} writes it. Name the type that it writes with --type ${custom === serializer ? custom : `${owner.name}.${name}`}=<type>`,
      custom,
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
    // A shape on a list or a map is meant for its values too.
    const [shape = ''] = use.form === 'json' ? wordsOf(annotationOf(use.members, 'JsonFormat'), 'shape') : [];
    if (shape.startsWith('NUMBER') && (known === 'boolean' || type.declaration?.kind === 'enum')) return NUMBER;
    if (shape === 'STRING' && ['number', 'long', 'decimal', 'bigInteger', 'boolean'].includes(known!)) return STRING;
    if (isByteArray(type)) return use.form === 'json' ? { kind: 'bytes' } : STRING;
    if (type.name === '[]' && type.args[0]!.name === 'char') return STRING;
    switch (known) {
      case 'string':
        return STRING;
      case 'number':
        if (use.form === 'json' && this.context.wire.quotesNumbers) return STRING;
        return /float|double|^Number$/i.test(type.name) ? NUMBER : INTEGER;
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
        return timeType(known, type, use, this.context);
      case 'timeText':
        return spanType(type, use, this.context);
      case 'list':
      case 'many':
        return listOf(argument(0), use);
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
    const form = isEnum && !hasOwnJson(declaration, this.context.wire) ? 'json' : wanted;
    const known = this.made[form].get(declaration);
    if (known) return known;
    const names = namesOf(declaration);
    const suffix = (form === 'json' ? '' : isEnum ? 'Name' : 'Query') + this.suffix;
    const definition: Definition = {
      names: suffix ? [names[0]!, ...names.map((name) => name + suffix)] : names,
      yields: suffix !== '',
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

/** Spring Data's `Sort` reads the commas in its items itself. */
function listOf(item: Type, { form, members }: Use): Type {
  const isSplit =
    form === 'text' && item.kind === 'string' && !members[0]!.owner.fullName.startsWith('org.springframework.');
  return isSplit ? { kind: 'list', item, isSplit } : { kind: 'list', item };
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
