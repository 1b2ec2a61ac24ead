// Reads what a reply says of its freshness, where http-cache-semantics is more trusting than RFC 9111 allows.
import type { ResponseHeaders } from '@feign-ts/api';
import { parseHttpDate } from '@feign-ts/base';

/** `Date.parse` alone would read `3600` as a year. The second form is that of C's asctime. */
const HTTP_DATE =
  /^[a-z]+(?:, \d\d?[ -][a-z]{3}[ -]\d{2,4} [\d:]{8} (?:GMT|UTC|[+-]\d{4})| [a-z]{3} +\d\d? [\d:]{8} \d{4})$/i;
const DIRECTIVE = /(?:[^,"]|"(?:[^"\\]|\\.)*"?)+/g;
const MAX_AGE = /^max-age\s*(?:=|$)/;
/** A Date header has no fractions of a second, so the reply may have been made this many ms after it. */
const DATE_PRECISION = 1000;

/** Gives the directives of Cache-Control in lower case. A `max-age` that is invalid or contradicts another becomes 0. */
export function directivesOf(headers: ResponseHeaders): string {
  const all = (headers['cache-control']?.toLowerCase().match(DIRECTIVE) ?? []).map((each) =>
    // Quoted text may look like further directives. Only a quoted number matters to us.
    each.trim().replace(/"(\d+)"$|".*/, (_quoted, digits?: string) => digits ?? '_'),
  );
  const ages = new Set(all.filter((each) => MAX_AGE.test(each)).map((each) => /=\s*(\d+)$/.exec(each)?.[1] ?? '0'));
  const maxAge = ages.size === 0 ? [] : [`max-age=${ages.size === 1 ? [...ages][0] : 0}`];
  return [...all.filter((each) => !MAX_AGE.test(each)), ...maxAge].join(', ');
}

/** Gives the headers that date a reply which has just arrived, `delay` ms after it was asked for. */
export function timesOf({ date, expires, age }: ResponseHeaders, delay: number): Record<string, string | undefined> {
  const [madeAt, expiresAt] = [timeOf(date), timeOf(expires)];
  const byDate = madeAt === undefined ? 0 : Date.now() - madeAt - DATE_PRECISION;
  const byAge = 1000 * Number(/^\d+/.exec(age ?? '')?.[0] ?? 0) + delay;
  return {
    age: String(Math.floor(Math.min(Math.max(byDate, byAge) / 1000, 2 ** 31))),
    date: madeAt === undefined ? undefined : new Date(madeAt).toUTCString(),
    // A reply with an invalid Expires has already expired, like one with none.
    expires: expiresAt === undefined ? undefined : new Date(expiresAt).toUTCString(),
  };
}

function timeOf(text = ''): number | undefined {
  return (HTTP_DATE.test(text) && parseHttpDate(text)) || undefined;
}
