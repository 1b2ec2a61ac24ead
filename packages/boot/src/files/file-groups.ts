// As in Spring Boot, files with the same name in a folder, in its `config` folder and in the subfolders of `config` form
// one group. The profile files of a group override all of it.
import { basename, dirname, format, parse, resolve } from 'node:path';

/** Named files that follow each other, and belong to one group. */
export interface Run {
  readonly files: string[];
  /** For a group's last run, what its profile files start with. Each list stands for one of Spring's locations. */
  stems: string[][];
}

export function groupsOf(files: readonly string[]): Run[] {
  const places = files.map(placeOf);
  const runs: Run[] = [];
  places.forEach(({ group }, index) => {
    if (group !== places[index - 1]?.group) runs.push({ files: [], stems: [] });
    runs.at(-1)!.files.push(files[index]!);
    const members = places.filter((place) => place.group === group);
    if (members.at(-1) !== places[index]) return;
    runs.at(-1)!.stems = [...new Set(members.map(({ location }) => location))].map((location) =>
      [...new Set(members.filter((member) => member.location === location).map(({ stem }) => stem))].sort(),
    );
  });
  return runs;
}

function placeOf(file: string): { group: string; location: string; stem: string } {
  const { dir, name } = parse(file);
  const folder = resolve(dir);
  const config = [folder, dirname(folder)].find((each) => basename(each) === 'config');
  return {
    group: resolve(config ? dirname(config) : folder, name),
    location: config && config !== folder ? `${config}/*` : folder,
    stem: format({ dir, name }),
  };
}
