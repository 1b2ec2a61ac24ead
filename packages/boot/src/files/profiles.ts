import { relaxed } from '@feign-ts/settings';
import { ConfigError } from '@feign-ts/api';
import { errorAt, type Found, type Layer } from '../keys/entry';
import { hasBuildToken, RAW_TEXT } from '../keys/kinds';
import type { Section } from '../keys/section';
import { matchesProfiles } from './profile-expression';

/**
 * The profiles in force, and those of them that were asked for, the lowest precedence first. `root` is made of `layers`,
 * which apply whatever the profile. `earlier` are those of the bootstrap phase.
 */
export function activeProfiles(
  root: Section,
  layers: readonly Layer[],
  earlier: readonly string[] = [],
): { profiles: string[]; active: string[] } {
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
  const named = [...included, ...earlier, ...namesAt(profiles.at('active'))];
  const fallback = named.length > 0 ? [] : namesAt(profiles.at('default'));
  const pending = (named.length + fallback.length > 0 ? [...named, ...fallback] : ['default']).reverse();
  const active = new Set<string>();
  for (let name = pending.pop(); name !== undefined; name = pending.pop()) {
    if (active.has(name)) continue;
    active.add(name);
    for (const member of namesAt(profiles.at('group').named(name)).reverse()) pending.push(member);
  }
  return { profiles: [...active], active: named.length > 0 ? [...active] : [] };
}

/** The profiles and the cloud platform that a document needs in order to apply. */
export class Activation {
  private readonly profiles: Found<string>[];
  private readonly platform: string | undefined;

  /** `start` fills the placeholders in the conditions. */
  constructor(layer: Layer, start: Section) {
    const spring = start.only(layer).at('spring');
    this.profiles = [
      ...spring.at('config.activate.on-profile').items(RAW_TEXT),
      ...spring.at('profiles').items(RAW_TEXT),
    ];
    this.platform = spring.get('config.activate.on-cloud-platform', RAW_TEXT)?.value;
    const unknown = spring.at('config.activate').skip();
    if (unknown)
      start.reading.warnings.noEffect(unknown, "a document's conditions are on-profile and on-cloud-platform");
  }

  /** While the platform or the profiles are not known, a document that needs one does not apply. */
  applies(platform: string | undefined, active: readonly string[] | undefined): boolean {
    if (this.platform !== undefined && relaxed(this.platform) !== platform) return false;
    return this.profiles.length === 0 || (!!active && this.profiles.some((each) => matchesProfiles(each, active)));
  }
}
