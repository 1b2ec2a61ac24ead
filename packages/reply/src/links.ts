import { ArgumentError, type ResponseHeaders } from '@feign-ts/api';
import { isRecord } from '@feign-ts/base';

const LINK = /<([^<>]*)>((?:"(?:[^"\\]|\\.)*"|[^,"<])*)/g;
const PARAMETER = /;\s*([^\s=;]+)\s*(?:=\s*(?:"((?:[^"\\]|\\.)*)"|([^\s;]*)))?/g;

/** The targets of a reply's `Link` header (RFC 8288) by relation, such as `next`, as they are written. The first of each counts. */
export function linksOf(headers: ResponseHeaders | Headers): Readonly<Record<string, string | undefined>> {
  // A wrong argument must throw, because a result without links would look like the last page.
  if (!isRecord(headers as unknown) || isRecord((headers as { headers?: unknown }).headers))
    throw new ArgumentError("linksOf needs a reply's headers, as in linksOf(reply.headers)");
  const header =
    typeof headers.get === 'function'
      ? headers.get('link')
      : Object.entries(headers)
          .find(([name]) => /^link$/i.test(name))?.[1]
          ?.toString();
  const links = new Map<string, string>();
  for (const [, target, rest] of (header ?? '').matchAll(LINK)) {
    const parameters = Array.from(
      rest!.matchAll(PARAMETER),
      ([, name, quoted, bare]) => [name!.toLowerCase(), quoted ?? bare ?? ''] as const,
    );
    // A link with an `anchor` is about another resource.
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
