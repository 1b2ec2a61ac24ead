import {
  KeyTree,
  overridesOf,
  Phase,
  Section,
  Warnings,
  type Import,
  type Layer,
  type Location,
  type Outside,
  type Variables,
} from '@feign-ts/boot';
import { parse } from 'node:path';
import { remoteImport } from './remote/by-import';
import { fromConfigServer, fromNacos, withRemote, type Reading } from './remote/by-keys';
import { warnOfUnreadAreas } from './unread-keys';

export interface Inputs {
  readonly files: readonly string[];
  readonly profiles: readonly string[] | undefined;
  readonly env: Variables;
}

const BOOTSTRAP = 'bootstrap';

/** Every document that applies, from files and servers, and the environment. The lowest precedence comes first. */
export function readLayers({ files, profiles, env }: Inputs, warnings: Warnings, outside: Outside): Layer[] {
  const overrides = overridesOf(env, profiles);
  const roots: Section[] = [];
  function rootOf(layers: readonly Layer[]): Section {
    roots.push(Section.root(KeyTree.of([...layers, ...overrides]), warnings));
    return roots.at(-1)!;
  }

  function read(named: readonly string[], name?: string, earlier?: Reading): Reading {
    const imports: Location[] = [...(earlier?.imports ?? [])];
    const inputs = { files: named, name, overrides, earlier, outside };
    const local = new Map<string | undefined, Section>();
    // The keys of a server may stand under a profile, so they come from a reading that has gone to the end without it.
    function localUnder(active: readonly string[] | undefined): Section {
      const id = active?.join();
      if (!local.has(id)) local.set(id, rootOf(new Phase(inputs, new Warnings()).read(active).layers));
      return local.get(id)!;
    }
    function remote(location: Location): Import {
      imports.push(location);
      return remoteImport(location, (active) => ({ root: localUnder(active), outside }));
    }
    const outcome = new Phase(inputs, warnings, remote).read();
    return { ...outcome, root: rootOf(outcome.layers), imports };
  }

  const count = [...files, ''].findIndex((file) => parse(file).name !== BOOTSTRAP);
  const bootstrap = count > 0 ? read(files.slice(0, count), BOOTSTRAP) : undefined;
  const all = read(files.slice(count), undefined, bootstrap);
  const remote = [...fromConfigServer(bootstrap, all, outside), ...fromNacos(all, files, outside)];
  roots.forEach(warnOfUnreadAreas);
  return withRemote(all.layers, overrides, remote);
}
