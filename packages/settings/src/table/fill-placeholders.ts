// The syntax of Spring's `${key}` and `${key:default}`, for settings and for Spring's files alike.

const MAX_DEPTH = 64;
/** The greatest length of one value after its placeholders are filled. */
const MAX_LENGTH = 1024 * 1024;

/** One `${key}` or `${key:fallback}`. Both parts may hold further placeholders. */
export interface Placeholder {
  readonly key: string;
  readonly fallback: string | undefined;
  /** The index after its closing brace. */
  readonly end: number;
}

/** Where the values of placeholders come from. */
export interface PlaceholderSource {
  /** As in Spring's files: a placeholder that is never closed is plain text, and `\` escapes a whole one. */
  readonly isLenient?: boolean;
  /** Gives a key's value with its own placeholders filled at `depth`, or `undefined` if there is none. */
  valueOf(key: string, depth: number, placeholder: Placeholder): string | undefined;
  /** The error for a key that has no value and no default. */
  missing(key: string, placeholder: Placeholder): Error;
  /** The error for a text that cannot be filled. `problem` goes on from the text's name. */
  invalid(problem: string): Error;
}

/** `\${` is a literal `${`. */
export function fillPlaceholders(text: string, source: PlaceholderSource, depth = 0): string {
  if (depth > MAX_DEPTH) throw source.invalid(`nests placeholders deeper than the limit of ${MAX_DEPTH} levels`);
  let filled = '';
  let done = 0;
  let unclosed: Set<number> | undefined;
  for (let start = text.indexOf('${'); start >= 0; start = text.indexOf('${', done)) {
    const isEscaped = text[start - 1] === '\\';
    const isText = (isEscaped && !source.isLenient) || unclosed?.has(start + 1);
    const placeholder = isText ? undefined : placeholderAt(text, start);
    const end = placeholder?.end ?? start + 2;
    if (!placeholder && source.isLenient) {
      // Without this list, each of many would be followed to the end of the text.
      unclosed ??= unclosedBraces(text);
      filled += text.slice(done, end);
    } else if (isEscaped) filled += text.slice(done, start - 1) + text.slice(start, end);
    else if (placeholder) filled += text.slice(done, start) + evaluate(placeholder, source, depth + 1);
    else throw source.invalid("has a '${' that is never closed");
    if (filled.length > MAX_LENGTH)
      throw source.invalid(`has placeholders that expand past the limit of ${MAX_LENGTH} characters`);
    done = end;
  }
  return filled + text.slice(done);
}

/** Escapes `${` in a value that is already filled, so that a setting does not take it for a placeholder again. */
export function asLiteral(text: string): string {
  return text.replaceAll('${', '\\${');
}

function evaluate(placeholder: Placeholder, source: PlaceholderSource, depth: number): string {
  const key = fillPlaceholders(placeholder.key, source, depth);
  const value = source.valueOf(key, depth, placeholder);
  if (value !== undefined) return value;
  if (placeholder.fallback === undefined) throw source.missing(key, placeholder);
  return fillPlaceholders(placeholder.fallback, source, depth);
}

/** The placeholder whose `${` stands at `start`, unless it is never closed. */
function placeholderAt(text: string, start: number): Placeholder | undefined {
  const close = indexOutsideBraces(text, '}', start + 2);
  if (close < 0) return undefined;
  const inside = text.slice(start + 2, close);
  const colon = indexOutsideBraces(inside, ':', 0);
  if (colon < 0) return { key: inside, fallback: undefined, end: close + 1 };
  return { key: inside.slice(0, colon), fallback: inside.slice(colon + 1), end: close + 1 };
}

function indexOutsideBraces(text: string, char: string, from: number): number {
  for (let at = from, depth = 0; at < text.length; at++) {
    if (depth === 0 && text[at] === char) return at;
    if (text[at] === '{') depth++;
    else if (text[at] === '}') depth--;
  }
  return -1;
}

function unclosedBraces(text: string): Set<number> {
  const open: number[] = [];
  for (const { 0: brace, index } of text.matchAll(/[{}]/g)) {
    if (brace === '{') open.push(index);
    else open.pop();
  }
  return new Set(open);
}
