import { MASK, shownText, type Redactor } from '@feign-ts/base';
import { isUtf8 } from 'node:buffer';
import type { RequestTemplate } from 'feign-ts';
import { partsOf } from './har';

const JSON_TOKEN = /("[^"\\]*(?:\\.[^"\\]*)*")(\s*:)?|[[\]{}]|-?\d[\d.eE+-]*/g;
/** The data of an event, or a line of NDJSON. */
const JSON_LINES = /^data:.*(?:\r?\ndata:.*)*|^[ \t]*[[{].*/gm;
/** A shorter credential may well occur in a text by chance. A query's `key` is often no credential at all. */
const [LEAST_OF_HEADER, LEAST_OF_QUERY] = [8, 16];

/** Masks the secrets of one request and its reply: what the log masks, and the request's credentials wherever they stand. */
export class Secrets {
  private readonly credentials: readonly string[];

  constructor(
    private readonly redactor: Redactor,
    { headers, query }: RequestTemplate,
  ) {
    const ofHeaders = Object.entries(headers)
      .filter(([name]) => name !== 'cookie' && redactor.hidesHeader(name))
      .map(([, value]) => String(value).replace(/^\w+ /, ''));
    const ofQuery = Object.entries(query).flatMap(([name, values]) => (redactor.hidesQuery(name) ? values : []));
    this.credentials = [
      ...ofHeaders.filter(({ length }) => length >= LEAST_OF_HEADER),
      ...ofQuery.filter(({ length }) => length >= LEAST_OF_QUERY),
    ];
  }

  url(url: string): string {
    return this.withoutCredentials(this.redactor.url(url));
  }

  header(name: string, value: string): string {
    return this.withoutCredentials(this.redactor.header(name, value));
  }

  /** Gives the same bytes if they hold no secret. `isRead` says that a client must still be able to read the result. */
  body(bytes: Buffer, contentType: string | undefined, isRead: boolean): Buffer | string {
    const parts = partsOf(bytes, contentType);
    if (parts?.[0]) {
      const masked = parts.map(({ head, name, content }) => {
        const own = this.redactor.hidesField(name)
          ? MASK
          : this.body(Buffer.from(content, 'latin1'), undefined, isRead);
        return `${head}${Buffer.from(own).toString('latin1')}\r\n`;
      });
      return Buffer.from(`${masked.join('')}${parts[0].head.split('\r\n')[0]}--\r\n`, 'latin1');
    }
    if (!isUtf8(bytes) && !/charset|^text|json|xml/i.test(contentType ?? '')) return bytes;
    const text = shownText(bytes, contentType);
    const masked = this.text(text, isRead);
    return masked === text ? bytes : masked;
  }

  private text(text: string, isRead: boolean): string {
    if (isValidJson(text)) return this.json(text, isRead);
    let [masked, done] = ['', 0];
    for (const { 0: lines, index } of text.matchAll(JSON_LINES)) {
      const prefix = lines.startsWith('data:') ? 'data:' : '';
      const data = lines.replace(/^data:/gm, '');
      if (!/^\s*[[{]/.test(data) || !isValidJson(data)) continue;
      masked += this.plain(text.slice(done, index)) + prefix + this.json(data, isRead).replaceAll('\n', `\n${prefix}`);
      done = index + lines.length;
    }
    return masked + this.plain(text.slice(done));
  }

  /** It changes single values, so that all others keep their digits. In a reply, a secret keeps its kind too. */
  private json(text: string, isRead: boolean): string {
    let [depth, secretDepth] = [0, Infinity];
    return text.replace(JSON_TOKEN, (token, quoted: string | undefined, colon: string | undefined) => {
      const value = quoted && (JSON.parse(quoted) as string);
      if ('[]{}'.includes(token)) {
        depth += '[{'.includes(token) ? 1 : -1;
        if (depth < secretDepth) secretDepth = Infinity;
        return token;
      }
      if (colon && depth <= secretDepth) secretDepth = this.redactor.hidesField(value!) ? depth : Infinity;
      if (colon) return JSON.stringify(this.withoutCredentials(value!)) + colon;
      // An empty token often marks the last page.
      if (depth >= secretDepth && value !== '') {
        if (isRead && !quoted) return '0';
        return JSON.stringify(isRead && /^\d{4}-\d\d-\d\d(?:$|[T ]\d)/.test(value!) ? epochLike(value!) : MASK);
      }
      const masked = value && this.plain(value);
      return masked === value ? token : JSON.stringify(masked);
    });
  }

  private plain(text: string): string {
    return this.withoutCredentials(this.redactor.text(text));
  }

  private withoutCredentials(text: string): string {
    return this.credentials.reduce(
      (masked, each) => masked.replaceAll(each, MASK).replaceAll(encodeURIComponent(each), MASK),
      text,
    );
  }
}

function isValidJson(text: string): boolean {
  try {
    JSON.parse(text);
    return true;
  } catch {
    return false;
  }
}

/** The start of 1970, in the form of this date. */
function epochLike(date: string): string {
  return `1970-01-01${date.slice(10).replace(/\d/g, '0')}`;
}
