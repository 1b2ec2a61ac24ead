// Finds the Spring Boot application whose set-up decides what a client's requests and replies look like.
import { RAW_TEXT } from '@feign-ts/boot';
import { isAbsolute, relative, resolve, sep } from 'node:path';
import type { Choices } from '../../model/choices';
import { Report } from '../../model/report';
import { bootVersionIn, buildFilesOf, tokenIn } from './build-files';
import { configFilesOf, Keys } from './keys';
import { differencesOf, OTHER_WIRE_KEYS, wireOf, type Wire } from './wire';
import type { WireCode } from './wire-code';

/** The generation that is assumed where no build file names one. */
const USUAL_BOOT = 3;
const CLIENT_KEYS =
  /^(?:springcloudopenfeign|feign)clientconfig.*?(?:decoder|encoder|requestinterceptors|defaultrequestheaders|defaultqueryparameters)/;

/** A module of the source. It is an application if it has an application.yml or the like. */
export interface Service {
  readonly folder: string | undefined;
  readonly name: string | undefined;
  readonly wire: Wire;
  /** What stands before the path of each of its controllers. */
  readonly basePath: string;
  /** Whether it gets further keys from a server, which may give it another such path. */
  readonly hasRemoteKeys: boolean;
  /** Where a request says which version of the API it wants. */
  readonly versionPlace: { readonly place: 'header' | 'query'; readonly name: string } | undefined;
}

interface Module extends Service {
  readonly isApplication: boolean;
  /** Whether nothing else sets its JSON up: no code, and no keys on a server. */
  readonly isAllKnown: boolean;
  readonly notes: Report;
  /** The last of the files that give its keys. */
  readonly file: string | undefined;
  readonly generation: string;
  readonly setUp: string;
}

/** The folder of the module that holds a source file, if it is laid out as Maven and Gradle do. */
export function moduleOf(file: string): string | undefined {
  const steps = resolve(file).split(sep);
  const at = steps.findLastIndex((step, index) => step === 'src' && steps[index + 1] === 'main');
  if (at < 0) return undefined;
  return isAbsolute(file) ? steps.slice(0, at).join(sep) : relative('.', steps.slice(0, at).join(sep) + sep) || '.';
}

export class Services {
  private readonly modules = new Map<string | undefined, Module>();
  private known: Module[] | undefined;
  private readonly used = new Set<Module>();
  private readonly served = new Set<string | undefined>();

  /** `files` are all source files. */
  constructor(
    private readonly files: readonly string[],
    private readonly code: readonly WireCode[],
    private readonly choices: Choices,
  ) {}

  ofFile(file: string): Module {
    return this.ofFolder(moduleOf(file));
  }

  /**
   * Prefers the service that is called. Next comes the application that holds the client, whose Jackson writes that
   * client's JSON in Java. `served` is the file of the controller that answers, if the source has it.
   */
  choose(file: string, name: string, served: string | undefined): Service {
    const own = this.ofFile(file);
    const server = served === undefined ? undefined : this.ofFile(served);
    const agreed = (): Module | undefined =>
      new Set(this.applications.map(({ wire }) => JSON.stringify(wire))).size === 1 ? this.applications[0] : undefined;
    const called = server?.isApplication
      ? server
      : this.applications.find((each) => each.name?.toLowerCase() === name.toLowerCase());
    const chosen = called ?? (own.isApplication ? own : (agreed() ?? own));
    if (server && served === file) this.served.add(server.folder).add(chosen.folder);
    this.used.add(chosen);
    // Jackson's zone is UTC unless it is given another, whatever the zone of its process.
    return called?.isAllKnown ? { ...called, wire: { ...called.wire, zone: called.wire.zone ?? 'UTC' } } : chosen;
  }

  /** Whether code in this file may run in `service`: it is that service's own, or a library's. */
  runsIn(file: string, service: Pick<Service, 'folder'>): boolean {
    const folder = moduleOf(file);
    return folder === undefined || folder === service.folder || configFilesOf(folder).length === 0;
  }

  /** Says what was found and assumed for the services that were chosen, and notes what is not followed. */
  tell(report: Report): void {
    const filesBySetUp = new Map<string, string[]>();
    for (const { notes, generation, setUp, file } of this.used) {
      report.summary.add(generation);
      report.take(notes);
      if (file) filesBySetUp.set(setUp, [...(filesBySetUp.get(setUp) ?? []), file]);
      else report.summary.add(`No application.yml was found for a client, so this is assumed: ${setUp}`);
    }
    for (const [setUp, [first, ...others]] of filesBySetUp)
      report.summary.add(`${first}${others.length > 0 ? ` and ${others.length} more` : ''}: ${setUp}`);
    for (const { origin, kind, note } of this.code) {
      const services = kind === 'json' ? [...this.used] : [...this.served].map((folder) => ({ folder }));
      const matters = kind === 'unread' || services.some((service) => this.runsIn(origin.file, service));
      if (note && matters) report.note(origin, note);
    }
  }

  private get applications(): Module[] {
    return (this.known ??= [...new Set(this.files.map(moduleOf))]
      .map((folder) => this.ofFolder(folder))
      .filter((each) => each.isApplication));
  }

  private ofFolder(folder: string | undefined): Module {
    if (!this.modules.has(folder)) this.modules.set(folder, this.read(folder));
    return this.modules.get(folder)!;
  }

  private read(folder: string | undefined): Module {
    const { source, boot: givenBoot, naming, dates } = this.choices.settings;
    const notes = new Report();
    const keys = folder === undefined ? undefined : new Keys(folder, notes);
    const build = buildFilesOf(folder ?? source);
    const found = bootVersionIn(build);
    const [file] = keys?.files.slice(-1) ?? [];
    const has = (kind: WireCode['kind']): boolean =>
      this.code.some((each) => each.kind === kind && this.runsIn(each.origin.file, { folder }));
    const assumed = has('jackson3') ? 4 : USUAL_BOOT;
    const boot = givenBoot ?? (found ? parseInt(found.version) : assumed);
    const isAllKnown = file !== undefined && !keys!.hasRemoteKeys && !has('json') && dates === undefined;
    const read = wireOf(keys, boot);
    const wire = { ...read, naming: naming ?? read.naming, pagesAsDto: read.pagesAsDto || has('pagesAsDto') };
    const text = (...names: [string, ...string[]]): string | undefined =>
      keys
        ?.get(RAW_TEXT, ...names)
        ?.value.replace(/@([\w.-]+)@/g, (token, name: string) => tokenIn(build, name) ?? token);
    const basePath = [text('server.servlet.context-path', 'spring.webflux.base-path'), text('spring.mvc.servlet.path')]
      .map((path) => path?.replace(/\/+$/, ''))
      .join('');
    const [version] = keys?.matching(/apiversion(?:use|insert)(?:header|queryparameter)$/) ?? [];
    keys?.noteOthers(OTHER_WIRE_KEYS);
    for (const { key, file, line } of keys?.matching(CLIENT_KEYS) ?? [])
      notes.note(
        { file, line: () => line },
        `${key} changes what a client sends or reads, and is not in the generated code. Load this file with loadSpringConfig, which says what it cannot follow`,
      );
    const generation = givenBoot
      ? `Spring Boot ${boot}, by --boot.`
      : found
        ? `Spring Boot ${found.version}, by ${found.file}.`
        : `Spring Boot ${boot} is assumed, since no build file names its version. Give another with --boot.`;
    const differences = differencesOf(wire, wireOf(undefined, boot)).join(', ') || "Spring Boot's defaults";
    const setUp = `${differences}.${keys?.hasRemoteKeys ? ' Keys on a Config Server or in Nacos are not read.' : ''}`;
    // The name is read last. Under another profile it is no change of the wire.
    const name = text('spring.application.name');
    return {
      ...{
        folder,
        wire,
        basePath,
        notes,
        isAllKnown,
        hasRemoteKeys: keys?.hasRemoteKeys === true,
        isApplication: file !== undefined,
        file,
        generation,
        setUp,
      },
      name: name?.includes('@') ? undefined : name,
      versionPlace: version && { place: /header$/i.test(version.key) ? 'header' : 'query', name: version.text.trim() },
    };
  }
}
