import type { Choices } from '../model/choices';
import type { ApiModel, ClientModel, MethodModel } from '../model/contract';
import { InputError, Report } from '../model/report';
import { kebabCase } from '../model/words';
import { credentialDocs, credentialSummary, howToGive } from './credentials';
import type { Node } from './document';
import { Documents, following } from './documents';
import { mediaTypesOf } from './media';
import { listOf, MAX_NAMES, Omissions } from './omissions';
import type { Operation } from './operation';
import { clientNameOf, listOperations, picked, type ListedOperation } from './picking';
import { readMethods } from './read-method';
import { SchemaGraph } from './schema-graph';
import { Schemas } from './schemas';
import { requirementOf, schemesOf, type Requirement } from './security';
import { noteServers } from './servers';
import { looksLikeSpringdoc, reword } from './springdoc-rewording';
import { mayAlsoStream } from './streams';

/** An operation's one or two methods, under the name that they have in one client. */
interface Member {
  readonly name: string;
  readonly methods: readonly MethodModel[];
  readonly security: Requirement;
}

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
  const { springdoc, source } = choices.settings;
  const isSpringdoc = springdoc ?? looksLikeSpringdoc(root, source);
  if (isSpringdoc) {
    reword(root, new SchemaGraph(documents));
    report.summary.add(
      `The description is ${springdoc ? "taken for springdoc's, by --springdoc" : "springdoc's"}, so it is read as Spring behaves.${springdoc ? '' : ' If it is not, give --no-springdoc.'}`,
    );
    report.summary.add(
      'It does not say how Jackson is set up. Names are taken as they stand unless you give --naming, and each time as an Instant unless you give --dates. The Java source says both.',
    );
  }
  // Reading is synchronous. So each pass collects the URLs that it lacks, they are downloaded, and a new pass starts.
  const mayDownload = [choices.settings.source, ...(choices.settings.allowRefs ?? [])].some((place) =>
    /^https?:/i.test(place),
  );
  while (mayDownload && (readAll(documents, choices, new Report(), isSpringdoc), documents.wanted.size > 0))
    await documents.downloadWanted();
  return readAll(documents, choices, report, isSpringdoc);
}

function readAll(documents: Documents, choices: Choices, report: Report, isSpringdoc: boolean): ApiModel {
  const { root } = documents.first;
  const { name, only } = choices.settings;
  const schemas = new Schemas(documents, choices, report, isSpringdoc);
  const shared = { documents, schemas, choices, report };
  const omissions = new Omissions();
  const byTag = new Map<string, Member[]>();
  const all = listOperations(documents, schemas.graph, choices, report);
  const mayStream = ({ node }: ListedOperation): boolean =>
    mayAlsoStream(node, mediaTypesOf(node, root, 'produces'), schemas);
  for (const listed of picked(all, choices, mayStream)) {
    const { entry, item, path, verb } = listed;
    const read = (): Omit<Member, 'name'> => {
      const operation = operationOf(listed, shared, omissions);
      return { methods: readMethods(operation, item, path), security: operation.security };
    };
    for (const member of report.method(`${listed.name} (${verb} ${path})`, entry, () => following(read))) {
      for (const [tag, name] of listed.names)
        (byTag.get(tag) ?? byTag.set(tag, []).get(tag)!).push({ ...member, name });
    }
  }
  omissions.addTo(report);
  noteServers(root, choices, report);
  if (!only) noteUnread(root, report);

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
  const clients = Array.from(byTag, ([tag, members]) =>
    clientOf(tag, members, described.get(tag)?.text('description'), root, service),
  );
  const needs = Array.from(
    byTag,
    ([tag, members]) => [clientNameOf(tag), members.map((each) => each.security)] as const,
  );
  const summary = credentialSummary(needs, service);
  // Many descriptions define a scheme and forget to apply it.
  for (const written of summary.length > 0 || only ? [] : schemesOf(root).parts()) {
    const credential = { name: written.key, scheme: schemas.graph.follow(written), scopes: [] };
    summary.push(`No operation asks for ${written.key}, but the service may. ${howToGive(credential, service)}`);
  }
  for (const line of summary) report.summary.add(line);
  return { clients, extraTypes, marksRequired: !isSpringdoc };
}

function clientOf(
  tag: string,
  members: readonly Member[],
  doc: string | undefined,
  root: Node,
  service: string,
): ClientModel {
  const credentials = credentialDocs(
    members.map(({ security }) => security),
    service,
  );
  const methods = members.flatMap(({ name, methods: [whole, streaming] }, index): MethodModel[] => {
    const first = { ...whole!, name, doc: paragraphs(whole!.doc, credentials.methods[index]) };
    return streaming ? [first, { ...streaming, doc: first.doc, streamOf: first }] : [first];
  });
  return {
    names: [clientNameOf(tag)],
    origin: root,
    service: service.replaceAll('${', '\\${'),
    methods,
    doc: paragraphs(doc, credentials.client),
  };
}

function paragraphs(...texts: (string | undefined)[]): string | undefined {
  return texts.filter(Boolean).join('\n\n') || undefined;
}

/** Notes the operations that stand outside `paths`. */
function noteUnread(root: Node, report: Report): void {
  const hooks = [...root.parts('webhooks'), ...root.parts('x-webhooks')];
  const names = listOf(
    hooks.map(({ key }) => key),
    MAX_NAMES,
  );
  if (hooks[0])
    report.note(
      hooks[0],
      `${names}: a webhook gets no method, since the service makes that call. Serve it with a route of your own`,
    );
  if (root.parts('x-ms-paths').length > 0)
    report.note(root.at('x-ms-paths'), 'the operations in x-ms-paths get no methods. Move them to paths');
}

function operationOf(
  { entry, item, verb, name }: ListedOperation,
  shared: Pick<Operation, 'documents' | 'schemas' | 'choices' | 'report'>,
  omissions: Omissions,
): Operation {
  const { documents, schemas } = shared;
  const { root } = documents.first;
  const node = documents.follow(entry);
  const all = [...item.parts('parameters'), ...node.parts('parameters')].map((each) => documents.follow(each));
  return {
    ...shared,
    node,
    verb,
    name,
    parameters: [...new Map(all.map((each) => [`${each.text('in')} ${each.text('name')}`, each])).values()],
    consumes: mediaTypesOf(node, root, 'consumes'),
    produces: mediaTypesOf(node, root, 'produces'),
    security: requirementOf(node, root, schemas.graph),
    omit: (origin, text) => omissions.add(origin, text, entry, name),
  };
}
