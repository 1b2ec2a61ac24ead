// Writes the model's types in the notation that `outline-text.ts` of the package `values` reads.
import { PLAIN_NAME, PRESENCE_MARKS } from '@feign-ts/values';
import { typesOfReply, type MethodModel, type Parameter } from './contract';
import { withoutNull, type Definition, type Field, type ObjectType, type Type } from './types';

const LEAVES = {
  unknown: 'any',
  safeLong: 'long',
  digits: 'long',
  bigint: 'long',
  null: 'null',
  string: 'string',
  boolean: 'boolean',
  decimal: 'decimal',
  bytes: 'bytes',
  file: 'file',
};

/** Gives a method's parameters in the order in which its class declares them. */
export function declaredParameters({ parameters, takesObject }: MethodModel): readonly Parameter[] {
  // An object puts the keys that are numbers first.
  const asKeys = (all: readonly Parameter[]): Parameter[] =>
    Object.values(Object.fromEntries(all.map((each) => [each.name, each]))).flatMap((each) =>
      each.fields ? asKeys(each.fields) : each,
    );
  return takesObject ? asKeys(parameters) : parameters;
}

export class OutlineWriter {
  private readonly used = new Set<Definition>();
  /** A date's format is long, and many fields share it. So it gets a name. */
  private readonly dates = new Map<string, string>();

  /** To a client, an optional field may always be `null`. `keepsNull` is for a provider, of whom a schema wants to know. */
  constructor(
    private readonly nameOf: (definition: Definition) => string,
    private readonly keepsNull = false,
  ) {}

  /** Gives nothing for a method that neither sends nor reads anything typed. */
  ofMethod(method: MethodModel): string | undefined {
    const parameters = declaredParameters(method).map(
      ({ type, isOptional }) => this.of(isOptional ? withoutNull(type) : type, []) + (isOptional ? '?' : ''),
    );
    const text = `(${parameters.join()})${typesOfReply(method.reply)
      .map((type) => this.of(type, []))
      .join('')}`;
    return text === '()' ? undefined : text;
  }

  /** Gives the outlines of the types that the methods so far lead to. */
  table(): Map<string, string> {
    const table = new Map<string, string>();
    for (const each of this.used) table.set(this.nameOf(each), this.of(each.type, each.variables));
    for (const [text, name] of this.dates) table.set(name, text);
    return table;
  }

  private of(type: Type, variables: readonly string[]): string {
    const inner = (part: Type): string => this.of(part, variables);
    const enclosed = (part: Type): string => ('members' in part ? `(${inner(part)})` : inner(part));
    switch (type.kind) {
      case 'number':
        return type.isWhole ? 'int' : 'number';
      case 'literal':
        return JSON.stringify(type.value);
      case 'date':
        return this.ofDate(type.format === undefined ? [] : [type.format, ...(type.zone ? [type.zone] : [])]);
      case 'list':
        return `${enclosed(type.item)}[]`;
      case 'map':
        return `{*:${inner(type.value)}}`;
      case 'object':
        return this.ofObject(type, variables);
      case 'union':
        return type.members.map(inner).join('|');
      case 'intersection':
        return type.members.map(enclosed).join('&');
      case 'named':
        this.used.add(type.definition);
        return this.nameOf(type.definition) + (type.args.length > 0 ? `<${type.args.map(inner).join()}>` : '');
      case 'variable':
        return variables.includes(type.name) ? `#${variables.indexOf(type.name)}` : 'any';
      case 'imported':
        return type.holding ? this.ofObject({ ...type.holding, isOpen: true }, variables) : 'any';
      default:
        return LEAVES[type.kind];
    }
  }

  private ofDate(form: readonly string[]): string {
    if (form.length === 0) return 'date';
    const { dates } = this;
    const text = `date<${form.map((each) => JSON.stringify(each)).join()}>`;
    return dates.get(text) ?? dates.set(text, `date${dates.size + 1}`).get(text)!;
  }

  private ofObject({ fields, isOpen }: ObjectType, variables: readonly string[]): string {
    const ofField = ({ name, type, isOptional, alwaysWhen, only }: Field): string => {
      const text = this.of(
        isOptional && type.kind === 'union' && !this.keepsNull ? withoutNull(type) : type,
        variables,
      );
      const mark =
        (isOptional ? PRESENCE_MARKS[alwaysWhen ?? 'optional'] : '') + (only ? (only === 'sent' ? '>' : '<') : '');
      return `${PLAIN_NAME.test(name) ? name : JSON.stringify(name)}${mark}${text === 'string' ? '' : `:${text}`}`;
    };
    return `{${[...fields.filter(({ isHidden }) => !isHidden).map(ofField), ...(isOpen ? ['...'] : [])].join()}}`;
  }
}
