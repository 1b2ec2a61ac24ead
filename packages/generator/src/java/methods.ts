import { joinPaths, percentEncode } from '@feign-ts/request';
import { checked } from '../model/checks';
import type { MethodModel, ReplyModel } from '../model/contract';
import { LeftOut } from '../model/report';
import { capitalized } from '../model/words';
import type { Call } from './call';
import { documentationOf, readJavadoc } from './javadoc';
import { rendersView, type MappedMethod } from './mapped-methods';
import { ParameterReader } from './parameters';
import { readReply } from './replies';
import { allRoutesOf, routeOf, type RequestMapping } from './routes';
import { annotationOf } from './syntax';
import { withAllVariables } from './variables';

export function readMethods(all: readonly MappedMethod[], client: Omit<Call, 'mapped'>): MethodModel[] {
  const methods = all.flatMap((mapped) => {
    const { name, origin } = mapped.methods[0]!;
    return client.context.report.method(`${mapped.classes[0]!.name}.${name}`, origin, () =>
      readMethod({ ...client, mapped }),
    );
  });
  return withDistinctNames(methods);
}

function readMethod(call: Call): MethodModel {
  const { mapped, context, service } = call;
  const { methods, style } = mapped;
  const route = withVersion(routeOf(mapped, context), call);
  const reader = new ParameterReader(call, route);
  const read = reader.read();
  if (!reader.writesReply && rendersView(mapped))
    throw new LeftOut('it renders a view. To get the page, declare a method with the result text in a subclass');
  if (route.bodyTemplate !== undefined && !read.some(({ place }) => place === 'body'))
    throw new LeftOut('its body is a @Body template. Declare the method by hand in a subclass of the generated client');
  const { path, parameters } = withAllVariables(route.path, read, mapped, context.report);
  const body = parameters.find(({ place }) => place === 'body');
  const hasContent = parameters.some(({ place }) => place === 'body' || place === 'field' || place === 'part');
  const consumes = route.consumes ?? body?.options?.contentType;
  const isUsual = consumes === 'application/json' && body?.isJson === true && !body.isOptional;
  const result = readReply(call, route.produces, reader.writesReply);
  const basePath = context.choices.settings.basePath ?? (style === 'controller' ? service.basePath : '');
  const verb = route.verb ?? (style === 'controller' && hasContent ? 'POST' : 'GET');
  const whole = (own: string): string => joinPaths(basePath.replace(/\/+$/, ''), own);
  const query = /\?.*/s.exec(path)?.[0] ?? '';
  const otherRoutes = (style === 'controller' ? allRoutesOf(mapped, context) : [])
    .map((other) => ({ verb: other.verb, path: whole(other.path + query) }))
    .filter((other) => other.verb !== verb || other.path !== whole(path));
  return checked({
    name: methods[0]!.name,
    sourceName: methods[0]!.name,
    origin: methods[0]!.origin,
    verb,
    path: whole(path),
    otherRoutes,
    parameters: parameters.map((each) => (each === body ? { ...each, options: {} } : each)),
    takesObject: false,
    consumes: isUsual ? undefined : consumes,
    produces: route.produces,
    headers: Object.fromEntries(reader.fixedHeaders),
    returnsDoc: methods.map(({ javadoc }) => readJavadoc(javadoc).returns).find(Boolean),
    ...result,
    reply: dismisses404(call) ? orMissing(result.reply) : result.reply,
    ...documentationOf(methods, context.constants),
  });
}

function dismisses404({ mapped, context }: Call): boolean {
  return (
    context.constants.textIfKnown(annotationOf(mapped.classes[0]!, 'FeignClient'), 'dismiss404', 'decode404') === 'true'
  );
}

function orMissing(reply: ReplyModel): ReplyModel {
  if (reply.kind === 'entity') return { ...reply, inner: orMissing(reply.inner) };
  return reply.kind === 'optional' ? reply : { kind: 'optional', inner: reply };
}

/** Only the service's set-up says where the `version` of a mapping goes. */
function withVersion(route: RequestMapping, { service, mapped, context }: Call): RequestMapping {
  const { version, path, headers } = route;
  if (version === undefined) return route;
  const { place, name = '' } = service.versionPlace ?? {};
  if (place === 'header') return { ...route, headers: new Map([...headers, [name.toLowerCase(), [version]]]) };
  const pair = [name, version].map((text) => percentEncode(text, 'the version')).join('=');
  if (place === 'query') return { ...route, path: `${path}${path.includes('?') ? '&' : '?'}${pair}` };
  const { name: method, origin } = mapped.methods[0]!;
  const mend = "Give it in the setting 'headers' or 'query', as the service expects it";
  context.report.note(
    origin,
    `${method} does not send its version ${version}, since no application.yml says where that goes. ${mend}`,
  );
  return route;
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
