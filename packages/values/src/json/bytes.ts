const QUOTE = 0x22;
const BACKSLASH = 0x5c;

/** The index of the quote that closes the string which opens at `start`. */
export function endOfString(bytes: Buffer, start: number): number {
  let at = start + 1;
  for (const { length } = bytes; at < length; at++) {
    const byte = bytes[at];
    if (byte === QUOTE) break;
    if (byte === BACKSLASH) at++;
  }
  return at;
}
