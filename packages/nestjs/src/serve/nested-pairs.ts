import { FieldError, isRecord } from '@feign-ts/base';
import { oneOrMany } from './text-values';

export type Pair = readonly [name: string, value: string];

const MAX_DEPTH = 33;
const STEP = /\[([^\]]*)\]|\.?([^.[]+)/y;
const UNSAFE_KEYS = new Set(['__proto__', 'constructor']);

interface PairTree {
  readonly texts: string[];
  readonly children: Map<string, PairTree>;
  /** Whether every child was written as `[digits]`. */
  isIndexed: boolean;
}

/** Reads an object as the client writes it: `address.city=`, `tags=a&tags=b`, `lines[0].sku=` and `map[key]=`. */
export function objectOf(pairs: Iterable<Pair>): Record<string, unknown> {
  const root = newBranch();
  for (const [name, text] of pairs) {
    let branch = root;
    for (const { key, isIndex } of stepsOf(name)) {
      branch.isIndexed &&= isIndex;
      if (!branch.children.has(key)) branch.children.set(key, newBranch());
      branch = branch.children.get(key)!;
    }
    branch.texts.push(text);
  }
  return fieldsOf(root);
}

/** Turns what a server's form parser made of a body back into its pairs. */
export function pairsOf(value: unknown, name = ''): Pair[] {
  if (Array.isArray(value)) {
    return value.flatMap((item, index) => pairsOf(item, typeof item === 'object' ? `${name}[${index}]` : name));
  }
  if (!isRecord(value)) return value === undefined ? [] : [[name, String(value)]];
  return Object.entries(value).flatMap(([key, field]) => pairsOf(field, name ? `${name}[${key}]` : key));
}

function newBranch(): PairTree {
  return { texts: [], children: new Map(), isIndexed: true };
}

/** A name that does not follow the notation is one key. */
function stepsOf(name: string): { key: string; isIndex: boolean }[] {
  const steps = [];
  for (STEP.lastIndex = 0; STEP.lastIndex < name.length || steps.length === 0;) {
    const [step, bracketed, plain] = STEP.exec(name) ?? [];
    if (step === undefined) return [{ key: name, isIndex: false }];
    steps.push({ key: bracketed ?? plain!, isIndex: /^\d+$/.test(bracketed ?? '') });
    if (steps.length > MAX_DEPTH) throw new FieldError(`it is nested deeper than ${MAX_DEPTH - 1} levels`);
  }
  return steps;
}

function fieldsOf({ children }: PairTree): Record<string, unknown> {
  const fields: Record<string, unknown> = {};
  for (const [key, child] of children) {
    try {
      if (!UNSAFE_KEYS.has(key)) fields[key] = valueOf(child);
    } catch (error) {
      throw FieldError.under(key, error);
    }
  }
  return fields;
}

function valueOf(branch: PairTree): unknown {
  const { texts, children, isIndexed } = branch;
  if (children.size === 0) return oneOrMany(texts);
  if (texts.length > 0) throw new FieldError('it is given both as a value and as an object');
  const fields = fieldsOf(branch);
  // The client gives an index only to a list that holds objects; other digits are the keys of a Map.
  const isList = isIndexed && [...children.values()].some((child) => child.children.size > 0);
  return isList ? Object.values(fields) : fields;
}
