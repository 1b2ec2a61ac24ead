// The parts of HAR 1.2 that we write and read. A name with an underscore is our own, as the format allows.

export interface Pair {
  readonly name: string;
  readonly value: string;
}

export interface Content {
  readonly size?: number;
  readonly mimeType?: string;
  readonly text?: string;
  readonly encoding?: string;
  readonly comment?: string;
  /** The stream had not come to its end. */
  readonly _isCut?: boolean;
}

export interface PostData {
  readonly mimeType?: string;
  readonly text?: string;
  readonly params?: readonly Partial<Pair>[];
  readonly comment?: string;
  readonly _encoding?: string | undefined;
  /** The body was not kept, so any fits. */
  readonly _isLeftOut?: boolean;
}

export interface Entry {
  readonly request: { readonly method: string; readonly url: string; readonly postData?: PostData | undefined };
  readonly response: {
    /** It is 0, or less, where no reply came. */
    readonly status: number;
    readonly headers?: readonly Pair[];
    readonly content?: Content;
  };
  readonly _service?: string;
  /** Set if the request differs from an earlier one only in what is masked. See `variantOf`. */
  readonly _variant?: string | undefined;
  /** The part of the path that belongs to the instance's address. */
  readonly _basePath?: string | undefined;
}

/** Gives what stands before each part's content, and that content, with a character for each byte. */
export function partsOf(
  bytes: Buffer,
  contentType: string | undefined,
): { head: string; name: string; content: string }[] | undefined {
  const [, boundary] = /^\s*multipart\/.*;\s*boundary="?([^";]+)/is.exec(contentType ?? '') ?? [];
  if (boundary === undefined) return undefined;
  return `\r\n${bytes.toString('latin1')}`
    .split(`\r\n--${boundary}`)
    .slice(1, -1)
    .map((part) => {
      const start = part.indexOf('\r\n\r\n') + 4;
      const head = `--${boundary}${part.slice(0, start)}`;
      const name = Buffer.from(/;\s*name="([^"]*)/i.exec(head)?.[1] ?? '', 'latin1').toString();
      return { head, name, content: part.slice(start) };
    });
}
