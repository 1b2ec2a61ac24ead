import type { ResponseHeaders } from '../api/messages';

const LINK = /<([^<>]*)>((?:"(?:[^"\\]|\\.)*"|[^,"<])*)/g;
const PARAMETER = /;\s*([^\s=;]+)\s*(?:=\s*(?:"((?:[^"\\]|\\.)*)"|([^\s;]*)))?/g;

/** The targets of a reply's `Link` header (RFC 8288) by relation, such as `next`, as they are written. The first of each counts. */
export function linksOf(headers: ResponseHeaders | Headers): Readonly<Record<string, string | undefined>> {
  const header = typeof headers.get === 'function' ? headers.get('link') : (headers as ResponseHeaders).link;
  const links = new Map<string, string>();
  for (const [, target, rest] of (header ?? '').matchAll(LINK)) {
    const parameters = Array.from(
      rest!.matchAll(PARAMETER),
      ([, name, quoted, bare]) => [name!.toLowerCase(), quoted ?? bare ?? ''] as const,
    );
    // A link with an anchor is another resource's.
    if (parameters.some(([name]) => name === 'anchor')) continue;
    const relations =
      parameters
        .find(([name]) => name === 'rel')?.[1]
        .toLowerCase()
        .match(/\S+/g) ?? [];
    for (const relation of relations) if (!links.has(relation)) links.set(relation, target!.trim());
  }
  return Object.fromEntries(links);
}
