const ASCTIME = /^[a-z]{3} [a-z]{3} [ \d]?\d \d\d:\d\d:\d\d \d{4}$/i;

/** Any of HTTP's three forms of a date, in ms; NaN for none. */
export function parseHttpDate(text = ''): number {
  // This form names no zone and means GMT, where Date would take it for local time.
  return Date.parse(ASCTIME.test(text) ? `${text} GMT` : text);
}
