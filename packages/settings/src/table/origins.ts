import { unawaited } from '@feign-ts/base';

const PATTERN = /^(?:(https?):\/\/)?(\*\.)?([^\s/\\?#@*{}]+)\/?$/i;

export const NO_ORIGIN = (): boolean => false;

/** Throws if the text is no origin, with or without `*.` for subdomains. Without a scheme it means https. */
export function originMatcher(pattern: string): (origin: string) => boolean {
  const [, scheme = 'https', wildcard, host] = PATTERN.exec(pattern) ?? [];
  if (!host || !URL.canParse(`${scheme}://${host}`))
    throw new Error("write an origin such as 'https://api.example.com' or 'https://*.example.com', with no path");
  const url = new URL(`${scheme}://${host}`);
  if (!wildcard) return (origin) => origin === url.origin;
  const [start, end] = [`${url.protocol}//`, `.${url.host}`];
  return (origin) => origin.startsWith(start) && origin.endsWith(end) && origin.length > start.length + end.length;
}

/**
 * A user's function gets an origin as `URL` writes it. Only `true` allows it, so that a promise cannot allow
 * everything.
 */
export function toOriginRule(
  allowed: readonly string[] | ((origin: string) => unknown) = [],
): (origin: string) => boolean {
  if (Array.isArray(allowed) && allowed.length === 0) return NO_ORIGIN;
  if (typeof allowed === 'function') return (origin) => unawaited(allowed(origin)) === true;
  const matchers = allowed.map(originMatcher);
  return (origin) => matchers.some((fits) => fits(origin));
}
