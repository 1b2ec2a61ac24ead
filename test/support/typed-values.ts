// Seeded values that have a TypeScript type.
import { filePart } from 'feign-ts';
import { Readable } from 'node:stream';
import ts from 'typescript';

/** Deeper than this, a value has only what it must have. */
const FULL_DEPTH = 7;
const MAX_DEPTH = 30;

/** A type that requires a value of its own type has none that JSON could hold. */
export class EndlessType extends Error {}

const bytes = () => Buffer.from([0, 255, 16]);
const CLASSES: Record<string, () => unknown> = {
  Date: () => new Date('2031-02-03T00:00:00Z'),
  Buffer: bytes,
  Uint8Array: () => new Uint8Array(bytes()),
  Blob: () => new File([bytes()], 'a.bin'),
  AsyncIterable: () => Readable.from([bytes()]),
  FilePart: () => filePart(bytes(), { filename: 'a.bin' }),
};

export class TypedValues {
  /** For each union that has been met, the members that no value has had yet. */
  private readonly untried = new Map<ts.Type, ts.Type[]>();
  /** How many members of unions have been tried. */
  tried = 0;

  constructor(
    private readonly checker: ts.TypeChecker,
    private readonly random: () => number,
  ) {}

  get left() {
    return [...this.untried.values()].reduce((sum, members) => sum + members.length, 0);
  }

  /** A full value has every optional property, and any other has none. Lists are never empty near the top. */
  of(type: ts.Type, isFull: boolean, depth = 0): unknown {
    if (depth > MAX_DEPTH) throw new EndlessType();
    const { checker } = this;
    const { flags } = type;
    const inner = (part: ts.Type) => this.of(part, isFull, depth + 1);
    if (type.isUnion()) return this.of(this.memberOf(type, isFull), isFull, depth);
    if (type.isStringLiteral() || type.isNumberLiteral()) return type.value;
    if (flags & ts.TypeFlags.BooleanLiteral) return checker.typeToString(type) === 'true';
    if (flags & ts.TypeFlags.Undefined) return undefined;
    if (flags & ts.TypeFlags.Null) return null;
    if (flags & ts.TypeFlags.String) return this.pick(['a1', '12', 'é&x=1']);
    if (flags & ts.TypeFlags.Number) return this.pick([0, 7, -3]);
    if (flags & ts.TypeFlags.Unknown) return this.pick(['a1', 7, true, { a: { b: 1 } }, [{ a: 1 }]]);
    if (!(flags & (ts.TypeFlags.Object | ts.TypeFlags.Intersection)))
      throw new Error(`no value has the type ${checker.typeToString(type)}`);
    const isDeep = depth >= FULL_DEPTH;
    if (checker.isArrayType(type)) return isDeep ? [] : [inner(checker.getTypeArguments(type as ts.TypeReference)[0]!)];
    const isGenerated = /[\\/]models[\\/]/.test(type.symbol?.declarations?.[0]?.getSourceFile().fileName ?? '');
    if (!isGenerated && CLASSES[type.symbol?.name]) return CLASSES[type.symbol.name]!();
    const hasAll = isFull && !isDeep;
    const properties = type.getProperties().filter((each) => hasAll || !(each.flags & ts.SymbolFlags.Optional));
    const object = Object.fromEntries(properties.map((each) => [each.name, inner(checker.getTypeOfSymbol(each))]));
    const rest = type.getStringIndexType();
    return rest && (hasAll || (!isDeep && type.getProperties().length === 0))
      ? { ...object, key: inner(rest) }
      : object;
  }

  private memberOf(union: ts.UnionType, isFull: boolean) {
    const present = union.types.filter(({ flags }) => !(flags & ts.TypeFlags.Undefined));
    if (!isFull) return this.pick(present.length < union.types.length ? [this.checker.getUndefinedType()] : present);
    if (!this.untried.has(union)) this.untried.set(union, [...present]);
    const next = this.untried.get(union)!.pop();
    if (next) this.tried++;
    // Only an object leads to further unions.
    const objects = present.filter(({ flags }) => flags & (ts.TypeFlags.Object | ts.TypeFlags.Intersection));
    return next ?? this.pick(objects.length > 0 && this.random() < 0.8 ? objects : present);
  }

  private pick<T>(items: readonly T[]): T {
    return items[Math.floor(this.random() * items.length)]!;
  }
}
