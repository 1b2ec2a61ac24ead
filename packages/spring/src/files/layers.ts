import { existsSync } from 'node:fs';
import { format, parse, resolve } from 'node:path';
import { ENVIRONMENT, type Layer } from '../keys/entry';
import { KeyTree } from '../keys/key-tree';
import { Section } from '../keys/section';
import type { Warnings } from '../keys/warnings';
import { EXTENSIONS, readConfigFile } from './config-file';
import { Activation, activeProfiles } from './profiles';
import { parseYaml } from './yaml';

/** Every document that applies and then the environment, lowest precedence first. */
export function readLayers(
  files: readonly string[],
  profiles: readonly string[] | undefined,
  env: Readonly<Record<string, string | undefined>>,
  warnings: Warnings,
): Layer[] {
  const environment = Object.entries(env).flatMap(([key, text]) =>
    text === undefined ? [] : [{ key, text: String(text), file: ENVIRONMENT }],
  );
  const overrides: Layer[] = [
    environment,
    ...parseYaml(env.SPRING_APPLICATION_JSON ?? '', 'SPRING_APPLICATION_JSON'),
    profiles ? [{ key: 'spring.profiles.active', text: profiles.join(), file: "the option 'profiles'" }] : [],
  ];
  const documentsOf = (file: string): Activation[] =>
    readConfigFile(file).map((layer) => new Activation(layer, warnings));
  const applying = (documents: Activation[], active?: string[]): Layer[] =>
    documents.filter((document) => document.applies(environment, active)).map(({ layer }) => layer);

  const named = files.map(documentsOf);
  const active = activeProfiles(
    Section.root(KeyTree.of([...applying(named.flat()), ...overrides]), warnings),
    warnings,
  );
  const isNamed = new Set(files.map((file) => resolve(file)));
  const documents = files.flatMap((file, index) => {
    // application.yml and application.properties share their siblings, which beat both.
    const isLastOfItsName = !files.slice(index + 1).some((later) => resolve(stemOf(later)) === resolve(stemOf(file)));
    const siblings = isLastOfItsName ? siblingsOf(file, active).filter((each) => !isNamed.has(resolve(each))) : [];
    return [...named[index]!, ...siblings.flatMap(documentsOf)];
  });
  return [...applying(documents, active), ...overrides];
}

function stemOf(file: string): string {
  const { dir, name } = parse(file);
  return format({ dir, name });
}

function siblingsOf(file: string, profiles: readonly string[]): string[] {
  return profiles
    .flatMap((profile) => EXTENSIONS.map((extension) => `${stemOf(file)}-${profile}${extension}`))
    .filter((sibling) => existsSync(sibling));
}
