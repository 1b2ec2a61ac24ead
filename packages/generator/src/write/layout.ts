// Breaks code into lines the way Prettier does. Prettier itself would cost more than all the rest of a run.

const WIDTH = 120;
const INDENT = '  ';

export type Code = string | Bracketed | readonly Code[];

export interface Item {
  readonly code: Code;
  /** The lines of a comment before it. */
  readonly comment?: readonly string[];
  /** A decorator that stands before it, on lines of its own. */
  readonly lead?: Code;
}

/** Items that stand on one line if they fit, and otherwise each on its own. */
interface Bracketed {
  readonly kind: 'list' | 'object' | 'members' | 'union';
  readonly open: string;
  readonly close: string;
  readonly items: readonly Item[];
  /** Whether the last item may break while the others stay on the first line. */
  readonly hugs: boolean;
  /** The group's text on one line, or `undefined` if it cannot stand on one line. */
  readonly flat: string | undefined;
}

function group(
  kind: Bracketed['kind'],
  open: string,
  close: string,
  given: readonly (Item | Code)[],
  isBroken = false,
  hugs = false,
): Bracketed {
  const items = given.map((each) => (typeof each === 'object' && 'code' in each ? each : { code: each }));
  const texts = items.map(({ code, comment }) => (comment?.length ? undefined : flatOf(code)));
  const pad = items.length > 0 && (kind === 'object' || kind === 'members') ? ' ' : '';
  const joint = { list: ', ', object: ', ', members: '; ', union: ' | ' }[kind];
  const flat = isBroken || texts.includes(undefined) ? undefined : open + pad + texts.join(joint) + pad + close;
  return { kind, open, close, items, hugs, flat: flat !== undefined && flat.length <= WIDTH ? flat : undefined };
}

export const arrayOf = (items: readonly Code[]): Code => group('list', '[', ']', items);
export const objectOf = (items: readonly Code[]): Code => group('object', '{', '}', items);
export const membersBlock = (items: readonly Item[], isBroken = false): Code =>
  group('members', '{', '}', items, isBroken);
export const unionBlock = (members: readonly Code[]): Code => group('union', '', '', members);
export const typeArguments = (items: readonly Code[]): Code => [
  '<',
  items.flatMap((item, index) => (index ? [', ', item] : [item])),
  '>',
];
export const parameterList = (items: readonly (Item | Code)[], isBroken: boolean): Code =>
  group('list', '(', ')', items, isBroken);

export function callOf(name: string, ...args: Code[]): Code {
  const last = args.at(-1);
  return [name, group('list', '(', ')', args, false, isGroup(last) && last.open !== '')];
}

/** The text of `code`, for a line that starts at this depth. */
export function render(code: Code, depth = 0): string {
  const lines: string[] = [];
  let line = INDENT.repeat(depth);
  const newLine = (level: number): void => {
    lines.push(line.trimEnd());
    line = INDENT.repeat(level);
  };

  /** `after` is the width of what must follow on the same line. */
  function put(part: Code, level: number, after: number): void {
    if (typeof part === 'string') line += part;
    else if (!isGroup(part)) part.forEach((each, index) => put(each, level, leadOf(part.slice(index + 1), after)));
    else if (part.flat !== undefined && (part.items.length === 0 || line.length + part.flat.length + after <= WIDTH))
      line += part.flat;
    else if (part.kind === 'union') putUnion(part, level, after);
    else putBroken(part, level, after);
  }

  function putUnion({ items, flat }: Bracketed, level: number, after: number): void {
    const objects = items.filter(({ code: each }) => each !== 'null' && each !== 'undefined');
    if (objects.length === 1)
      return put(
        items.flatMap(({ code: each }, index) => (index ? [' | ', each] : [each])),
        level,
        after,
      );
    if (flat !== undefined && INDENT.length * (level + 1) + flat.length + after <= WIDTH) {
      newLine(level + 1);
      line += flat;
      return;
    }
    for (const { code: each } of items) {
      newLine(level + 1);
      put(['| ', each], level + 2, 0);
    }
  }

  function putBroken({ kind, open, close, items, hugs }: Bracketed, level: number, after: number): void {
    const first = hugs ? items.slice(0, -1).map(({ code: each }) => flatOf(each)) : [undefined];
    const head = open + first.map((text) => `${text}, `).join('');
    if (!first.includes(undefined) && line.length + head.length < WIDTH)
      return put([head, items.at(-1)!.code, close], level, after);
    line += open;
    for (const { code: each, comment = [], lead } of items) {
      if (lead) {
        newLine(level + 1);
        put(lead, level + 1, 0);
      }
      for (const text of comment) {
        newLine(level + 1);
        line += text;
      }
      newLine(level + 1);
      put([each, kind === 'members' ? ';' : ','], level + 1, 0);
    }
    newLine(level);
    line += close;
  }

  put(code, depth, 0);
  return [...lines, line].join('\n');
}

function isGroup(code: Code | undefined): code is Bracketed {
  return typeof code === 'object' && !Array.isArray(code);
}

export function flatOf(code: Code): string | undefined {
  if (typeof code === 'string') return code;
  if (isGroup(code)) return code.flat;
  const texts = code.map(flatOf);
  return texts.includes(undefined) ? undefined : texts.join('');
}

/** Gives the width of `parts` up to their first possible line break. If they stay on one line, `after` is added. */
function leadOf(parts: readonly Code[], after: number): number {
  const flat = flatOf(parts);
  if (flat !== undefined && flat.length < WIDTH / 2) return flat.length + after;
  let width = 0;
  for (const part of (parts as unknown[]).flat(Infinity) as (string | Bracketed)[]) {
    if (typeof part !== 'string') return width + part.open.length;
    width += part.length;
  }
  return width + after;
}
