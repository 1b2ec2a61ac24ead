// Finds the values of secret names in text that may be cut short or malformed. Each scan takes linear time.

export const MASK = '***';
/** The mask in printed options. These may be read back, so it differs from any real value and can be refused. */
export const HIDDEN = '***hidden***';

type Hides = (name: string) => boolean;

/** JSON inside a JSON string has its quotes escaped, so the backslashes before a name say how deep it stands. */
const JSON_NAME = /(\\{0,7})"([^"\\]{1,128})\1"\s*:\s*/g;
const JSON_SCALAR = /[^\s,\]}"\\]*/y;
const XML_OPENING = /<([\w:.-]{1,128})(?:\s[^<>]*)?(?<!\/)>/g;
/** Finds the name before each `=`. Looking back from the `=` is far quicker than trying a name at every position. */
const PAIR_NAME = /=(?<=([^\s=&?;#"'(,{<]{1,128})=)/g;
/** A value is in quotes, as in an XML attribute, or else it runs up to the next pair. */
const PAIR_VALUE = /(\\?")[^"]*?(?=\1|$)|(')[^']*|[^&\s"#]*/y;

/** Masks the whole value, also if it is an object or a list. */
export function maskJsonFields(text: string, hides: Hides): string {
  return maskAfter(text, JSON_NAME, ([, escapes = '', name], start) => {
    if (!hides(name!)) return undefined;
    return { end: endOfJsonValue(text, start, escapes.length), mask: `${escapes}"${MASK}${escapes}"` };
  });
}

/** Masks all that an element holds, CDATA and other elements too. */
export function maskXmlElements(text: string, hides: Hides): string {
  return maskAfter(text, XML_OPENING, ([, name], start) => {
    if (!hides(name!)) return undefined;
    const end = text.indexOf(`</${name}`, start);
    return { end: end < 0 ? text.length : end, mask: MASK };
  });
}

/** Masks `name=value` pairs, as in a query, a form, an XML attribute, or Java's `toString()` of an object. */
export function maskPairs(text: string, hides: Hides): string {
  return maskAfter(text, PAIR_NAME, ([, encoded], start) => {
    const name = encoded!.includes('%') ? percentDecoded(encoded!) : encoded!;
    if (!hides(name) && !(/[.[\]]/.test(name) && hides(innermostOf(name)))) return undefined;
    PAIR_VALUE.lastIndex = start;
    const [value, double, single] = PAIR_VALUE.exec(text)!;
    return { end: start + value.length, mask: (double ?? single ?? '') + MASK };
  });
}

function percentDecoded(text: string): string {
  return text.replace(/(?:%[\da-f]{2})+/gi, (run) => Buffer.from(run.replaceAll('%', ''), 'hex').toString());
}

/** Gives `pin` for `user.pin` or `user[pin]`, which is how a query writes a nested field. */
function innermostOf(name: string): string {
  return name.slice(Math.max(name.lastIndexOf('.'), name.lastIndexOf('[')) + 1).replace(/]$/, '');
}

/** Asks `secretAt` about what follows each match of `names`, and goes on after what it masks. */
function maskAfter(
  text: string,
  names: RegExp,
  secretAt: (match: RegExpExecArray, start: number) => { end: number; mask: string } | undefined,
): string {
  let masked = '';
  let done = (names.lastIndex = 0);
  for (let match = names.exec(text); match; match = names.exec(text)) {
    const secret = secretAt(match, names.lastIndex);
    if (!secret) continue;
    masked += text.slice(done, names.lastIndex) + secret.mask;
    done = names.lastIndex = secret.end;
  }
  return masked + text.slice(done);
}

/** `escapes` is how many backslashes stand before a quote at this depth. */
function endOfJsonValue(text: string, start: number, escapes: number): number {
  if (!'[{"\\'.includes(text[start] ?? ' ')) {
    JSON_SCALAR.lastIndex = start;
    return start + JSON_SCALAR.exec(text)![0].length;
  }
  let depth = 0;
  let isInString = false;
  for (let at = start, backslashes = 0; at < text.length; backslashes = text[at++] === '\\' ? backslashes + 1 : 0) {
    const char = text[at]!;
    if (char === '"' && backslashes < escapes) return at - backslashes;
    if (char === '"' && backslashes % (2 * escapes + 2) === escapes) isInString = !isInString;
    else if (isInString || char === '\\') continue;
    else depth += Number('[{'.includes(char)) - Number(']}'.includes(char));
    if (depth === 0 && !isInString) return at + 1;
  }
  return text.length;
}
