// Lists the operations of a description, and picks those that `only` asks for.
import type { Choices } from '../model/choices';
import { isMethodName } from '../model/method-names';
import { Report } from '../model/report';
import { camelCase, pascalCase, unique } from '../model/words';
import type { Node } from './document';
import { following, type Documents } from './documents';
import type { SchemaGraph } from './schema-graph';

const VERBS = /^(?:get|put|post|delete|options|head|patch|trace|query)$/;

export interface ListedOperation {
  /** The operation as it is written, which may be a `$ref`. */
  readonly entry: Node;
  readonly node: Node;
  readonly item: Node;
  readonly path: string;
  readonly verb: string;
  readonly id: string | undefined;
  readonly name: string;
  /** For each of its tags, the name that its method has in that client. */
  readonly names: ReadonlyMap<string, string>;
}

export function clientNameOf(tag: string): string {
  return `${pascalCase(tag, 'Default')}Client`;
}

export function listOperations(
  documents: Documents,
  graph: SchemaGraph,
  choices: Choices,
  report: Report,
): ListedOperation[] {
  const { root } = documents.first;
  const paths = report
    .method('Every operation', root.at('paths'), () => following(() => documents.follow(root.at('paths')).parts()))
    .flat()
    .filter(({ key }) => !key.startsWith('x-'));
  const all = paths.flatMap((written) => {
    const item = graph.follow(written);
    return item ? operationsIn(item, written.key, graph) : [];
  });
  for (const { names } of all) for (const tag of names.keys()) choices.wants(tag, clientNameOf(tag));
  // A path that cannot be read may hold a wanted operation, unless each of those is named.
  const exact = choices.methodPatterns.filter((pattern) => !pattern.includes('*'));
  const notes = exact.length === choices.settings.only?.length ? new Report() : report;
  for (const written of paths)
    notes.method(`The path ${written.key}`, written, () => following(() => documents.follow(written)));
  return all;
}

function operationsIn(item: Node, path: string, graph: SchemaGraph): ListedOperation[] {
  const usual = item.parts().filter(({ key }) => VERBS.test(key));
  return [...usual, ...item.parts('additionalOperations')].map((entry, index) => {
    const node = graph.follow(entry) ?? entry;
    const id = node.text('operationId');
    const name =
      camelCase(id ?? '', '').replace(/^_$/, '') ||
      camelCase(`${entry.key.toLowerCase()} ${path.replaceAll('{', 'by ')}`);
    const tags = node.parts('tags').map(({ value }) => String(value));
    const names = new Map((tags.length > 0 ? tags : ['default']).map((tag) => [tag, name]));
    return {
      entry,
      node,
      item,
      path,
      verb: index < usual.length ? entry.key.toUpperCase() : entry.key,
      id,
      name,
      names,
    };
  });
}

/** Keeps the wanted operations, each with only the tags under which it is wanted. */
export function picked(
  all: readonly ListedOperation[],
  choices: Choices,
  mayStream: (operation: ListedOperation) => boolean,
): readonly ListedOperation[] {
  if (!choices.settings.only) return all;
  const taken = new Map<string, Set<string>>();
  return all.flatMap((operation) => {
    const { id, name: wish } = operation;
    const streams = choices.methodPatterns.length > 0 && mayStream(operation);
    const names = [...operation.names.keys()].flatMap((tag) => {
      // Names are numbered before picking, so that a method is called the same whatever else is generated.
      const name = unique(
        isMethodName(wish) ? wish : `${wish}_`,
        taken.get(tag) ?? taken.set(tag, new Set()).get(tag)!,
      );
      const client = clientNameOf(tag);
      // This is asked even in a wanted client, or a pattern for one of its methods would count as a typo.
      const isNamed = choices.wantsMethod(client, name, ...(id ? [id] : []), ...(streams ? [`${name}Stream`] : []));
      return isNamed || choices.wants(tag, client) ? [[tag, name] as const] : [];
    });
    return names.length > 0 ? { ...operation, names: new Map(names) } : [];
  });
}
