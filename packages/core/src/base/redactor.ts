import { messageOf } from './values';

export const MASK = '***';

const USUAL_NAME =
  /authorization|cookie|passw(?:or)?d|passphrase|secret|token|credential|signature|assertion|session.?id|(?:api|access|private|subscription|functions).?key|(?:^|[-_.])(?:auth|pwd|jwt|sig)$/i;
const USER_INFO = /\b([a-z][a-z\d+.-]{0,15}:\/\/)[^\s/?#"]*@/gi;
const URL_PAIR = /(^|[?&;#\s])([^\s=&?;#"]{1,128})=([^&\s"#]*)/g;
// The scalar or flat list after a name. A string may lack its closing quote where the text was cut.
const JSON_FIELD = /"([^"\\]{1,128})"\s*:\s*("(?:[^"\\]|\\.)*"?|\[[^[\]{}]*\]|[^\s,[\]{}"]+)/g;
const XML_ELEMENT = /<([\w:.-]{1,128})(?:\s[^<>]*)?>([^<]+)/g;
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

  header(name: string, value: string): string {
    if (isSecret(name, this.headerNames)) return MASK;
    return /[?@]/.test(value) ? this.url(value) : value;
  }

  headers(headers: Readonly<Record<string, string | readonly string[] | undefined>>): Record<string, string> {
    return Object.fromEntries(Object.entries(headers).map(([name, value]) => [name, this.header(name, String(value))]));
  }

  // As a query key, `key` is nearly always an API key. As a field it rarely is.
  hidesQuery(name: string): boolean {
    return name === 'key' || isSecret(name, this.queryNames);
  }

  /** A URL, or a message that may hold one. */
  url(text: string): string {
    return maskPairs(text.replace(USER_INFO, `$1${MASK}@`), (name) => this.hidesQuery(name));
  }

  /** A body as JSON, a form or XML. It need not be whole or well-formed. */
  text(text: string): string {
    const hides = (name: string): boolean => isSecret(name, this.fieldNames);
    const masked = text
      .replace(JSON_FIELD, (field, name: string, value: string) =>
        hides(name) ? `${field.slice(0, -value.length)}"${MASK}"` : field,
      )
      .replace(XML_ELEMENT, (element, name: string, value: string) =>
        hides(name) ? element.slice(0, -value.length) + MASK : element,
      );
    return this.url(maskPairs(masked, hides));
  }

  /** A copy of decoded data. */
  value(value: unknown, depth = 0): unknown {
    if (typeof value === 'string') return this.text(value);
    if (typeof value === 'bigint') return String(value);
    if (typeof value !== 'object' || value === null) return value;
    if (value instanceof Uint8Array) return `(${value.length} bytes)`;
    if (depth > 32) return '...';
    if (Array.isArray(value)) return value.map((item) => this.value(item, depth + 1));
    return Object.fromEntries(
      Object.entries(value).map(([name, item]) => [
        name,
        isSecret(name, this.fieldNames) ? MASK : this.value(item, depth + 1),
      ]),
    );
  }

  /** The start of a body, masked and on one line. */
  excerpt(text: string, length: number): string {
    return oneLine(this.text(text.slice(0, length))) + (text.length > length ? '...' : '');
  }
}

/** What was thrown, fit for a log line. */
export function reasonOf(error: unknown): string {
  return oneLine(Redactor.usual.url(messageOf(error)));
}

/** Escapes line breaks and terminal controls. */
export function oneLine(text: string): string {
  return text.replace(CONTROL, (char) => {
    if (char === '\n') return '\\n';
    return char === '\r' ? '\\r' : `\\u${char.charCodeAt(0).toString(16).padStart(4, '0')}`;
  });
}

function isSecret(name: string, further: ReadonlySet<string>): boolean {
  return USUAL_NAME.test(name) || further.has(name.toLowerCase());
}

function maskPairs(text: string, hides: (name: string) => boolean): string {
  return text.replace(URL_PAIR, (pair, before: string, encoded: string) => {
    const name = encoded.replace(/(?:%[\da-f]{2})+/gi, (run) => Buffer.from(run.replaceAll('%', ''), 'hex').toString());
    // A query object writes a nested field as `user.pin`.
    return hides(name) || hides(name.slice(name.lastIndexOf('.') + 1)) ? `${before}${encoded}=${MASK}` : pair;
  });
}
