// Spring's parser lets quoted text and brackets go on at any indentation, where YAML wants more than that of their key.
// Leading spaces mean nothing there, so adding some changes no value and no line number.
import { MAX_FILE_BYTES } from '../keys/limits';

const QUOTED = String.raw`"[^"\\]*(?:\\[^][^"\\]*)*"|'[^']*(?:''[^']*)*'`;
/** What stands before a value in its line: the dashes of lists, a key, and an anchor or a tag. */
const LEAD = new RegExp(
  String.raw`( *(?:-(?: +|$))*)((?:"[^"\n]*"|'[^'\n]*'|\[[^\]\n]*]|[^\s"'[{#|>].*?):(?:[ \t]+|$))?(?:[&!]\S*(?: +|$))*`,
  'my',
);
/** Inside brackets: quoted text, a comment, a word that may hold quotes, or one other character. */
const FLOW_TOKEN = new RegExp(
  String.raw`${QUOTED}|#.*|[^\s,[\]{}:"'](?:[^\n,[\]{}:#]|:(?![\s,[\]{}])|(?<!\s)#)*|[^]`,
  'y',
);

export function indentContinuations(text: string): string {
  let result = '';
  /** The column of the last key or dash. Where that has text as its value, the lines with more indentation go on with it. */
  let [parent, isInText] = [-1, false];
  for (let at = 0; at < text.length;) {
    LEAD.lastIndex = at;
    const [lead, dashes = '', key] = LEAD.exec(text)!;
    const start = at + lead.length;
    const isEmpty = /^[#\n]?$/.test(text.charAt(start));
    let end = start;
    if (!(isInText && dashes.search(/\S|$/) > parent) && !(isEmpty && lead.trim() === '')) {
      if (key || dashes.includes('-')) parent = key ? dashes.length : dashes.lastIndexOf('-');
      end = /["'[{]/.test(text.charAt(start)) ? endOfValue(text, start) : start;
      isInText = end === start && !isEmpty && !text.startsWith('---', start);
    }
    const next = text.indexOf('\n', end) + 1 || text.length;
    const lines = text.slice(start, end).split('\n');
    // What is never closed is left for the parser to name, and so is what would grow without bounds.
    if (end < 0 || result.length + lines.length * parent > 4 * MAX_FILE_BYTES) return result + text.slice(at);
    result += lead + lines.join(`\n${' '.repeat(parent + 1)}`) + text.slice(end, next);
    at = next;
  }
  return result;
}

/** Where the quoted text or the brackets at `start` end, or else -1. */
function endOfValue(text: string, start: number): number {
  FLOW_TOKEN.lastIndex = start;
  let depth = 0;
  do {
    const [token] = FLOW_TOKEN.exec(text) ?? [];
    if (token === undefined || token === '"' || token === "'") return -1;
    if (token === '[' || token === '{') depth++;
    if (token === ']' || token === '}') depth--;
  } while (depth > 0);
  return FLOW_TOKEN.lastIndex;
}
