import type { Choices } from '../model/choices';
import type { Report } from '../model/report';
import type { Node } from './document';
import type { Operation } from './operation';

/** The host is left to the runtime's options, so that no generated client calls an address by itself. */
export function basePathOf({ node, documents, choices, omit }: Operation, item: Node): string {
  const { root } = documents.first;
  const holder = [node, item].find((each) => each.parts('servers').length > 0) ?? root;
  const [usual, own] = [serverOf(root.at('servers').at('0')), serverOf(holder.at('servers').at('0'))];
  if (own.origin && own.origin !== usual.origin)
    omit(node, `the description names another server, ${own.origin}. Call it through withOptions(client, { url })`);
  const isUsual = own.origin === usual.origin && own.path === usual.path;
  return (isUsual ? (choices.settings.basePath ?? root.text('basePath') ?? own.path) : own.path)
    .replace(/\/+$/, '')
    .replace(/^(?:\.{1,2}(?:\/|$))+/, '')
    .replace(/[{}]/g, encodeURIComponent);
}

/** Notes that the path of every method is one of several that the description's servers allow. */
export function noteServers(root: Node, { settings }: Choices, report: Report): void {
  const servers = root.parts('servers');
  if (settings.basePath !== undefined || servers.length === 0) return;
  const [path, ...others] = servers.map((server) => serverOf(server).path.replace(/\/+$/, ''));
  const hasVariable = /\{/.test(servers[0]!.text('url')?.replace(/^[^/]*\/\/[^/]*|^\{[^{}]*\}/, '') ?? '');
  if (hasVariable || others.some((each) => each !== path))
    report.note(
      servers[0]!,
      `every path starts with '${path || '/'}', as on the first server${hasVariable ? " with its variables' defaults" : ''}. For another start, use --base-path`,
    );
}

/** The origin and the path of a server, with its variables' defaults. */
function serverOf(server: Node): { origin: string; path: string } {
  const url = (server.text('url') ?? '').replace(
    /\{([^{}]*)\}/g,
    (_all, name: string) => server.at('variables').at(name).text('default') ?? '',
  );
  const [, origin = '', path = ''] =
    /^((?:[a-z]*:)?\/\/[^/]*|[\w-]+(?:\.[\w-]+)*:\d+|[\w-]+(?:\.[\w-]+)+(?=\/|$))?([^?#]*)/i.exec(url)!;
  return { origin: origin.replace(/(?<=\/\/).*@/, ''), path };
}
