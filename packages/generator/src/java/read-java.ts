import type { Choices } from '../model/choices';
import { typesOfMethod, typesOfReply, type ApiModel, type ClientModel } from '../model/contract';
import type { Report } from '../model/report';
import { joinTwins } from '../model/twins';
import { reachedFrom, walk, type Field, type Type } from '../model/types';
import { pascalCase } from '../model/words';
import { addressOf } from './addresses';
import { Constants } from './constants';
import type { Context } from './context';
import { FeignParts } from './feign-parts';
import type { FieldReader } from './fields';
import { documentationOf } from './javadoc';
import { controllerOf, mappedMethodsOf, styleOf, type Style } from './mapped-methods';
import { readMethods } from './methods';
import { createParser } from './parser';
import { Scope } from './scope';
import { Services } from './service/services';
import { SourceTree, type ListedFile } from './source-tree';
import { withNested } from './subtypes';
import type { JavaClass } from './syntax';
import { namesOf, Types } from './types';

const CLIENT_MARKER =
  /@(?:[\w.]*\.)?(?:(?:Reactive)?FeignClient|(?:Http|Get|Post|Put|Patch|Delete)Exchange|RequestLine)\b/;
const ANY_MARKER = new RegExp(`${CLIENT_MARKER.source}|@(?:[\\w.]*\\.)?(?:Rest)?Controller\\b`);

interface Found {
  readonly declaration: JavaClass;
  readonly style: Style;
  /** Whether all of its methods are wanted. */
  readonly isWhole: boolean;
}

export async function readJava(choices: Choices, report: Report, progress: (line: string) => void): Promise<ApiModel> {
  const { source, controllers = false, with: others = [] } = choices.settings;
  const tree = new SourceTree(await createParser(), progress);
  const marked = tree.add(source, controllers ? ANY_MARKER : CLIENT_MARKER);
  for (const folder of others) tree.add(folder);
  const scope = new Scope(tree);
  const shared = { scope, choices, report, constants: new Constants(scope, choices) };
  const services = new Services(tree.all, tree.wireCode, choices);
  const parts = new FeignParts(shared, services);
  // Services that are set up alike share their types.
  const typesByWire = new Map<string, Types>();

  const clients = clientsIn([...marked, ...tree.heirsOf(marked)], scope, choices).flatMap((found): ClientModel[] => {
    const { declaration, style, isWhole } = found;
    const { mappedMethods, missing } = mappedMethodsOf(declaration, style, scope);
    const wanted = mappedMethods.filter(
      ({ methods }) => isWhole || choices.mayWantMethod(declaration.name, methods[0]!.name),
    );
    if (wanted.length === 0 && (!isWhole || (style === 'controller' && missing.length === 0))) return [];
    for (const name of style !== 'controller' || wanted.length === 0 ? missing : [])
      report.note(
        declaration.origin,
        `${declaration.name} lacks the methods of ${name}, which is not in the source. Add its source with --with`,
      );
    const controller = style === 'controller' ? declaration : controllerOf(declaration, scope);
    const address = addressOf(declaration, style, controller && services.ofFile(controller.unit.file), shared);
    const service = services.choose(declaration.unit.file, address.service, controller?.unit.file);
    const context: Context = { ...shared, wire: service.wire };
    const key = JSON.stringify(service.wire);
    if (!typesByWire.has(key))
      typesByWire.set(key, new Types(context, typesByWire.size > 0 ? pascalCase(address.service) : ''));
    const home = style === 'controller' ? services.ofFile(declaration.unit.file) : undefined;
    const unwraps = style !== 'controller' && parts.read(declaration);
    const methods = readMethods(wanted, { service, controller, unwraps, types: typesByWire.get(key)!, context });
    return [
      {
        names: namesOf(declaration),
        origin: declaration.origin,
        methods: methods.filter(
          ({ name, sourceName }) => isWhole || choices.wantsMethod(declaration.name, name, sourceName!),
        ),
        ...address,
        controller: home && {
          isNamed: address.service === home.name,
          mayHavePrefix: home.hasRemoteKeys && !home.basePath,
        },
        ...documentationOf([declaration], shared.constants),
      },
    ];
  });
  const all = [...typesByWire.values()];
  for (const types of all) types.fill();
  const presences = new Map(all.flatMap(({ classes }) => [...classes.fields.presences]));
  const roots = clients.flatMap(({ methods }) => methods.flatMap(typesOfMethod));
  if (all.length > 1) joinTwins(roots, [...reachedFrom(roots)], (field) => presences.get(field)?.when);
  settlePresences(clients, presences, new Map(all.flatMap(({ classes }) => [...classes.fields.oneWay])));
  services.tell(report);
  return { clients, extraTypes: [], marksRequired: false };
}

/** Parses only the files that `only` may mean. A pattern that names no client may name a method of any. */
function clientsIn(files: readonly ListedFile[], scope: Scope, choices: Choices): Found[] {
  const readAll = (wanted: readonly ListedFile[]): Found[] =>
    wanted
      .flatMap(({ file }) => withNested(scope.tree.unitOf(file).classes))
      .flatMap((declaration) => {
        const style = styleOf(declaration, scope, choices.settings.controllers === true);
        return style ? { declaration, style, isWhole: choices.wants(declaration.name, declaration.fullName) } : [];
      });
  const named = readAll(files.filter(({ names }) => choices.mayWant(names)));
  return choices.methodPatterns.length > 0 ? readAll(files) : named;
}

/**
 * Makes fields required: a primitive is always in a reply, and a validated field must be in a request. In a class that
 * is both sent and received, they stay optional.
 */
function settlePresences(
  clients: readonly ClientModel[],
  presences: FieldReader['presences'],
  oneWay: FieldReader['oneWay'],
): void {
  const methods = clients.flatMap((client) => client.methods);
  const fieldsFrom = (roots: readonly Type[]): Set<Field> =>
    new Set(
      [...reachedFrom(roots)]
        .flatMap(({ type }) => [...walk(type)])
        .flatMap((part) => (part.kind === 'object' ? part.fields : [])),
    );
  const sent = fieldsFrom(methods.flatMap(({ parameters }) => parameters.map(({ type }) => type)));
  const received = fieldsFrom(methods.flatMap(({ reply }) => typesOfReply(reply)));
  for (const [field, { only, note }] of oneWay) {
    if (sent.has(field) && received.has(field)) note();
    else if (!(only === 'sent' ? sent : received).has(field)) Object.assign(field, { isHidden: true });
  }
  for (const [field, { when, type }] of presences) {
    if (oneWay.has(field) && sent.has(field) && received.has(field)) continue;
    if (when === 'both' || !(when === 'sent' ? received : sent).has(field))
      Object.assign(field, { type, isOptional: false });
    else Object.assign(field, { alwaysWhen: when });
  }
}
