import { isRecord } from '@feign-ts/base';
import type { Choices } from '../model/choices';
import { InputError, type Report } from '../model/report';
import { chosenFormat, dateType, DAY_FORMAT, longType } from '../model/settings';
import {
  BOOLEAN,
  INTEGER,
  NULL,
  NUMBER,
  orNull,
  STRING,
  unionOf,
  UNKNOWN,
  type Field,
  type Type,
} from '../model/types';
import { Definitions, documentationOf, type SentOrReceived } from './definitions';
import type { Node } from './document';
import { BrokenRef, type Documents } from './documents';
import {
  addsSomething,
  enumOf,
  isLiteral,
  isMarked,
  isNullable,
  noteUnreadKeywords,
  shapingOne,
  typeNamesOf,
  valuesOf,
} from './keywords';
import { jsonNameOf } from './naming';
import { BINARY_TEXT, isBinary, SchemaGraph } from './schema-graph';
import { unionOfVariants } from './variants';

const MAX_DEPTH = 100;
/** A small YAML file can expand into very many schemas through its aliases, so their number is limited. */
const MAX_SCHEMAS = 2_000_000;

/** The result of merging a schema with all that its `allOf` and `$ref` name. */
interface Merged {
  readonly properties: Map<string, Node[]>;
  readonly required: Set<string>;
  /** Every schema that it is made of, the outermost first. */
  readonly parts: Node[];
  /** The parts that are unions. They cannot be merged, and so are kept as they are. */
  readonly unions: Node[];
}

/** Turns schemas into types. */
export class Schemas {
  readonly graph: SchemaGraph;
  readonly definitions: Definitions;
  private tags: Set<string | undefined> | undefined;
  private depth = 0;
  private count = 0;

  constructor(
    private readonly documents: Documents,
    private readonly choices: Choices,
    private readonly report: Report,
    readonly isSpringdoc: boolean,
  ) {
    this.graph = new SchemaGraph(documents);
    this.definitions = new Definitions(this.graph, choices, (schema, direction) => this.typeOf(schema, direction));
  }

  typeOf(schema: Node, direction: SentOrReceived): Type {
    if (!isRecord(schema.value)) return UNKNOWN;
    if (++this.count > MAX_SCHEMAS)
      throw InputError.at(schema, `the description has more than the limit of ${MAX_SCHEMAS} schemas`);
    if (++this.depth > MAX_DEPTH)
      throw InputError.at(schema, `schemas are nested deeper than the limit of ${MAX_DEPTH} levels`);
    try {
      const type = this.read(schema, direction);
      return isNullable(schema) ? orNull(type) : type;
    } catch (error) {
      if (!(error instanceof BrokenRef)) throw error;
      this.report.unknownType(schema, `this type is unknown: ${error.message}`);
      return UNKNOWN;
    } finally {
      this.depth--;
    }
  }

  /** The schemas of an object's properties, with those that it inherits. */
  propertiesOf(schema: Node): Map<string, Node> {
    const target = this.graph.follow(schema);
    return new Map(target ? Array.from(this.merge(target).properties, ([name, all]) => [name, shapingOne(all)]) : []);
  }

  /** The schema of one property, and whether an object must have it. */
  propertyOf(schema: Node, name: string): { schema: Node | undefined; isRequired: boolean } {
    const { properties, required } = this.merge(schema);
    const all = properties.get(name);
    return { schema: all && shapingOne(all), isRequired: required.has(name) };
  }

  private read(schema: Node, direction: SentOrReceived): Type {
    noteUnreadKeywords(schema, this.report);
    const values = valuesOf(schema);
    if (values.length > 0 && values.every(isLiteral)) return enumOf(values, schema);
    const bases = [
      ...(schema.text('$ref') === undefined ? [] : [schema]),
      ...schema.parts('allOf').filter(addsSomething),
    ];
    const isOwn = ['properties', 'required', 'oneOf', 'anyOf', 'discriminator'].some(
      (key) => schema.get(key) !== undefined && schema.get(key) !== true,
    );
    if (bases.length === 1 && !isOwn) {
      if (bases[0] === schema) return this.definitions.typeOf(this.referredBy(schema), direction);
      if (!this.isVariantOf(schema, this.documents.follow(bases[0]!))) return this.typeOf(bases[0]!, direction);
    }

    const merged = this.merge(schema);
    const own = this.ownType(merged, direction);
    const variants = this.graph.variantsOf(schema);
    const isBaseOfAll = variants.length > 0 && variants.every((variant) => this.inherits(variant, schema));
    const unions = [
      ...merged.unions.map((union) => this.typeOf(union, direction)),
      ...(variants.length > 0 ? [unionOfVariants(schema, own, direction, this)] : []),
    ].filter(({ kind }) => kind !== 'unknown');
    if (unions.length === 0) return own;
    const members = own.kind === 'object' && !isBaseOfAll ? [own, ...unions] : unions;
    const type: Type = members.length === 1 ? members[0]! : { kind: 'intersection', members };
    return typeNamesOf(schema).includes('null') ? orNull(type) : type;
  }

  /** Gives the target of a `$ref`. A target that is only a `$ref` into another file is skipped, so it gets no type. */
  private referredBy(schema: Node): Node {
    const [target, end] = [this.documents.target(schema, schema.text('$ref')!), this.documents.follow(schema)];
    return end.document !== target.document && Object.keys(target.value as object).length === 1 ? end : target;
  }

  private merge(schema: Node): Merged {
    const merged: Merged = { properties: new Map(), required: new Set(), parts: [], unions: [] };
    const add = (part: Node, via: Node): void => {
      if (merged.parts.some(({ value }) => value === part.value)) return;
      if (
        part !== schema &&
        this.graph.variantsOf(part).length > 0 &&
        !this.isVariantOf(schema, part) &&
        via !== schema
      )
        return void merged.unions.push(via);
      if (merged.parts.push(part) > MAX_DEPTH * 10) throw InputError.at(schema, 'its allOf has too many parts');
      const ref = part.text('$ref');
      if (ref !== undefined) add(this.documents.target(part, ref), via);
      for (const base of part.parts('allOf')) add(base, base);
      for (const property of part.parts('properties'))
        merged.properties.set(property.key, [...(merged.properties.get(property.key) ?? []), property]);
      for (const { value } of part.parts('required')) merged.required.add(String(value));
    };
    add(schema, schema);
    return merged;
  }

  private isVariantOf(schema: Node, base: Node): boolean {
    const hasDiscriminator = this.graph.discriminatorOf(base) !== undefined;
    const isNamed =
      /^(?:schemas|definitions|)$/.test(schema.parent?.key ?? '') && schema.parent?.parent?.key !== 'properties';
    // A base that lists its variants has no others.
    const isListed = base.get('oneOf') !== undefined || base.get('anyOf') !== undefined;
    return (hasDiscriminator && isNamed && !isListed) || this.graph.hasVariant(base, schema);
  }

  private inherits(variant: Node, base: Node): boolean {
    const target = this.graph.follow(variant);
    return target !== undefined && this.merge(target).parts.some(({ value }) => value === base.value);
  }

  /** Gives the type of a schema without its `oneOf`, its `anyOf` and its subtypes. */
  private ownType(merged: Merged, direction: SentOrReceived): Type {
    const typed = merged.parts.find((part) => typeNamesOf(part).length > 0);
    const names = typed ? typeNamesOf(typed) : merged.properties.size > 0 ? ['object'] : [];
    const first = (key: string): Node =>
      (merged.parts.find((part) => part.get(key) !== undefined) ?? merged.parts[0]!).at(key);
    if (names.length === 0 && isBinary(merged.parts[0]!)) names.push('string');
    const enumerated = merged.parts.slice(1).find((part) => part.get('enum') !== undefined);
    if (enumerated && !names.includes('object')) return this.typeOf(enumerated, direction);
    return unionOf(
      names.map((name) => {
        if (name === 'object') return this.objectOf(merged, first('additionalProperties'), direction);
        if (name !== 'array')
          return this.scalarOf(
            name,
            merged.parts.find((part) => part.get('format') !== undefined) ?? typed ?? merged.parts[0]!,
          );
        const items = first('items');
        const all = [
          ...first('prefixItems').parts(),
          ...(Array.isArray(items.value) ? items.parts() : isRecord(items.value) ? [items] : []),
        ];
        return { kind: 'list', item: unionOf(all.map((item) => this.typeOf(item, direction))) };
      }),
    );
  }

  private objectOf({ properties, required, parts }: Merged, rest: Node, direction: SentOrReceived): Type {
    const patterns = parts.flatMap((part) => part.parts('patternProperties'));
    if (properties.size === 0)
      return {
        kind: 'map',
        value: unionOf([...patterns, ...(rest.value ? [rest] : [])].map((each) => this.typeOf(each, direction))),
      };
    const hidden = direction === 'sent' ? 'readOnly' : 'writeOnly';
    const fields = [...properties].flatMap(([name, all]): Field[] => {
      if (all.some((each) => isMarked(each, hidden) || this.graph.follow(each)?.get(hidden) === true))
        return direction === 'sent'
          ? [{ name, type: this.typeOf(shapingOne(all), 'received'), isOptional: true, isHidden: true }]
          : [];
      const shaped = this.typeOf(shapingOne(all), direction);
      // A subtype may repeat a property only to say that it can be null.
      const type = all.length > 1 && isNullable(all.at(-1)!) ? orNull(shaped) : shaped;
      const documented = all.findLast((each) => each.get('description') !== undefined) ?? all.at(-1)!;
      return [{ name, type, isOptional: !required.has(name), origin: shapingOne(all), ...documentationOf(documented) }];
    });
    const isOpen = Boolean(rest.value) || patterns.length > 0 || [...required].some((name) => !properties.has(name));
    return {
      kind: 'object',
      fields: this.choices.settings.naming ? fields.map((field) => this.named(field)) : fields,
      isOpen,
    };
  }

  /** The property that names a variant is spelt out in Jackson's annotation, so no strategy applies to it. */
  private named(field: Field): Field {
    this.tags ??= new Set(this.graph.components.map((each) => this.graph.discriminatorOf(each)));
    const name = this.tags.has(field.name) ? field.name : jsonNameOf(field.name, this.choices.settings);
    return name === field.name ? field : { ...field, name, ownName: field.name };
  }

  private scalarOf(name: string, schema: Node): Type {
    const { settings } = this.choices;
    const format = schema.text('format');
    // Springdoc gives every Java number a format, except BigDecimal and BigInteger, and the numbers of a Pageable.
    const isExact = this.isSpringdoc && format === undefined;
    if (isExact && name === 'number') return { kind: 'decimal' };
    if (isExact && name === 'integer' && !schema.path.includes('parameters'))
      return { kind: settings.long === 'bigint' ? 'bigint' : 'digits' };
    if (name === 'integer')
      return /^u?int64$|^long$/.test(format ?? '') || Number(schema.get('maximum')) > 2 ** 53
        ? longType(settings)
        : INTEGER;
    if (name === 'number') return NUMBER;
    if (name === 'boolean') return BOOLEAN;
    if (name === 'null') return NULL;
    if (name !== 'string' && name !== 'file') {
      this.report.unknownType(
        schema,
        `this type is unknown: OpenAPI has no type '${name}'. Correct the description, or name a type to use instead with --type`,
      );
      return UNKNOWN;
    }
    if (isBinary(schema)) return BINARY_TEXT;
    if (format === 'date-time')
      return dateType(settings, chosenFormat(settings) ?? (this.isSpringdoc ? 'iso' : undefined));
    if (format === 'date') return dateType(settings, DAY_FORMAT);
    return format === 'byte' || schema.get('contentEncoding') === 'base64' ? { kind: 'bytes' } : STRING;
  }
}
