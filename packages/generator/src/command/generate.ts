import { oneLine } from '@feign-ts/base';
import { dirname, join, relative, sep } from 'node:path';
import { Choices } from '../model/choices';
import { withMethodNames } from '../model/method-names';
import { InputError, Report } from '../model/report';
import type { GeneratorSettings } from '../model/settings';
import type { SourcePosition } from '../model/types';
import { writeContract } from '../write/files';
import { applyChanges, changesIn } from '../write/folder';
import { readSource } from './read-source';

export interface Terminal {
  /** Prints the result of a run. */
  log(line: string): void;
  /** Prints progress, and notes about what could not be generated as the source has it. */
  error(line: string): void;
}

const FOR_JAVA = ['controllers', 'with', 'constants', 'boot'] as const;
const FOR_OPENAPI = ['springdoc', 'allowRefs', 'headers'] as const;

/** Generates the code for one source. It gives `false` only when `--check` finds the folder out of date. */
export async function generate(settings: GeneratorSettings, onlyChecks: boolean, terminal: Terminal): Promise<boolean> {
  const { source, out } = settings;
  const [report, choices] = [new Report(), new Choices(settings)];
  const { model: contract, form } = await readSource(choices, report, terminal.error);
  const isJava = form === 'folder' || form === 'java';
  const clients = contract.clients
    .filter(({ methods }) => methods.length > 0)
    .map((each) => withMethodNames(each, choices));
  const unused = choices.unused();
  for (const name of isJava ? FOR_OPENAPI : FOR_JAVA)
    if (settings[name]) unused.push(`The option '${name}' has no effect on ${isJava ? 'Java source' : 'OpenAPI'}`);

  // A description is one file, and its name would change every generated file whenever it is renamed.
  const labelOf = isJava ? labeller(settings, form === 'folder' ? source : dirname(source)) : undefined;
  const output = writeContract({ ...contract, clients }, settings, labelOf, report);
  for (const line of [...report.lines, ...unused]) terminal.error(line);
  if (clients.length === 0 && contract.extraTypes.length === 0) {
    const looked = `@FeignClient, @HttpExchange or @RequestLine interface${settings.controllers ? ', nor a @RestController' : '. Add --controllers to read @RestController classes'}`;
    throw new InputError(
      `${form === 'url' ? 'the description' : source} has no ${report.leftOut > 0 ? 'method that can be generated. The notes above say why' : isJava ? looked : 'operation'}`,
    );
  }

  const changes = changesIn(out, output.files);
  const drift = Object.entries(changes).flatMap(([how, paths]: [string, string[]]) =>
    paths.map((path) => `${how}: ${join(out, path)}`),
  );
  const methods = clients.reduce((sum, client) => sum + client.methods.length, 0);
  const made = `${count(clients.length, 'client')}, ${count(methods, 'method')} and ${count(output.types, 'type')}`;
  const gaps = [
    report.leftOut > 0 && `${count(report.leftOut, 'method')} left out`,
    report.unknownTypes > 0 && `${count(report.unknownTypes, 'type')} unknown`,
  ].filter(Boolean);
  const end = gaps.length > 0 ? ` ${gaps.join(' and ')}; see above.` : '';
  for (const line of report.summary) terminal.log(oneLine(line));
  if (!onlyChecks) {
    applyChanges(out, output.files, changes);
    terminal.log(`Generated ${made} in ${out}; ${count(drift.length, 'file')} changed.${end}`);
    return true;
  }
  for (const line of drift) terminal.log(line);
  terminal.log(
    drift.length > 0
      ? `${out} is out of date in ${count(drift.length, 'file')}. Run the command without --check.`
      : `${out} is up to date: ${made}.${end}`,
  );
  return drift.length === 0;
}

/** Makes the function that names a source file by its path below the source folder, which is the same on every machine. */
function labeller({ with: others = [] }: GeneratorSettings, root: string): (origin: SourcePosition) => string {
  return ({ file }) => {
    const paths = [root, ...others].map((each) => relative(each, file).replaceAll(sep, '/'));
    return paths.find((path) => !path.startsWith('../')) ?? paths[0]!.replace(/.*\//, '');
  };
}

function count(amount: number, noun: string): string {
  return `${amount.toLocaleString('en-US')} ${noun}${amount === 1 ? '' : 's'}`;
}
