import { ArgumentError, type RequestContent } from '@feign-ts/api';
import { FieldError, isCollection, isRecord, mediaTypeOf, ownTextOf } from '@feign-ts/base';
import { stringifyJson, USUAL_DIALECT, type Dialect } from '@feign-ts/values';
import { randomUUID } from 'node:crypto';
import { basename } from 'node:path';
import { types } from 'node:util';
import { binaryOf, isBlob, readsFrom, takeContent, type EncodedBody } from './binary';
import { itemsOf, requireWellFormed, textOf } from './encoding';

const DASH = 0x2d;

/** The file name and type of one part of a multipart body. */
export interface PartOptions {
  /**
   * Makes the part a file with this name.
   * Default: the name of a File or of a file's stream, `blob` for other bytes and streams, and none for text and JSON.
   */
  filename?: string;
  /**
   * The part's Content-Type. Default: a Blob's own type, `application/octet-stream` for other bytes and streams, and
   * `application/json` for an object. Text gets `text/plain; charset=utf-8` only if it is not ASCII.
   */
  contentType?: string;
}

/** Content with a file name and a type, as `filePart` gives it. */
export class FilePart {
  constructor(
    /** The bytes, text or stream to send. */
    readonly content: unknown,
    /** The file name and type. They win over those of `@RequestPart`. */
    readonly options: PartOptions,
  ) {}

  /** Always throws, because a file part cannot be sent inside JSON. */
  toJSON(): never {
    throw new FieldError('a filePart() can only be a part of a multipart body');
  }
}

/**
 * Gives bytes, text or a stream a file name and a type, as an argument for `@RequestPart`. Without a `filename`, the
 * name is the parameter's or the file's own, or else `blob`.
 */
export function filePart(content: RequestContent | string, options: PartOptions): FilePart {
  return new FilePart(content, { ...options });
}

/** Makes one part of any value, also of a string or a list, as JSON. */
export class JsonPart {
  constructor(readonly value: unknown) {}
}

/** Without a stream among the parts the result is a Blob: it has a length, and can be sent again. */
export function encodeMultipart(
  parts: Iterable<[name: string, value: unknown, options?: PartOptions]>,
  declaredType: string | undefined,
  dialect = USUAL_DIALECT,
): EncodedBody {
  const boundary = `feign-${randomUUID()}`;
  const pieces: RequestContent[] = [];
  for (const [name, value, declared] of parts) {
    for (const item of splitPart(value)) {
      const what = `the part '${name}'`;
      const own = item instanceof FilePart ? item.options : undefined;
      const usual = encodePart(item instanceof FilePart ? item.content : item, what, dialect);
      const { content } = usual;
      const fileName = own?.filename ?? declared?.filename ?? usual.fileName ?? (own && 'blob');
      const type = own?.contentType ?? declared?.contentType ?? usual.type;
      if (type && /[^\x20-\x7e]/.test(type))
        throw new ArgumentError(`the content type of ${what} must be printable ASCII`);
      const file = fileName === undefined ? '' : `; filename="${quote(fileName)}"`;
      const disposition = `Content-Disposition: form-data; name="${quote(name)}"${file}\r\n`;
      const head = `--${boundary}\r\n${disposition}${type ? `Content-Type: ${type}\r\n` : ''}\r\n`;
      pieces.push(Buffer.from(head), content, Buffer.from('\r\n'));
    }
  }
  pieces.push(Buffer.from(`--${boundary}--\r\n`));

  const type = mediaTypeOf(declaredType).startsWith('multipart/') ? declaredType! : 'multipart/form-data';
  const contentType = `${type.replace(boundaryOf(type) ?? '', '').trimEnd()}; boundary=${boundary}`;
  const streams = pieces.filter((piece) => Symbol.asyncIterator in piece);
  const content = streams.length > 0 ? readsFrom(concatenate(pieces), streams) : new Blob(pieces as Blob[]);
  return { content, contentType };
}

/** A `consumes` that ends in this is multipart for a body that holds a file, and else the type before it. */
export const OR_MULTIPART = /,\s*multipart\/form-data\s*$/i;

/** Whether a field of an object is a file. If so, it refuses the fields that multipart would lose. */
export function needsMultipart(body: unknown, what: string): boolean {
  const fields = isRecord(body) ? Object.entries(body) : [];
  if (!fields.some(([, value]) => itemsOf(value).some((item) => item instanceof FilePart || binaryOf(item))))
    return false;
  const [lost] = fields.find(([, value]) => value !== undefined && itemsOf(value).length === 0) ?? [];
  if (lost === undefined) return true;
  throw new ArgumentError(
    `${what} holds a file, so it is sent as multipart, where '${lost}' cannot be null or an empty list`,
  );
}

export function lacksBoundary(contentType: string | undefined): boolean {
  return contentType !== undefined && /^\s*multipart\//i.test(contentType) && boundaryOf(contentType) === undefined;
}

/** Gives the `; boundary=...` part of a Content-Type, if it has one. */
export function boundaryOf(contentType: string): string | undefined {
  return /;\s*boundary=[^;]*/i.exec(contentType)?.[0];
}

/** A file as the whole body of a multipart method becomes the part `file`. */
export function encodeLoneFile(
  value: unknown,
  content: RequestContent | undefined,
  declaredType: string | undefined,
  what: string,
): EncodedBody {
  if (isBlob(content) && boundaryOf(content.type)) return { content, contentType: content.type };
  const looksEncoded = !content || (types.isUint8Array(content) && content[0] === DASH && content[1] === DASH);
  if (!looksEncoded) return encodeMultipart([['file', value]], declaredType);
  throw new ArgumentError(
    `${what} has no boundary in its multipart type. Add the one that it uses, or send it as a @RequestPart`,
  );
}

/** A list of files or of texts gives one part for each item. A list of objects is one JSON part. */
function splitPart(value: unknown): unknown[] {
  const items = itemsOf(value);
  return isCollection(value) && items.some(isJsonPart) ? [value] : items;
}

function isJsonPart(value: unknown): boolean {
  if (value instanceof FilePart) return false;
  return typeof value === 'object' && !types.isDate(value) && !binaryOf(value) && ownTextOf(value) === undefined;
}

function encodePart(
  value: unknown,
  what: string,
  dialect: Dialect,
): { content: RequestContent; type?: string; fileName?: string } {
  const content = binaryOf(value);
  if (content) {
    // Servers take a part for a file only if it has a file name.
    const { name, path } = value as { name?: unknown; path?: unknown };
    const fileName = typeof name === 'string' ? name : typeof path === 'string' ? basename(path) : 'blob';
    const type = (isBlob(content) && content.type) || 'application/octet-stream';
    return { content: takeContent(content, what), fileName, type };
  }
  if (isJsonPart(value)) {
    const json = stringifyJson(value instanceof JsonPart ? value.value : value, what, dialect);
    return { content: Buffer.from(json), type: 'application/json' };
  }
  const text = requireWellFormed(textOf(value, what), what);
  const bytes = Buffer.from(text);
  // Servlet containers read an unlabelled part as Latin-1; some other servers take a labelled one for a file.
  return { content: bytes, type: bytes.length === text.length ? undefined : 'text/plain; charset=utf-8' };
}

/** Escapes a name as browsers do, following the HTML standard. */
function quote(name: string): string {
  return name.replace(/["\r\n]|\\$/g, encodeURIComponent);
}

async function* concatenate(pieces: readonly RequestContent[]): AsyncGenerator<Uint8Array | string> {
  for (const piece of pieces) {
    if (types.isUint8Array(piece)) yield piece;
    else yield* isBlob(piece) ? piece.stream() : piece;
  }
}
