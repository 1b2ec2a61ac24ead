import type { ClientModel, MethodModel, ReplyModel } from '../model/contract';
import { behind, type Type } from '../model/types';
import { capitalized } from '../model/words';
import { arrayOf, callOf, objectOf, render, typeArguments, type Code } from './layout';
import { asObject, inOrder, type Writers } from './parameter-code';
import { ShapeWriter } from './shape-code';
import { SourceFile, type Project } from './source-file';
import { commentOf, keyOf, quoted } from './text';
import { TypeWriter } from './type-code';

const VERBS = new Set(['GET', 'POST', 'PUT', 'PATCH', 'DELETE', 'HEAD', 'OPTIONS']);

export function clientFile(client: ClientModel, name: string, project: Project): string {
  const file = new SourceFile(project);
  const writers = { file, types: new TypeWriter(file), shapes: new ShapeWriter(file) };
  const { service, url, contextId } = client;
  const options = Object.entries({ name: service, url, contextId }).flatMap(([key, value]) =>
    value ? `${key}: ${quoted(value)}` : [],
  );
  const decorator = callOf(
    `@${file.runtime('FeignClient')}`,
    options.length === 1 && service ? quoted(service) : objectOf(options),
  );

  // The most common set of error types is written once, as a constant that the methods share.
  const errors = client.methods.map((method) => errorsOf(method, writers));
  const texts = errors.map((each) => each && render(each));
  const counts = new Map<string | undefined, number>();
  for (const text of texts) if (text) counts.set(text, (counts.get(text) ?? 0) + 1);
  const [usual] = [...counts].filter(([, count]) => count > 1).sort(([, a], [, b]) => b - a)[0] ?? [];
  const shared = usual ? [render(['const errors = ', errors[texts.indexOf(usual)]!, ' as const;'])] : [];

  const methods = client.methods.map((method, index) => {
    const own = errors[index];
    return methodCode(method, own && (texts[index] === usual ? 'errors' : ['errors: ', own]), writers);
  });
  const block = [...commentOf(client), render(decorator), `export abstract class ${name} {`, methods.join('\n\n'), '}'];
  return file.text(client.origin, [...shared, block.join('\n')]);
}

function methodCode(method: MethodModel, errors: Code | undefined, writers: Writers): string {
  const { file } = writers;
  const { name, verb, path, parameters, reply, consumes, produces, headers = {}, envelope } = method;
  const returns = returnsOf(reply, writers);
  const fixed = Object.entries(headers).map(([key, values]) => [
    keyOf(key),
    ': ',
    values.length === 1 ? quoted(values[0]!) : arrayOf(values.map(quoted)),
  ]);
  const outline = file.project.outlines.ofMethod(method);
  const options = [
    !VERBS.has(verb) && `method: ${quoted(verb)}`,
    returns && ['returns: ', returns],
    consumes && `consumes: ${quoted(consumes)}`,
    produces && `produces: ${quoted(produces)}`,
    fixed.length > 0 && ['headers: ', objectOf(fixed)],
    envelope && file.support('envelope'),
    errors,
    outline && `outline: [${file.support('outlines')}, ${quoted(outline)}]`,
  ].filter((option): option is Code => Boolean(option));
  const mapping = file.runtime(VERBS.has(verb) ? `${capitalized(verb.toLowerCase())}Mapping` : 'RequestMapping');
  const { code, names } = (method.takesObject ? asObject : inOrder)(parameters, writers);
  const documented = method.takesObject
    ? []
    : parameters.map(({ doc }, index) => [`@param ${names[index]} -`, doc] as const);
  return [
    ...commentOf(method, [...documented, ['@returns', method.returnsDoc]]).map((line) => render(line, 1)),
    render(callOf(`@${mapping}`, quoted(path), ...(options.length > 0 ? [objectOf(options)] : [])), 1),
    render([name, code, ': Promise', typeArguments([resultOf(reply, writers)]), ' {'], 1),
    render(['return ', callOf(file.runtime('remote'), ...names), ';'], 2),
    '  }',
  ].join('\n');
}

function errorsOf({ errors = [] }: MethodModel, { file, shapes }: Writers): Code | undefined {
  // A named type is referred to by its name, so that callers can pass the same shape to `isHttpError`.
  const shapeOf = (type: Type): Code =>
    type.kind === 'named' && type.args.length === 0 ? file.definition(type.definition, true) : shapes.of(type);
  const items = errors.map(([status, body]) => [/^\d+$/.test(status) ? status : keyOf(status), ': ', shapeOf(body)]);
  return items.length > 0 ? objectOf(items) : undefined;
}

function returnsOf(reply: ReplyModel, writers: Writers): Code | undefined {
  const { file, shapes } = writers;
  const around = (name: string, inner: Code | undefined): Code => callOf(file.runtime(name), ...(inner ? [inner] : []));
  switch (reply.kind) {
    case 'entity':
    case 'optional':
      return around(reply.kind, returnsOf(reply.inner, writers));
    case 'json':
      return behind(reply.type).kind === 'unknown' ? undefined : shapes.outermost(reply.type);
    case 'events':
    case 'lines':
      return around(reply.kind === 'events' ? 'sse' : 'ndjson', reply.type && shapes.outermost(reply.type));
    default:
      return quoted(reply.kind);
  }
}

function resultOf(reply: ReplyModel, writers: Writers, ...more: string[]): Code {
  const { file, types } = writers;
  const generic = (name: string, inner: Code): Code => [name, typeArguments([inner])];
  const alone = (): Code => {
    switch (reply.kind) {
      case 'entity':
        return generic(file.type('ResponseEntity'), resultOf(reply.inner, writers));
      case 'events':
        return generic(
          'AsyncIterable',
          generic(file.type('ServerSentEvent'), reply.type ? types.of(reply.type) : 'string'),
        );
      case 'lines':
        return generic('AsyncIterable', types.of(reply.type));
      case 'stream':
        return file.type('Readable', 'node:stream');
      default:
        return { text: 'string', bytes: 'Buffer' }[reply.kind as string] ?? 'void';
    }
  };
  if (reply.kind === 'optional') return resultOf(reply.inner, writers, 'undefined');
  return reply.kind === 'json' ? types.of(reply.type, ...more) : [alone(), ...more.map((each) => ` | ${each}`)];
}
