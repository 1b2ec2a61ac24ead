// Escapes text from the source for strings and comments, so that it can never run as code.
import { unicodeEscape } from '@feign-ts/base';
import type { Documented } from '../model/types';

const COMMENT_WIDTH = 110;
/** Characters that do not show, or that reorder what an editor shows. */
const INVISIBLE = /[\p{Cc}\p{Cs}\p{Zl}\p{Zp}\u202a-\u202e\u2066-\u2069\ufeff]/gu;
const ESCAPES: Record<string, string> = { '\n': '\\n', '\r': '\\r', '\t': '\\t' };

export function quoted(text: string): string {
  const mark = text.split("'").length > text.split('"').length ? '"' : "'";
  const escaped = text
    .replaceAll('\\', '\\\\')
    .replaceAll(mark, `\\${mark}`)
    .replace(INVISIBLE, (char) => ESCAPES[char] ?? unicodeEscape(char));
  return mark + escaped + mark;
}

export function isPlainName(name: string): boolean {
  return /^[A-Za-z_$][\w$]*$/.test(name);
}

/** Writes a name as the key of a type or of an object literal. */
export function keyOf(name: string): string {
  // In a literal, that key would set the prototype.
  if (name === '__proto__') return "['__proto__']";
  return isPlainName(name) ? name : quoted(name);
}

export function forLineComment(text: string): string {
  return text.replace(INVISIBLE, ' ');
}

/**
 * Gives the lines of a TSDoc comment. Tags come from the generator. Their texts come from the source, and are escaped.
 */
export function commentOf(
  { doc, isDeprecated }: Documented,
  tags: readonly (readonly [tag: string, text: string | undefined])[] = [],
): string[] {
  const lines = [
    ...linesOf(doc ?? ''),
    ...tags.flatMap(([tag, text]) => (text?.trim() ? linesOf(text, `${tag} `) : [])),
    ...(isDeprecated ? ['@deprecated'] : []),
  ];
  if (lines.length === 0) return [];
  return lines.length === 1 ? [`/** ${lines[0]} */`] : ['/**', ...lines.map((line) => ` * ${line}`.trimEnd()), ' */'];
}

function linesOf(text: string, lead = ''): string[] {
  const inert = text
    .split(/\r\n?|\n/)
    .map((line) => line.replace(INVISIBLE, ' ').trimEnd())
    .join('\n')
    .replace(/\n{3,}/g, '\n\n')
    .trim()
    .replaceAll('*/', '*\\/')
    // A tag could hide a member, or switch the compiler's checks off.
    .replace(/(?<![\w\\])@(?=\w)/g, '\\@')
    .replace(/@ts-/g, '@ts\\-');
  return inert === '' ? [] : (lead + inert).split('\n').flatMap(wrapped);
}

function wrapped(line: string): string[] {
  // A row of a table must stay one line.
  if (line.length <= COMMENT_WIDTH || line.startsWith('|')) return [line];
  const lines: string[] = [];
  for (const word of line.split(' ')) {
    if (lines.length > 0 && lines.at(-1)!.length + word.length < COMMENT_WIDTH) lines[lines.length - 1] += ` ${word}`;
    else lines.push(word);
  }
  return lines;
}
