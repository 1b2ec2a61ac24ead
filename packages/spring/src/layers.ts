import { readConfigFile } from './files/config-file';
import { ImportedFiles } from './files/imports';
import { Activation, activeProfiles, platformOf } from './files/profiles';
import { parseYaml } from './files/yaml';
import { ENVIRONMENT, type Layer } from './keys/entry';
import { KeyTree } from './keys/key-tree';
import type { Outside } from './keys/outside';
import { Section } from './keys/section';
import { Warnings } from './keys/warnings';
import { readRemote } from './remote/remote-layers';
import { warnOfUnreadAreas } from './unread-keys';

export interface Inputs {
  readonly files: readonly string[];
  readonly profiles: readonly string[] | undefined;
  readonly env: Readonly<Record<string, string | undefined>>;
}

/** Every document that applies, from files and servers, and the environment. The lowest precedence comes first. */
export function readLayers({ files, profiles, env }: Inputs, warnings: Warnings, outside: Outside): Layer[] {
  const environment = Object.entries(env).flatMap(([key, text]) =>
    text === undefined ? [] : [{ key, text: String(text), file: ENVIRONMENT }],
  );
  const overrides: Layer[] = [
    environment,
    ...parseYaml(env.SPRING_APPLICATION_JSON ?? '', 'SPRING_APPLICATION_JSON'),
    profiles ? [{ key: 'spring.profiles.active', text: profiles.join(), file: "the option 'profiles'" }] : [],
  ];
  const activations = new WeakMap<Layer, Activation>();
  function activationOf(layer: Layer): Activation {
    if (!activations.has(layer)) activations.set(layer, new Activation(layer, warnings));
    return activations.get(layer)!;
  }
  const rootOf = (layers: readonly Layer[], heard = warnings): Section =>
    Section.root(KeyTree.of([...layers, ...overrides]), heard);
  const named = files.flatMap((file) => outside.keep(['file', file], () => readConfigFile(file)));
  const platform = platformOf(rootOf(named.filter((layer) => !activationOf(layer).isConditional)), environment);

  function documentsUnder(active: readonly string[] | undefined, heard: Warnings): ImportedFiles {
    const applies = (layer: Layer): boolean => activationOf(layer).applies(platform, active);
    const context = {
      warnings: heard,
      outside,
      profiles: active ?? [],
      isTentative: active === undefined,
      applies,
      rootOf: (layers: readonly Layer[]) => rootOf(layers, heard),
    };
    return new ImportedFiles(files, overrides, context);
  }
  const profilesOf = (layers: readonly Layer[]): string[] => activeProfiles(rootOf(layers), [...layers, ...overrides]);

  function layersUnder(active: readonly string[]): { layers: Layer[]; choosing: Layer[] } {
    const documents = documentsUnder(active, warnings);
    const root = rootOf(documents.layers);
    const applies = (layer: Layer): boolean => activationOf(layer).applies(platform, active);
    const { below, between, above, choosing } = readRemote(root, documents.remote, {
      outside,
      profiles: active,
      applies,
      files,
    });
    warnOfUnreadAreas(root);
    return { layers: [...below, ...documents.layers, ...between, ...overrides, ...above], choosing };
  }

  // This first pass drops its warnings, because an import may need keys from a profile that is not known yet.
  const unconditional = documentsUnder(undefined, new Warnings()).layers;
  const active = profilesOf(unconditional);
  const { layers, choosing } = layersUnder(active);
  // Config Server may choose further profiles, and is then asked for those.
  const chosen = choosing.length > 0 ? profilesOf([...unconditional, ...choosing]) : active;
  return chosen.join() === active.join() ? layers : layersUnder(chosen).layers;
}
