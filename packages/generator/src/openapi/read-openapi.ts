import { joinPaths } from '@feign-ts/request';
import { checked } from '../model/checks';
import type { Choices } from '../model/choices';
import type { ApiModel, ClientModel, MethodModel } from '../model/contract';
import { InputError, LeftOut, Report } from '../model/report';
import { camelCase, kebabCase, pascalCase } from '../model/words';
import { documentationOf } from './definitions';
import type { Node } from './document';
import { BrokenRef, Documents } from './documents';
import type { Operation } from './operation';
import { readParameters } from './parameters';
import { readRequestBody } from './request-body';
import { readResponses } from './responses';
import { Schemas } from './schemas';

const VERBS = /^(?:get|put|post|delete|options|head|patch|trace|query)$/;

export async function readOpenApi(choices: Choices, report: Report): Promise<ApiModel> {
  const documents = await Documents.open(choices.settings);
  const { root, label } = documents.first;
  const version = root.text('openapi') ?? root.text('swagger');
  if (version === undefined)
    throw new InputError(`${label}: this is not an OpenAPI description, since it has neither 'openapi' nor 'swagger'`);
  if (!/^[23](?:\.|$)/.test(version))
    throw new InputError(
      `${label}: only OpenAPI 3 and Swagger 2 can be read, and this is version ${version.slice(0, 20)}`,
    );
  // Reading is synchronous. So each pass collects the URLs that it lacks, they are downloaded, and a new pass starts.
  const mayDownload = [choices.settings.source, ...(choices.settings.allowRefs ?? [])].some((place) =>
    /^https?:/i.test(place),
  );
  while (mayDownload && (readAll(documents, choices, new Report()), documents.wanted.size > 0))
    await documents.downloadWanted();
  return readAll(documents, choices, report);
}

function readAll(documents: Documents, choices: Choices, report: Report): ApiModel {
  const { root } = documents.first;
  const { name, only } = choices.settings;
  const schemas = new Schemas(documents, choices, report);
  const shared = { documents, schemas, choices, report };
  const byTag = new Map<string, MethodModel[]>();
  const paths = report
    .method('Every operation', root.at('paths'), () => following(() => documents.follow(root.at('paths')).parts()))
    .flat();
  for (const written of paths.filter(({ key }) => !key.startsWith('x-'))) {
    for (const item of report.method(`The path ${written.key}`, written, () =>
      following(() => documents.follow(written)),
    )) {
      for (const entry of item.parts().filter(({ key }) => VERBS.test(key))) {
        const node = schemas.graph.follow(entry) ?? entry;
        const given = node.parts('tags').map(({ value }) => String(value));
        const tags = [...new Set(given.length > 0 ? given : ['default'])].filter((tag) =>
          choices.wants(tag, clientNameOf(tag)),
        );
        if (tags.length === 0) continue;
        const verb = entry.key.toUpperCase();
        const methodName =
          camelCase(node.text('operationId') ?? '', '').replace(/^_$/, '') ||
          camelCase(`${entry.key} ${written.key.replaceAll('{', 'by ')}`);
        const read = (): MethodModel =>
          following(() =>
            readMethod(operationOf(documents.follow(entry), item, verb, methodName, shared), item, written.key),
          );
        for (const method of report.method(`${methodName} (${verb} ${written.key})`, entry, read)) {
          for (const tag of tags) (byTag.get(tag) ?? byTag.set(tag, []).get(tag)!).push(method);
        }
      }
    }
  }
  for (const hook of only ? [] : [...root.parts('webhooks'), ...root.parts('x-webhooks')])
    report.note(hook, `the webhook ${hook.key} gets no method: the service makes that call, and not its client`);

  schemas.definitions.fill();
  const unreached = only
    ? []
    : schemas.graph.components
        .flatMap((each) => schemas.graph.follow(each) ?? [])
        .filter((each) => !schemas.definitions.has(each));
  // The `envelope` option removes the wrapper from replies, so no type is generated for an unused wrapper.
  const kept = unreached.filter(
    (each) =>
      !choices.settings.envelope || !schemas.definitions.nameOf(each).startsWith(choices.settings.envelope.type),
  );
  const extraTypes = kept
    .map((each) => schemas.definitions.typeOf(each, 'received'))
    .flatMap((type) => (type.kind === 'named' ? type.definition : []));
  schemas.definitions.fill();
  const service = name ?? (kebabCase(root.at('info').text('title') ?? '') || 'api');
  const described = new Map(root.parts('tags').map((tag) => [tag.text('name'), tag]));
  const clients = Array.from(byTag, ([tag, methods]): ClientModel => ({
    names: [clientNameOf(tag)],
    origin: root,
    service: service.replaceAll('${', '\\${'),
    methods,
    doc: described.get(tag)?.text('description'),
  }));
  return { clients, extraTypes };
}

function clientNameOf(tag: string): string {
  return `${pascalCase(tag, 'Default')}Client`;
}

function following<T>(read: () => T): T {
  try {
    return read();
  } catch (error) {
    throw error instanceof BrokenRef ? new LeftOut(error.message) : error;
  }
}

function operationOf(
  node: Node,
  item: Node,
  verb: string,
  name: string,
  shared: Pick<Operation, 'documents' | 'schemas' | 'choices' | 'report'>,
): Operation {
  const { documents } = shared;
  const { root } = documents.first;
  const all = [...item.parts('parameters'), ...node.parts('parameters')].map((each) => documents.follow(each));
  const parameters = [...new Map(all.map((each) => [`${each.text('in')} ${each.text('name')}`, each])).values()];
  const typesOf = (key: string): string[] | undefined =>
    root.get('swagger') === undefined
      ? undefined
      : (node.at(key).exists ? node : root).parts(key).map(({ value }) => String(value));
  return { ...shared, node, verb, name, parameters, consumes: typesOf('consumes'), produces: typesOf('produces') };
}

function readMethod(operation: Operation, item: Node, path: string): MethodModel {
  const { node, verb, name } = operation;
  const { template, parameters } = readParameters(operation, path);
  const body = readRequestBody(operation);
  return checked({
    name,
    origin: node,
    verb,
    path: joinPaths(basePathOf(operation, item), template) || '/',
    parameters: body ? [...parameters, body.parameter] : parameters,
    takesObject: true,
    consumes: body?.consumes,
    ...readResponses(operation),
    ...documentationOf(node),
  });
}

/** The host is left to the runtime's options, so that no generated client calls an address by itself. */
function basePathOf({ node, documents, choices, report, name }: Operation, item: Node): string {
  const { root } = documents.first;
  const [usual, own] = [root, [node, item].find((each) => each.parts('servers').length > 0) ?? root].map(serverOf) as [
    string[],
    string[],
  ];
  if (own[0] && own[0] !== usual[0])
    report.note(node, `${name} has a server of its own, ${own[0]}. Call it through withOptions(client, { url })`);
  const path = own.join() === usual.join() ? (choices.settings.basePath ?? root.text('basePath') ?? own[1]!) : own[1]!;
  return path
    .replace(/\/+$/, '')
    .replace(/^(?:\.{1,2}(?:\/|$))+/, '')
    .replace(/[{}]/g, encodeURIComponent);
}

/** The origin and the path of the first server, with its variables' defaults. */
function serverOf(holder: Node): string[] {
  const server = holder.at('servers').at('0');
  const url = (server.text('url') ?? '').replace(
    /\{([^{}]*)\}/g,
    (_all, name: string) => server.at('variables').at(name).text('default') ?? '',
  );
  const [, origin = '', path = ''] =
    /^((?:[a-z]*:)?\/\/[^/]*|[\w-]+(?:\.[\w-]+)*:\d+|[\w-]+(?:\.[\w-]+)+(?=\/|$))?([^?#]*)/i.exec(url)!;
  return [origin.replace(/(?<=\/\/).*@/, ''), path];
}
