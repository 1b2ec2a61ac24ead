import { isUtf8 } from 'node:buffer';
import { TextDecoder } from 'node:util';
import { foreignCharsetOf } from './media-type';

/** What Node gives for bytes that these charsets lack, in place of an error. Java's wider Korean set has such bytes. */
const MISREAD: Readonly<Record<string, RegExp>> = {
  ascii: /[\x80-\uffff]/,
  'euc-kr': /[\x80-\x9f]/,
  'euc-jp': /[\x80-\x9f]/,
  gbk: /\uf8f5/,
};

/**
 * Gives the body as UTF-8 without a byte order mark. Such a mark wins over the declared charset. It throws an Error if
 * the charset is unknown, or if the bytes are not text in it.
 */
export function asUtf8(bytes: Buffer, contentType: string | undefined): Buffer {
  const { content, charset } = splitMark(bytes, contentType);
  if (charset !== undefined) {
    const decode = strictDecoder(charset);
    return Buffer.from(decode(content) + decode(undefined));
  }
  if (isUtf8(content)) return content;
  throw new Error('the body is not valid utf-8 text');
}

/** Gives what can be read of a body that is only shown, and may be cut short. */
export function shownText(bytes: Buffer, contentType: string | undefined): string {
  const { content, charset } = splitMark(bytes, contentType);
  try {
    return charset === undefined ? content.toString() : new TextDecoder(charset).decode(content, { stream: true });
  } catch {
    return content.toString();
  }
}

/**
 * Gives the text of a file, which declares no charset: UTF-16 after its byte order mark, or else UTF-8. A line that is
 * not UTF-8 is read in `otherwise`, so that one comment in another encoding does not garble the rest.
 */
export function fileText(bytes: Buffer, otherwise: 'iso-8859-1' | 'windows-1252'): string {
  const { charset } = splitMark(bytes, undefined);
  if (charset !== undefined) return new TextDecoder(charset).decode(bytes);
  const lineOf = (line: string): string => {
    const raw = Buffer.from(line, 'latin1');
    if (isUtf8(raw)) return raw.toString();
    // TextDecoder takes both names for windows-1252, where Java tells them apart.
    return otherwise === 'iso-8859-1' ? line : new TextDecoder(otherwise).decode(raw, { stream: true });
  };
  const text = isUtf8(bytes) ? bytes.toString() : bytes.toString('latin1').replace(/.+/g, lineOf);
  // Files that were joined have a mark where each began.
  return text.replace(/^\uFEFF/gm, '');
}

function splitMark(bytes: Buffer, contentType: string | undefined): { content: Buffer; charset: string | undefined } {
  const first = bytes[0];
  if (first === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf)
    return { content: bytes.subarray(3), charset: undefined };
  if (first === 0xff && bytes[1] === 0xfe) return { content: bytes, charset: 'utf-16le' };
  if (first === 0xfe && bytes[1] === 0xff) return { content: bytes, charset: 'utf-16be' };
  return { content: bytes, charset: first === undefined ? undefined : foreignCharsetOf(contentType) };
}

/** Gives a function that decodes one chunk after another. `undefined` ends the text, which must not stop in a character. */
export function strictDecoder(charset: string): (chunk: Buffer | undefined) => string {
  let decoder: TextDecoder;
  try {
    decoder = new TextDecoder(charset, { fatal: true });
  } catch {
    throw new Error(`the body's charset '${charset.slice(0, 40)}' is unknown`);
  }
  const misread = MISREAD[charset.endsWith('ascii') ? 'ascii' : decoder.encoding];
  return (chunk) => {
    try {
      // In streaming mode Node always uses ICU; some releases otherwise read windows-1252 as Latin-1.
      const text = decoder.decode(chunk, { stream: chunk !== undefined });
      if (!misread?.test(text)) return text;
    } catch {
      // Node's own error does not name the charset as the sender did.
    }
    throw new Error(`the body is not valid ${charset} text`);
  };
}
