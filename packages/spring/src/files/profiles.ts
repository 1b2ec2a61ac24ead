import { relaxed } from '@feign-ts/settings';
import { ConfigError } from 'feign-ts';
import { errorAt, type Found, type Layer } from '../keys/entry';
import { KeyTree } from '../keys/key-tree';
import { hasBuildToken, RAW_TEXT } from '../keys/kinds';
import { Section } from '../keys/section';
import type { Warnings } from '../keys/warnings';
import { matchesProfiles } from './profile-expression';

/** The variable by which Spring recognises each platform. */
const PLATFORM_VARIABLES: Record<string, string> = {
  kubernetes: 'KUBERNETES_SERVICE_HOST',
  cloudfoundry: 'VCAP_APPLICATION',
  heroku: 'DYNO',
};

/** The profiles in force, lowest precedence first. `root` is made of `layers`, which apply whatever the profile. */
export function activeProfiles(root: Section, layers: readonly Layer[]): string[] {
  const { warnings } = root.reading;
  const profiles = root.at('spring.profiles');

  function namesAt(section: Section): string[] {
    let names: Found<string>[];
    try {
      names = section.items(RAW_TEXT);
    } catch (error) {
      if (!(error instanceof ConfigError)) throw error;
      return unfilled(section);
    }
    if (names.some(({ value }) => hasBuildToken(value))) return unfilled(section);
    // A profile becomes part of a file's name.
    const bad = names.find(({ value }) => /[/\\\0]/.test(value));
    if (bad) throw errorAt(bad.entry, 'must name profiles, and a name holds no slash');
    return names.map(({ value }) => value);
  }

  // Maven fills in profile names while it builds, so a source file often holds only a token such as `@profile@`.
  function unfilled(section: Section): string[] {
    const advice = "it holds a build token or a placeholder that nothing fills. Pass the option 'profiles'";
    warnings.noEffect(section.firstEntry()!, advice);
    return [];
  }

  // The `include` lists of all layers are joined, unlike other lists. Spring Boot starts with the highest layer.
  const included = layers.toReversed().flatMap((layer) => namesAt(root.only(layer).at('spring.profiles.include')));
  const named = [...included, ...namesAt(profiles.at('active'))];
  const fallback = named.length > 0 ? [] : namesAt(profiles.at('default'));
  const pending = (named.length + fallback.length > 0 ? [...named, ...fallback] : ['default']).reverse();
  const active = new Set<string>();
  for (let name = pending.pop(); name !== undefined; name = pending.pop()) {
    if (active.has(name)) continue;
    active.add(name);
    for (const member of namesAt(profiles.at('group').named(name)).reverse()) pending.push(member);
  }
  return [...active];
}

/** The profiles and the cloud platform that a document needs in order to apply. */
export class Activation {
  private readonly profiles: Found<string>[];
  private readonly platform: string | undefined;

  constructor(layer: Layer, warnings: Warnings) {
    const spring = Section.root(KeyTree.of([layer]), warnings).at('spring');
    this.profiles = [
      ...spring.at('config.activate.on-profile').items(RAW_TEXT),
      ...spring.at('profiles').items(RAW_TEXT),
    ];
    this.platform = spring.get('config.activate.on-cloud-platform', RAW_TEXT)?.value;
  }

  /** Without `active`, says whether the document applies whatever the profile. */
  applies(platform: string, active?: readonly string[]): boolean {
    if (this.platform !== undefined && relaxed(this.platform) !== platform) return false;
    return this.profiles.length === 0 || (!!active && this.profiles.some((each) => matchesProfiles(each, active)));
  }

  get isConditional(): boolean {
    return this.platform !== undefined || this.profiles.length > 0;
  }
}

/** Finds the cloud platform that this process runs on. `root` holds the documents that apply on any platform. */
export function platformOf(root: Section, environment: Layer): string {
  const named = root.get('spring.main.cloud-platform', RAW_TEXT);
  if (named) return relaxed(named.value);
  const isSet = (name: string): boolean => environment.some(({ key }) => key === name);
  return Object.entries(PLATFORM_VARIABLES).find(([, variable]) => isSet(variable))?.[0] ?? 'none';
}
