import { dirname, resolve, sep } from 'node:path';
import { checked } from '../model/checks';
import type { Choices } from '../model/choices';
import { typesOfReply, type ApiModel, type ClientModel, type MethodModel } from '../model/contract';
import { LeftOut, type Report } from '../model/report';
import { reachedFrom, walk, type Field, type Type } from '../model/types';
import { capitalized, kebabCase } from '../model/words';
import { Constants } from './constants';
import type { Context } from './context';
import { documentationOf, readJavadoc } from './javadoc';
import { mappedMethodsOf, styleOf, type MappedMethod, type Style } from './mapped-methods';
import { ParameterReader } from './parameters';
import { createParser } from './parser';
import { readReply } from './replies';
import { originOf, routeOf } from './routes';
import { Scope } from './scope';
import { SourceTree } from './source-tree';
import { withNested } from './subtypes';
import { annotationOf, type JavaClass } from './syntax';
import { namesOf, Types } from './types';
import { withAllVariables } from './variables';

const CLIENT_MARKER =
  /@(?:[\w.]*\.)?(?:(?:Reactive)?FeignClient|(?:Http|Get|Post|Put|Patch|Delete)Exchange|RequestLine)\b/;
const ANY_MARKER = new RegExp(`${CLIENT_MARKER.source}|@(?:[\\w.]*\\.)?(?:Rest)?Controller\\b`);

export async function readJava(choices: Choices, report: Report, progress: (line: string) => void): Promise<ApiModel> {
  const { source, controllers = false, with: others = [] } = choices.settings;
  const tree = new SourceTree(await createParser(), progress);
  const marked = tree.add(source, controllers ? ANY_MARKER : CLIENT_MARKER);
  for (const folder of others) tree.add(folder);
  const scope = new Scope(tree);
  const context: Context = { scope, choices, report, constants: new Constants(scope, choices) };
  const types = new Types(context);

  const clients: ClientModel[] = [];
  for (const { file } of [...marked, ...tree.heirsOf(marked)].filter(({ names }) => choices.mayWant(names))) {
    for (const declaration of withNested(tree.unitOf(file).classes)) {
      const style = styleOf(declaration, scope, controllers);
      if (style && choices.wants(declaration.name, declaration.fullName))
        clients.push(readClient(declaration, style, types, context));
    }
  }
  types.fill();
  settlePresences(clients, types);
  return { clients, extraTypes: [] };
}

function readClient(declaration: JavaClass, style: Style, types: Types, context: Context): ClientModel {
  const { report, scope, constants } = context;
  const { mappedMethods, missing } = mappedMethodsOf(declaration, style, scope);
  if (style !== 'controller' || mappedMethods.length === 0) {
    for (const name of missing)
      report.note(
        declaration.origin,
        `${declaration.name} lacks the methods of ${name}, which is not in the source. Add its source with --with`,
      );
  }
  const methods = mappedMethods.flatMap((mapped) => {
    const { name, origin } = mapped.methods[0]!;
    return report.method(`${declaration.name}.${name}`, origin, () => readMethod(mapped, types, context));
  });
  return {
    names: namesOf(declaration),
    origin: declaration.origin,
    methods: withDistinctNames(methods),
    ...addressOf(declaration, style, context),
    ...documentationOf([declaration], constants),
  };
}

function addressOf(
  declaration: JavaClass,
  style: Style,
  { constants, choices, report }: Context,
): Pick<ClientModel, 'service' | 'url' | 'contextId'> {
  const annotation = annotationOf(declaration, 'FeignClient', 'ReactiveFeignClient');
  const attribute = (...names: string[]): string | undefined => {
    try {
      const text = constants.text(annotation, ...names);
      if (text?.includes('#{')) throw new LeftOut('it is a Spring expression (#{...}), which only Java can evaluate');
      return text;
    } catch (error) {
      if (!(error instanceof LeftOut)) throw error;
      report.note(
        declaration.origin,
        `${declaration.name} is generated without the '${names[0]}' of its @FeignClient: ${error.message}`,
      );
      return undefined;
    }
  };
  const origin = originOf(constants.textIfKnown(annotationOf(declaration, 'HttpExchange'), 'value', 'url'));
  const balanced = origin?.match(/^lb:\/\/(.*)/i)?.[1];
  const folders = dirname(resolve(declaration.unit.file)).split(sep);
  const module = folders.includes('src') ? folders[folders.lastIndexOf('src') - 1] : undefined;
  const guess =
    style === 'controller' && module && isBelow(declaration, choices.settings.source, module)
      ? module
      : kebabCase(declaration.name.replace(/(?<=.)(?:Client|Controller)$/, ''));
  return {
    service:
      attribute('name', 'value', 'serviceId')?.replace(/^https?:\/\//, '') ??
      balanced ??
      choices.settings.name ??
      guess,
    url: attribute('url') ?? (balanced ? undefined : origin),
    contextId: attribute('contextId'),
  };
}

/** Whether a module's folder lies inside the source. The name of the source's own folder differs between machines. */
function isBelow({ unit }: JavaClass, source: string, module: string): boolean {
  return resolve(unit.file).slice(resolve(source).length).split(sep).includes(module);
}

function readMethod(mapped: MappedMethod, types: Types, context: Context): MethodModel {
  const { methods, style } = mapped;
  const route = routeOf(mapped, context.constants);
  const reader = new ParameterReader(mapped, route, types, context);
  const read = reader.read();
  if (route.bodyTemplate !== undefined && !read.some(({ place }) => place === 'body'))
    throw new LeftOut('its body is a @Body template. Declare the method by hand in a subclass of the generated client');
  const { path, parameters } = withAllVariables(route.path, read, mapped, context.report);
  const body = parameters.find(({ place }) => place === 'body');
  const hasContent = parameters.some(({ place }) => place === 'body' || place === 'field' || place === 'part');
  const consumes = route.consumes ?? body?.options?.contentType;
  const isUsual = consumes === 'application/json' && body?.isJson === true && !body.isOptional;
  return checked({
    name: methods[0]!.name,
    origin: methods[0]!.origin,
    verb: route.verb ?? (style === 'controller' && hasContent ? 'POST' : 'GET'),
    path,
    parameters: parameters.map((each) => (each === body ? { ...each, options: {} } : each)),
    takesObject: false,
    consumes: isUsual ? undefined : consumes,
    produces: route.produces,
    headers: Object.fromEntries(reader.fixedHeaders),
    returnsDoc: methods.map(({ javadoc }) => readJavadoc(javadoc).returns).find(Boolean),
    ...readReply(mapped, route.produces, reader.writesReply, types, context),
    ...documentationOf(methods, context.constants),
  });
}

/**
 * Renames overloads. The first method keeps its name. A later one is named after the parameters that the first lacks,
 * or else after all of its parameters.
 */
function withDistinctNames(methods: readonly MethodModel[]): MethodModel[] {
  const taken = new Set(methods.map(({ name }) => name));
  const firsts = new Map(methods.toReversed().map((method) => [method.name, method]));
  return methods.map((method) => {
    const first = firsts.get(method.name)!;
    if (first === method) return method;
    const own = method.parameters.map(({ name }) => name);
    const further = own.filter((name) => !first.parameters.some((each) => each.name === name));
    const longer =
      further.length > 0
        ? `${method.name}With${further.map(capitalized).join('And')}`
        : `${method.name}By${own.map(capitalized).join('And')}`;
    const name = own.length > 0 && longer.length <= 60 && !taken.has(longer) ? longer : method.name;
    taken.add(name);
    return { ...method, name };
  });
}

/**
 * Makes fields required: a primitive is always in a reply, and a validated field must be in a request. In a class that
 * is both sent and received, they stay optional.
 */
function settlePresences(clients: readonly ClientModel[], types: Types): void {
  const methods = clients.flatMap((client) => client.methods);
  const fieldsFrom = (roots: readonly Type[]): Set<Field> =>
    new Set(
      [...reachedFrom(roots)]
        .flatMap(({ type }) => [...walk(type)])
        .flatMap((part) => (part.kind === 'object' ? part.fields : [])),
    );
  const sent = fieldsFrom(methods.flatMap(({ parameters }) => parameters.map(({ type }) => type)));
  const received = fieldsFrom(methods.flatMap(({ reply }) => typesOfReply(reply)));
  for (const [field, { when, type }] of types.classes.presences) {
    if (!(when === 'sent' ? received : sent).has(field)) Object.assign(field, { type, isOptional: false });
  }
}
