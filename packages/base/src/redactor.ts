import { MASK, maskJsonFields, maskPairs, maskXmlElements } from './masking';
import { messageOf, unicodeEscape } from './values';

export const MAX_CAUSES = 5;

const USUAL_NAME =
  /authorization|cookie|passw(?:or)?d|passphrase|secret|token|credential|signature|assertion|session.?id|(?:api|access|private|subscription|functions).?key|(?:^|[-_.])(?:auth|pass|pwd|jwt|sig)$/i;
/** Every text that the usual rules would change has one of these. It must grow with `USUAL_NAME`. One scan is quicker than all rules. */
const MAY_HOLD_SECRET = /[@=%]|auth|cookie|pass|secret|token|credential|sig|assertion|session|key|pwd|jwt/i;
const USER_INFO = /\b([a-z][a-z\d+.-]{0,15}:\\?\/\\?\/)[^\s/?#"]*@/gi;
/** A pair in the query of a URL that is itself a value in a query. */
const ENCODED_PAIR = /((?:%3F|%26)([\w.-]{1,128})%3D)(?:(?!%26)[^&\s"#])*/gi;
/** The user and password of such a URL. */
const ENCODED_USER_INFO = /(%3A%2F%2F)(?:(?!%2F|%3F|%23)[^\s&"#/])*%40/gi;
const HEADER_LINE = /\b((?:proxy-)?authorization|(?:set-)?cookie): *[^\r\n"\\]+/gi;
// eslint-disable-next-line no-control-regex -- these are the characters that could forge a log line
const CONTROL = /[\x00-\x08\x0a-\x1f\x7f-\x9f\u2028\u2029]/g;

/** Masks credentials in whatever is about to be printed. */
export class Redactor {
  static readonly usual = new Redactor({});

  private readonly headerNames: ReadonlySet<string>;
  private readonly queryNames: ReadonlySet<string>;
  private readonly fieldNames: ReadonlySet<string>;

  constructor(further: Partial<Record<'headers' | 'query' | 'fields', readonly string[]>>) {
    const lowerCased = (names: readonly string[] = []): Set<string> => new Set(names.map((name) => name.toLowerCase()));
    this.headerNames = lowerCased(further.headers);
    this.queryNames = lowerCased(further.query);
    this.fieldNames = lowerCased(further.fields);
  }

  hidesHeader(name: string): boolean {
    return isSecret(name, this.headerNames);
  }

  header(name: string, value: string): string {
    if (this.hidesHeader(name)) return MASK;
    if (!/[?@#]/.test(value)) return value;
    // A secret at the end of a link's URL must not take the bracket with it.
    return /^link$/i.test(name) ? value.replace(/[^<>]+/g, (part) => this.url(part)) : this.url(value);
  }

  headers(headers: Readonly<Record<string, string | readonly string[] | undefined>>): Record<string, string> {
    // An error's headers are not enumerable, so `Object.keys` would miss them.
    const names = Object.getOwnPropertyNames(headers);
    return Object.fromEntries(names.map((name) => [name, this.header(name, String(headers[name]))]));
  }

  // A query parameter named `key` is nearly always an API key, though a field of that name rarely is.
  hidesQuery(name: string): boolean {
    return name === 'key' || isSecret(name, this.queryNames);
  }

  /** Masks a URL, or a message that may hold one. */
  url(text: string): string {
    let masked = text.includes('@') ? text.replace(USER_INFO, `$1${MASK}@`) : text;
    if (text.includes('%3')) {
      const mask = (pair: string, start: string, name: string): string => (this.hidesQuery(name) ? start + MASK : pair);
      masked = masked.replace(ENCODED_USER_INFO, `$1${MASK}%40`).replace(ENCODED_PAIR, mask);
    }
    return maskPairs(masked, (name) => this.hidesQuery(name));
  }

  hidesField(name: string): boolean {
    return isSecret(name, this.fieldNames);
  }

  /** Masks a body in JSON, form or XML format. It need not be whole or well-formed. */
  text(text: string): string {
    if (this.fieldNames.size + this.queryNames.size === 0 && !MAY_HOLD_SECRET.test(text)) return text;
    const hides = (name: string): boolean => this.hidesField(name);
    const masked = maskXmlElements(maskJsonFields(text, hides), hides).replace(HEADER_LINE, `$1: ${MASK}`);
    return this.url(maskPairs(masked, hides));
  }

  /** Masks the message of an error from other code, which may quote a URL, a header or a body. */
  message(text: string): string {
    return oneLine(this.text(text));
  }

  /** Masks an error's message and stack in place, and its causes', because loggers and Node itself print them as they are. */
  scrub(error: unknown, depth = 0): void {
    if (typeof error !== 'object' || error === null || depth > MAX_CAUSES) return;
    for (const key of ['message', 'stack']) {
      const text: unknown = Reflect.get(error, key);
      if (typeof text === 'string' && this.text(text) !== text) Reflect.set(error, key, this.text(text));
    }
    this.scrub((error as Error).cause, depth + 1);
  }

  /** Gives a copy of decoded data with its secrets masked. */
  value(value: unknown, depth = 0): unknown {
    if (typeof value === 'string') return this.text(value);
    if (typeof value === 'bigint') return String(value);
    if (typeof value !== 'object' || value === null) return value;
    if (value instanceof Uint8Array) return `(${value.length} bytes)`;
    if (value instanceof Date) return value.toJSON();
    if (depth > 32) return '...';
    if (Array.isArray(value)) return value.map((item) => this.value(item, depth + 1));
    return Object.fromEntries(
      Object.entries(value).map(([name, item]) => [name, this.hidesField(name) ? MASK : this.value(item, depth + 1)]),
    );
  }

  /** The start of a body, masked and on one line. */
  excerpt(text: string, length: number): string {
    return oneLine(this.text(text.slice(0, length))) + (text.length > length ? '...' : '');
  }
}

/** What was thrown, fit for a log line. */
export function reasonOf(error: unknown): string {
  return Redactor.usual.message(messageOf(error));
}

/** Escapes line breaks and terminal controls. */
export function oneLine(text: string): string {
  return text.search(CONTROL) < 0 ? text : text.replace(CONTROL, escapeOf);
}

function escapeOf(char: string): string {
  if (char === '\n') return '\\n';
  return char === '\r' ? '\\r' : unicodeEscape(char);
}

function isSecret(name: string, further: ReadonlySet<string>): boolean {
  return USUAL_NAME.test(name) || (further.size > 0 && further.has(name.toLowerCase()));
}
