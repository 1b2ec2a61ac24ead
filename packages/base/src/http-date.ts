const ASCTIME = /^[a-z]{3} [a-z]{3} [ \d]?\d \d\d:\d\d:\d\d \d{4}$/i;

/** Reads any of HTTP's three date formats, and gives the time in ms. Gives NaN if the text is not a date. */
export function parseHttpDate(text = ''): number {
  // This format names no zone and means GMT, but Date would read it as local time.
  return Date.parse(ASCTIME.test(text) ? `${text} GMT` : text);
}
