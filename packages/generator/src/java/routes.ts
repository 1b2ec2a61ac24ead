import { isJson, mediaTypeOf } from '@feign-ts/base';
import { joinPaths } from '@feign-ts/request';
import { LeftOut } from '../model/report';
import type { Constants } from './constants';
import type { Context } from './context';
import { EXCHANGES, ROUTES, type MappedMethod } from './mapped-methods';
import { annotationOf, itemsOf, wordsOf, type Annotation } from './syntax';

const ALL_VERBS = ['GET', 'POST', 'PUT', 'PATCH', 'DELETE'];

/** What a method's annotations say of its request. */
export interface RequestMapping {
  /** The HTTP method. It is `undefined` if the mapping names none, or names both GET and POST. */
  readonly verb: string | undefined;
  readonly path: string;
  readonly consumes: string | undefined;
  readonly produces: string | undefined;
  /** The headers that the annotations set. Their values may hold `{variables}`. */
  readonly headers: ReadonlyMap<string, readonly string[]>;
  readonly version: string | undefined;
  /** Feign's `@Body`. */
  readonly bodyTemplate: string | undefined;
}

export function routeOf({ methods, classes, style }: MappedMethod, { constants, report }: Context): RequestMapping {
  const own = annotationOf(methods, ...ROUTES);
  if (!own)
    throw new LeftOut(
      style === 'controller'
        ? "its mapping is not one of Spring's own. Declare the method by hand in a subclass of the generated client"
        : methods[0]!.hasBody
          ? 'it is Java code, and not a remote call. Write it in TypeScript in a subclass of the generated client'
          : 'it has no mapping, such as @GetMapping',
    );
  const shared = annotationOf(classes, 'RequestMapping', 'HttpExchange');
  const [, lineVerb, linePath = ''] =
    (own.name === 'RequestLine' && /^\s*([A-Z]+)\s*(\S*)/.exec(constants.text(own, 'value') ?? '')) || [];
  const pathOf = (annotation: Annotation | undefined): string =>
    constants.text(annotation, 'value', 'path', 'url') ?? '';
  const prefix = constants.text(annotationOf(classes.slice(0, 1), 'FeignClient', 'ReactiveFeignClient'), 'path') ?? '';
  const parts = [prefix, pathOf(shared), own.name === 'RequestLine' ? linePath : pathOf(own)];
  if (parts.some((part) => part.includes('#{')))
    throw new LeftOut(
      'its path holds a Spring expression (#{...}). Declare the method by hand in a subclass of the generated client',
    );
  const bare = parts.reduce((start, part) => joinPaths(start, withoutOrigin(part))) || '/';
  if (style === 'controller' && bare.replace(/\{(?:[^{}]|\{[^{}]*\})*\}/g, '').includes('*'))
    throw new LeftOut('its path has a wildcard. Declare the method by hand in a subclass of the generated client');
  const fixed = [shared, own]
    .flatMap((each) => constants.texts(each, 'params'))
    .filter(
      (pair) =>
        /^[^!=]+=/.test(pair) || (style === 'controller' && /^[^!=]+$/.test(pair) && !isParameter(pair, methods)),
    );

  const headers = new Map<string, string[]>();
  const lists = [...classes.toReversed(), ...methods.toReversed()].map((each) =>
    constants.texts(annotationOf(each, 'Headers'), 'value').map((text) => text.split(/\s*:\s*(.*)/s)),
  );
  for (const list of [
    ...lists,
    ...[shared, own].map((each) =>
      constants
        .texts(each, 'headers')
        .filter((text) => !text.includes('!='))
        .map((text) => text.split(/\s*=\s*(.*)/s)),
    ),
  ]) {
    const given = list
      .filter(([, value]) => value)
      .map(([name, value]) => [name!.trim().toLowerCase(), value!.trim()] as const);
    for (const [name] of given)
      headers.set(
        name,
        given.filter(([other]) => other === name).map(([, value]) => value),
      );
  }
  const demanded = [shared, own]
    .flatMap((each) => constants.texts(each, 'headers'))
    .filter((text) => !/[!=:]/.test(text));
  for (const name of demanded.filter((each) => !isParameter(each, methods)))
    report.note(
      methods[0]!.origin,
      `${methods[0]!.name} needs the header ${name}, for which the source has no value. Give it in the setting 'headers'`,
    );
  /** A Content-Type or Accept header without variables counts as the `consumes` or `produces` attribute. */
  const mediaOf = (header: string, ...attributes: string[]): string[] => {
    const inHeader = headers.get(header)?.every((value) => !value.includes('{')) ? headers.get(header) : undefined;
    if (inHeader) headers.delete(header);
    const declared = [own, shared].map((each) => constants.texts(each, ...attributes)).find(({ length }) => length > 0);
    return (inHeader ?? declared ?? []).filter((type) => !type.startsWith('!') && !type.includes('*'));
  };
  const consumed = mediaOf('content-type', 'consumes', 'contentType');
  const produced = mediaOf('accept', 'produces', 'accept');
  // A generated client cannot read XML into objects, so it asks only for JSON where a method offers both.
  const json = produced.filter((type) => isJson(mediaTypeOf(type)));
  return {
    verb: lineVerb ?? verbOf(own, constants) ?? (shared && verbOf(shared, constants)),
    path: fixed.length > 0 ? `${bare}${bare.includes('?') ? '&' : '?'}${fixed.join('&')}` : bare,
    consumes: consumed.find((type) => isJson(mediaTypeOf(type))) ?? consumed[0],
    produces: (json.length > 0 && produced.some((type) => /xml/.test(type)) ? json : produced).join(', ') || undefined,
    headers,
    // `1.1+` stands for that version and all later ones.
    version: (constants.text(own, 'version') ?? constants.text(shared, 'version'))?.replace(/\+$/, ''),
    bodyTemplate: constants.text(annotationOf(methods, 'Body'), 'value'),
  };
}

/** Gives each verb and path on which a controller's method answers. A mapping without a verb takes all. */
export function allRoutesOf(
  { methods, classes }: MappedMethod,
  { constants }: Context,
): { verb: string; path: string }[] {
  const mappings = [annotationOf(classes, 'RequestMapping', 'HttpExchange'), annotationOf(methods, ...ROUTES)];
  const [starts, ends] = mappings.map((each) => {
    const paths = constants.texts(each, 'value', 'path', 'url');
    const hasEmpty = paths.length === 0 || paths.length < itemsOf(each, 'value', 'path', 'url').length;
    return hasEmpty ? [...paths, ''] : paths;
  });
  const verbs = mappings.flatMap((each) => {
    if (each?.name === 'RequestMapping') return wordsOf(each, 'method');
    return (each && verbOf(each, constants)) ?? [];
  });
  return starts!
    .flatMap((start) => ends!.map((end) => joinPaths(withoutOrigin(start), withoutOrigin(end)) || '/'))
    .filter((path) => !/[*#:]/.test(path))
    .flatMap((path) => (verbs.length > 0 ? verbs : ALL_VERBS).map((verb) => ({ verb, path })));
}

function isParameter(name: string, methods: MappedMethod['methods']): boolean {
  return methods[0]!.parameters.some(
    (parameter) =>
      parameter.name === name ||
      [...(annotationOf(parameter, 'RequestParam', 'RequestHeader')?.values.values() ?? [])].some(
        (each) => each.kind === 'value' && each.value === name,
      ),
  );
}

/** Gives the scheme and host of a whole URL, which `@HttpExchange` may hold. They become the client's address. */
export function originOf(path: string | undefined): string | undefined {
  return /^(?:https?|lb):\/\/[^/]+/i.exec(path ?? '')?.[0];
}

function withoutOrigin(path: string): string {
  return path.slice(originOf(path)?.length ?? 0);
}

function verbOf(annotation: Annotation, constants: Constants): string | undefined {
  const named = /^(Get|Post|Put|Patch|Delete)/.exec(annotation.name)?.[1]?.toUpperCase();
  if (named) return named;
  if (EXCHANGES.includes(annotation.name)) return constants.text(annotation, 'method')?.toUpperCase();
  const verbs = wordsOf(annotation, 'method');
  return verbs.length > 1 && verbs.includes('GET') && verbs.includes('POST') ? undefined : verbs[0];
}
