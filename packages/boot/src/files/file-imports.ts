// The files and folders that an import means.
import { realpathSync } from 'node:fs';
import { basename, dirname, resolve } from 'node:path';
import { errorAt } from '../keys/entry';
import type { Outside } from '../keys/outside';
import { EXTENSIONS, readConfigFile } from './config-file';
import { readConfigTree, statsOf } from './config-tree';
import { groupsOf } from './file-groups';
import { candidatesAt, isFolder, treesAt, withEachExtension, type Candidate, type Location } from './locations';
import type { Import, Resource } from './source-tree';

export class FileImports {
  /** These folders stand in for Java's class path. */
  private readonly roots: string[];
  private readonly namedIds: Set<string>;

  /** `given` are the files that the caller names, and `named` those that are read for them. */
  constructor(
    given: readonly string[],
    private readonly named: readonly string[],
    private readonly names: readonly string[],
    private readonly outside: Outside,
  ) {
    const folders = given.map((file) => dirname(resolve(file))).reverse();
    this.roots = folders.flatMap((folder) => (basename(folder) === 'config' ? [dirname(folder), folder] : folder));
    this.namedIds = new Set(named.map((file) => this.idOf(file)));
  }

  /** The named files, which take the place of Spring's default locations. Each group is one location. */
  ofNamed(): Import[] {
    return groupsOf(this.named).map(({ files, stems }) => (profiles) => {
      const candidates = stems.flatMap(withEachExtension);
      return [
        ...files.map((file) => this.resourceOf(file, undefined, false)),
        ...this.unnamed(this.ofProfiles(candidates, profiles)),
      ];
    });
  }

  /** Files that are written with semicolons between them. Their profile files win over them all. */
  ofFiles(group: readonly Location[], folder: string): Import {
    const candidates = group.flatMap((location) => this.candidatesAt(location, folder));
    return (profiles) => this.unnamed([...this.existing(candidates, ''), ...this.ofProfiles(candidates, profiles)]);
  }

  ofTrees(location: Location): Import {
    const folders = this.outside.keep(['trees', location.rest], () => treesAt(location));
    if (folders.length === 0) refuse(location, `names the folder ${location.rest}, which is not there`);
    const read = (id: string): ReturnType<Resource['read']> => [
      { layer: this.outside.keep(['tree', id], () => readConfigTree(id)), folder: '.' },
    ];
    return () => folders.map((id) => ({ id, read: () => read(id) }));
  }

  private candidatesAt(location: Location, folder: string): Candidate[] {
    const { roots, names, named } = this;
    const candidates = this.outside.keep([location.scheme, location.rest, folder, names], () =>
      candidatesAt(location, { folder, roots, names }),
    );
    if (candidates.some(({ format }) => !EXTENSIONS.includes(format))) {
      refuse(
        location,
        "names a file whose name does not end in .yml, .yaml or .properties. Add a hint such as '[.yml]', or a slash after a folder",
      );
      return [];
    }
    const isThere = isFolder(location) ? candidates.length > 0 : this.existing(candidates, '').length > 0;
    // An imported file that the caller also names is loaded anyway.
    if (!isThere && !named.some((file) => basename(file) === basename(location.rest)))
      refuse(location, `names ${location.rest}, which is not there`);
    return candidates;
  }

  private ofProfiles(candidates: readonly Candidate[], profiles: readonly string[] = []): Resource[] {
    return profiles.flatMap((profile) => this.existing(candidates, `-${profile}`));
  }

  private existing(candidates: readonly Candidate[], infix: string): Resource[] {
    return candidates.flatMap(({ stem, suffix, format }) =>
      isFile(stem + infix + suffix, this.outside) ? this.resourceOf(stem + infix + suffix, format, infix !== '') : [],
    );
  }

  /** A file that is named keeps the place that the caller gave it. */
  private unnamed(resources: Resource[]): Resource[] {
    return resources.filter(({ id }) => !this.namedIds.has(id));
  }

  private resourceOf(file: string, format: string | undefined, isProfileSpecific: boolean): Resource {
    return {
      id: this.idOf(file),
      read: () =>
        this.outside
          .keep(['file', file], () => readConfigFile(file, format))
          .map((layer) => ({ layer, folder: dirname(file), isProfileSpecific })),
    };
  }

  private idOf(file: string): string {
    return this.outside.keep(['real', file], () => (isFile(file, this.outside) ? realpathSync(file) : resolve(file)));
  }
}

export function isFile(file: string, outside: Outside): boolean {
  return outside.keep(['exists', file], () => statsOf(file)?.isFile() === true);
}

/** Says that a location cannot be read, which is an error unless it is optional. */
export function refuse({ entry, isOptional }: Location, problem: string): void {
  if (!isOptional) throw errorAt(entry, problem);
}
