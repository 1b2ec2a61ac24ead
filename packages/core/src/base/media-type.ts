/** `text/html` for `Text/HTML; charset=utf-8`; empty for none. */
export function mediaTypeOf(contentType: string | undefined): string {
  if (contentType === undefined) return '';
  const end = contentType.indexOf(';');
  return (end < 0 ? contentType : contentType.slice(0, end)).trim().toLowerCase();
}

export function isJson(mediaType: string): boolean {
  return mediaType === 'application/json' || mediaType.endsWith('+json') || mediaType === 'text/json';
}

export function isText(mediaType: string): boolean {
  return /^text\/|[/+-](?:xml|json|ndjson|yaml|javascript|urlencoded|graphql)$/.test(mediaType);
}

/** In lower case, and `undefined` for UTF-8 or none. */
export function foreignCharsetOf(contentType: string | undefined): string | undefined {
  if (!contentType?.includes(';')) return undefined;
  const charset = /;\s*charset\s*=\s*["']?([^\s;"']+)/i.exec(contentType)?.[1]?.toLowerCase();
  return charset === 'utf-8' || charset === 'utf8' ? undefined : charset;
}
