/** Gives `text/html` for `Text/HTML; charset=utf-8`, and an empty string if there is no Content-Type. */
export function mediaTypeOf(contentType: string | undefined): string {
  if (contentType === undefined) return '';
  const last = contentType.includes(',') ? lastOf(contentType) : contentType;
  const end = last.indexOf(';');
  return (end < 0 ? last : last.slice(0, end)).trim().toLowerCase();
}

export function isJson(mediaType: string): boolean {
  return mediaType === 'application/json' || mediaType.endsWith('+json') || mediaType === 'text/json';
}

/** Every reply is asked this, so the usual type is ruled out before any parsing. */
export function isHtml(contentType: string | undefined): boolean {
  return contentType !== 'application/json' && mediaTypeOf(contentType) === 'text/html';
}

export function isText(mediaType: string): boolean {
  return /^text\/|[/+-](?:xml|json|ndjson|yaml|javascript|urlencoded|graphql)$/.test(mediaType);
}

/** Gives the declared charset in lower case, or `undefined` if it is UTF-8 or is not declared. */
export function foreignCharsetOf(contentType: string | undefined): string | undefined {
  if (!contentType?.includes(';')) return undefined;
  const charset = /;\s*charset\s*=\s*["']?([^\s;,"']+)/i.exec(contentType)?.[1]?.toLowerCase();
  return charset === 'utf-8' || charset === 'utf8' ? undefined : charset;
}

/** A proxy may have joined a repeated header with commas. Browsers go by its last value. */
function lastOf(contentType: string): string {
  return (
    contentType
      .replace(/"[^"]*"/g, '')
      .split(',')
      .findLast((each) => /^\s*[\w.+-]+\//.test(each)) ?? contentType
  );
}
