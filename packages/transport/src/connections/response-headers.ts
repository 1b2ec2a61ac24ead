import type { ResponseHeaders } from '@feign-ts/core';
import { headerNameToString } from './undici';

export function parseResponseHeaders(raw: readonly (Buffer | string)[]): ResponseHeaders {
  const headers: Record<string, string | string[]> = {};
  for (let at = 0; at < raw.length; at += 2) {
    const name = headerNameToString(raw[at]!);
    const value = raw[at + 1]!.toString('latin1');
    if (name === 'set-cookie') ((headers[name] ??= []) as string[]).push(value);
    else if (typeof headers[name] === 'string') headers[name] += `, ${value}`;
    else if (name !== ':status') headers[name] = value;
  }
  return headers as ResponseHeaders;
}
