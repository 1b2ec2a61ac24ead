// The keys of a module's application.yml, as they are when it starts with no profile or variable from outside.
import { ConfigError } from '@feign-ts/api';
import {
  EXTENSIONS,
  KeyTree,
  overridesOf,
  Phase,
  readConfigFile,
  Section,
  Warnings,
  type Entry,
  type Found,
  type Kind,
  type Layer,
} from '@feign-ts/boot';
import { relaxed } from '@feign-ts/settings';
import { existsSync, readdirSync } from 'node:fs';
import { extname, join } from 'node:path';
import type { Report } from '../../model/report';

const MEND = 'If it changes the requests or replies, say how with --naming, --dates, --type or --base-path';

/** The files that Spring Boot reads by itself, whatever the profile. The lowest precedence comes first. */
export function configFilesOf(module: string): string[] {
  const folders = foldersOf(module);
  return ['bootstrap', 'application']
    .flatMap((name) => folders.flatMap((folder) => EXTENSIONS.map((extension) => join(folder, name + extension))))
    .filter(existsSync);
}

function foldersOf(module: string): string[] {
  return ['', 'config'].map((each) => join(module, 'src/main/resources', each)).filter(existsSync);
}

export class Keys {
  readonly files: string[];
  /** Whether further keys come from a Config Server or from Nacos. */
  readonly hasRemoteKeys: boolean;
  private readonly root: Section;
  private readonly active: Entry[];
  /** Every entry, under any profile. */
  private readonly all: Entry[];
  private readonly asked = new Set<string>();

  /** `notes` gets what cannot be read, so that only the modules that are used add to the run's report. */
  constructor(
    module: string,
    private readonly notes: Report,
  ) {
    this.files = configFilesOf(module);
    const ofProfiles = foldersOf(module).flatMap((folder) =>
      readdirSync(folder)
        .filter((name) => /^(?:application|bootstrap)-/.test(name) && EXTENSIONS.includes(extname(name)))
        .sort()
        .map((name) => join(folder, name)),
    );
    this.all = [...this.files, ...ofProfiles].flatMap((file) => this.noting(() => readConfigFile(file)) ?? []).flat();
    const layers = this.layers(undefined) ?? this.noting(() => this.layers(['default'], true)) ?? [];
    this.active = layers.flat();
    this.root = Section.root(KeyTree.of(layers), new Warnings());
    this.hasRemoteKeys = this.all.some(
      ({ key, text }) =>
        /^spring\.cloud\.(?:nacos\.)?config\./.test(key) || /(?:configserver|nacos):(?![/\d])/.test(text),
    );
  }

  /** The value of the first of these keys that has one. A value that cannot be used gets a note. */
  get<T>(kind: Kind<T>, ...keys: [string, ...string[]]): Found<T> | undefined {
    for (const key of keys) this.asked.add(bare(key));
    return this.noting(() => this.root.at(...keys).value(kind));
  }

  /** The entries in force whose keys match. The pattern sees a key in lower case, without dots, dashes and underscores. */
  matching(pattern: RegExp): Entry[] {
    return this.active.filter(({ key }) => pattern.test(bare(key)));
  }

  /** Notes the keys that match and that nobody has asked for, and those to which a profile gives another value. */
  noteOthers(pattern: RegExp): void {
    const note = ({ file, line, key }: Entry, problem: string): void =>
      void this.notes.note({ file, line: () => line }, `${key} ${problem}. ${MEND}`);
    const inForce = new Map(this.active.map(({ key, text }) => [bare(key), text]));
    for (const entry of this.matching(pattern)) if (!this.asked.has(bare(entry.key))) note(entry, 'is not followed');
    for (const entry of this.all) {
      const key = bare(entry.key);
      const isOverridden = this.active.some(({ file, line }) => file === entry.file && line === entry.line);
      if ((this.asked.has(key) || pattern.test(key)) && inForce.get(key) !== entry.text && !isOverridden)
        note(entry, 'is not followed, since it stands under a profile');
    }
  }

  /** The build often fills in the active profile. Without that, the default profile is read. */
  private layers(profiles: string[] | undefined, mustWork = false): Layer[] | undefined {
    const inputs = { files: this.files, overrides: overridesOf({}, profiles), outside: { keep } };
    try {
      return new Phase(inputs, new Warnings()).read().layers;
    } catch (error) {
      if (mustWork || !(error instanceof ConfigError)) throw error;
      return undefined;
    }
  }

  private noting<T>(read: () => T): T | undefined {
    try {
      return read();
    } catch (error) {
      if (!(error instanceof ConfigError)) throw error;
      const { file = this.files[0]!, line, message } = error;
      const problem = message.replace(line === undefined ? `${file}: ` : `${file}:${line}: `, '');
      this.notes.note({ file, line: () => line }, `${problem}. So it is not followed. ${MEND}`);
      return undefined;
    }
  }
}

function keep<T>(_id: unknown, make: () => T): T {
  return make();
}

function bare(key: string): string {
  return relaxed(key).replaceAll('.', '');
}
