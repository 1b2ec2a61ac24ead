// Reads the outlines in generated code. Users commit that code, so this notation must stay readable for ever.
//
//   method   (int,Order?)Order[]        its parameters in the order of their declaration, and its reply
//   object   {id:long,name?,"a b"?:int} a field without a type is a string, and `...` stands for further fields
//   marks    ? optional    ! required in a request    ^ always in a reply    and then > only sent    < only received
//   others   A|B  A&B  A[]  {*:A}  "text"  7  true  Page<A>  #0 for a type's first argument  date<"format","zone">
import { ContractError } from '@feign-ts/api';
import { either, later, LEAVES, type FieldOutline, type Leaf, type Outline } from './outline';

export type OutlineTable = Readonly<Record<string, string>>;

export interface MethodOutline {
  readonly parameters: readonly Pick<FieldOutline, 'outline' | 'presence'>[];
  readonly reply: Outline | undefined;
}

/** The settings that decide what a leaf may be. */
export interface LeafSettings {
  readonly dateFormat?: string | undefined;
  readonly timeZone?: string | undefined;
  readonly largeIntegers?: string | undefined;
}

export const PRESENCE_MARKS = { optional: '?', sent: '!', received: '^' } as const;
export const PLAIN_NAME = /^[\w$-]+$/;

const TOKEN = /"(?:[^"\\]|\\.)*"|\.\.\.|\[\]|[\p{ID_Continue}$#.+-]+|\S/gu;
const STRING: Outline = { kind: 'string' };

const tables = new WeakMap<OutlineTable, Map<string, NamedOutlines>>();

export function parseMethodOutline(table: OutlineTable, text: string, settings: LeafSettings): MethodOutline {
  const key = [settings.dateFormat, settings.timeZone, settings.largeIntegers].join('\n');
  const bySettings = tables.get(table) ?? tables.set(table, new Map()).get(table)!;
  if (!bySettings.has(key)) bySettings.set(key, new NamedOutlines(table, settings));
  return new Parser(text, bySettings.get(key)!).method();
}

/** A named type is parsed when a value first reaches it, and once for each list of arguments. */
class NamedOutlines {
  private readonly known = new Map<string, Outline>();
  private readonly ids = new Map<Outline, number>();

  constructor(
    private readonly table: OutlineTable,
    readonly settings: LeafSettings,
  ) {}

  get(name: string, args: readonly Outline[]): Outline | undefined {
    if (!Object.hasOwn(this.table, name)) return undefined;
    const { ids, known } = this;
    const key = `${name} ${args.map((arg) => ids.get(arg) ?? ids.set(arg, ids.size).get(arg)).join()}`;
    if (!known.has(key))
      known.set(
        key,
        later(() => new Parser(this.table[name]!, this, name, args).type()),
      );
    return known.get(key);
  }
}

class Parser {
  private readonly tokens: readonly string[];
  private at = 0;

  constructor(
    private readonly text: string,
    private readonly named: NamedOutlines,
    private readonly owner?: string,
    private readonly args: readonly Outline[] = [],
  ) {
    this.tokens = text.match(TOKEN) ?? [];
  }

  method(): MethodOutline {
    this.expect('(');
    const parameters = this.listUntil(')', () => ({ outline: this.type(), presence: this.presence() }));
    return { parameters, reply: this.at < this.tokens.length ? this.type() : undefined };
  }

  type(): Outline {
    return either(...this.joinedBy('|', () => this.intersection()));
  }

  private intersection(): Outline {
    const members = this.joinedBy('&', () => {
      let outline = this.single();
      while (this.take('[]')) outline = { kind: 'list', item: outline };
      return outline;
    });
    return members.length === 1 ? members[0]! : { kind: 'intersection', members };
  }

  private single(): Outline {
    const token = this.tokens[this.at++] ?? '';
    if (token === '(') return this.closedBy(')');
    if (token === '{')
      return this.take('*') ? (this.expect(':'), { kind: 'map', item: this.closedBy('}') }) : this.object();
    if (/^(?:"|-?\d|true$|false$)/.test(token)) return { kind: 'literal', value: JSON.parse(token) as string };
    const args = this.take('<') ? this.listUntil('>', () => this.type()) : [];
    const found = token.startsWith('#') ? this.args[Number(token.slice(1))] : this.named.get(token, args);
    return found ?? this.leaf(token as Leaf['kind'], args);
  }

  private leaf(kind: Leaf['kind'], args: readonly Outline[]): Leaf {
    if (!LEAVES.includes(kind)) this.refuse(kind);
    const { dateFormat, timeZone, largeIntegers } = this.named.settings;
    // Under that setting a large integer arrives as text.
    if (largeIntegers === 'string' && (kind === 'int' || kind === 'number'))
      return { kind: kind === 'int' ? 'long' : 'decimal' };
    if (kind !== 'date') return { kind };
    const [format = dateFormat, zone = timeZone] = args.map((arg) => (arg as { value?: string }).value);
    return { kind, format, zone };
  }

  private object(): Outline {
    const { owner } = this;
    const entries = this.listUntil('}', (): FieldOutline | undefined => {
      const token = this.tokens[this.at++] ?? this.refuse('the end');
      if (token === '...') return undefined;
      const name = token.startsWith('"') ? (JSON.parse(token) as string) : token;
      const presence = this.presence();
      const only = this.take('>') ? 'sent' : this.take('<') ? 'received' : undefined;
      return { name, presence, only, outline: this.take(':') ? this.type() : STRING, owner };
    });
    const fields = entries.filter((entry) => entry !== undefined);
    return { kind: 'object', fields, isComplete: fields.length === entries.length && fields.length > 0, owner };
  }

  private presence(): FieldOutline['presence'] {
    const [marked = 'required'] = Object.entries(PRESENCE_MARKS).find(([, mark]) => this.take(mark)) ?? [];
    return marked as FieldOutline['presence'];
  }

  private closedBy(end: string): Outline {
    const outline = this.type();
    this.expect(end);
    return outline;
  }

  private joinedBy<Item>(separator: string, item: () => Item): Item[] {
    const items = [item()];
    while (this.take(separator)) items.push(item());
    return items;
  }

  private listUntil<Item>(end: string, item: () => Item): Item[] {
    if (this.take(end)) return [];
    const items = this.joinedBy(',', item);
    this.expect(end);
    return items;
  }

  private take(token: string): boolean {
    if (this.tokens[this.at] !== token) return false;
    this.at++;
    return true;
  }

  private expect(token: string): void {
    if (!this.take(token)) this.refuse(this.tokens[this.at] ?? 'the end');
  }

  private refuse(found: string): never {
    const place = this.owner ?? this.text.slice(0, 100);
    throw new ContractError(`the outline of ${place} cannot be read at '${found}'. Generate the client again`);
  }
}
