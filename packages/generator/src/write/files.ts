import { relative, resolve, sep } from 'node:path';
import { typesOfMethod, type ApiModel } from '../model/contract';
import { OutlineWriter } from '../model/outline-writer';
import type { Report } from '../model/report';
import type { GeneratorSettings } from '../model/settings';
import { isSplit, named, reachedFrom, UNKNOWN, walk, type Definition, type Type } from '../model/types';
import { clientFile } from './client-file';
import { modelFile } from './model-file';
import { assignNames } from './names';
import { isConverted } from './shape-code';
import { compare, SourceFile, type Project } from './source-file';
import { envelopeFile, outlinesFile, textListFile } from './support-files';
import { quoted } from './text';

export interface Output {
  /** The text of each file, by its path below the output folder. Paths use forward slashes. */
  readonly files: ReadonlyMap<string, string>;
  readonly types: number;
}

export function writeContract(
  { clients, extraTypes }: ApiModel,
  settings: GeneratorSettings,
  labelOf: Project['labelOf'],
  report: Report,
): Output {
  const methods = clients.flatMap((client) => client.methods);
  const roots = [...methods.flatMap(typesOfMethod), ...extraTypes.map((each) => named(each))];
  breakCircles(reachedFrom(roots), report);
  const definitions = [...reachedFrom(roots)];
  const parts = [...roots, ...definitions.map(({ type }) => type)].flatMap((type) => [...walk(type)]);
  const imported = parts.flatMap((part) => (part.kind === 'imported' ? part.name : []));
  const names = assignNames(clients, definitions, imported);
  const converting = convertingOf(definitions);
  const errors = new Set(
    methods
      .flatMap((method) => method.errors ?? [])
      .flatMap(([, body]) => (body.kind === 'named' ? body.definition : [])),
  );
  const { importExtension = 'js', out } = settings;
  const project: Project = {
    nameOf: (definition) => names.get(definition)!,
    converts: (definition) => converting.has(definition),
    hasShape: (definition) => converting.has(definition) || errors.has(definition) || definition.variables.length > 0,
    outlines: new OutlineWriter((definition) => names.get(definition)!),
    extension: importExtension === 'none' ? '' : `.${importExtension}`,
    moduleOf: (from) =>
      /^\.|^\/|^[A-Z]:/i.test(from) ? relative(resolve(out, 'models'), resolve(from)).replaceAll(sep, '/') : from,
    labelOf,
  };

  const files = new Map<string, string>([
    ...clients.map(
      (client) => [`clients/${names.get(client)}.ts`, clientFile(client, names.get(client)!, project)] as const,
    ),
    ...definitions.map((each) => [`models/${names.get(each)}.ts`, modelFile(each, project)] as const),
  ]);
  const exports = [...files.keys()]
    .sort(compare)
    .map((path) => `export * from ${quoted(`./${path.slice(0, -3)}${project.extension}`)};`);
  files.set('index.ts', new SourceFile(project).text(undefined, [exports.join('\n')]));
  const envelope = methods.find((method) => method.envelope)?.envelope;
  if (envelope) files.set('envelope.ts', envelopeFile(envelope, project));
  if (methods.some((method) => project.outlines.ofMethod(method))) files.set('outlines.ts', outlinesFile(project));
  if (parts.some(isSplit)) files.set('textList.ts', textListFile(project));
  return { files, types: definitions.length };
}

/** The definitions that hold a value to convert, or lead to one that does. */
function convertingOf(definitions: readonly Definition[]): Set<Definition> {
  const converting = new Set<Definition>();
  const users = new Map<Definition, Definition[]>(definitions.map((each) => [each, []]));
  for (const definition of definitions) {
    for (const part of walk(definition.type)) {
      if (isConverted(part)) converting.add(definition);
      if (part.kind === 'named') users.get(part.definition)!.push(definition);
    }
  }
  for (const definition of converting) for (const user of users.get(definition)!) converting.add(user);
  return converting;
}

/** Turns a type such as `type A = B; type B = A` into `unknown`, because it would not compile. */
function breakCircles(definitions: ReadonlySet<Definition>, report: Report): void {
  const bare = (type: Type): Definition[] =>
    type.kind === 'named' ? [type.definition] : 'members' in type ? type.members.flatMap(bare) : [];
  const done = new Set<Definition>();
  for (const start of definitions) {
    const path = new Set<Definition>();
    const stack = [start];
    for (let definition = stack.at(-1); definition; definition = stack.at(-1)) {
      if (done.has(definition) || path.delete(definition)) {
        done.add(stack.pop()!);
        continue;
      }
      path.add(definition);
      if (bare(definition.type).some((next) => path.has(next))) {
        report.unknownType(
          definition.origin,
          `${definition.names[0]} is unknown: its definition only refers back to itself. Name a type to use instead with --type`,
        );
        definition.type = UNKNOWN;
      }
      stack.push(...bare(definition.type).filter((next) => !done.has(next)));
    }
  }
}
