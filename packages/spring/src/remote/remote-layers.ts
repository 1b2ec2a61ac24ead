import type { RemoteImport } from '../files/imports';
import { errorAt, type Layer } from '../keys/entry';
import { BOOLEAN } from '../keys/kinds';
import { KeyTree } from '../keys/key-tree';
import { NEEDS_NETWORK } from '../keys/outside';
import { Section } from '../keys/section';
import { configServerAsker, failsFast, readConfigServer } from './config-server';
import type { RemoteContext } from './context';
import { importFromNacos, nacosAsker, readNacosByKeys } from './nacos-config';

/** The layers that the bootstrap keys ask for, by where they go. */
export interface BootstrapLayers {
  /** The layers that the local files override. */
  readonly below: Layer[];
  /** The layers that override the files, but not the environment. */
  readonly between: Layer[];
  /** The layers that override even the environment. */
  readonly above: Layer[];
  /** The remote layers, imported ones too, that may choose profiles. */
  readonly choosing: Layer[];
}

/** Fills the lists of `imports`, and gives what the bootstrap keys bring. `root` holds the local keys. */
export function readRemote(root: Section, imports: readonly RemoteImport[], context: RemoteContext): BootstrapLayers {
  const { warnings } = root.reading;
  const result: BootstrapLayers = { below: [], between: [], above: [], choosing: [] };
  const isOn = (prefix: string): boolean => root.get(`${prefix}.enabled`, BOOLEAN)?.value !== false;
  const enabled: Record<string, boolean> = {
    configserver: isOn('spring.cloud.config'),
    nacos: isOn('spring.cloud.nacos.config'),
  };
  const wanted = imports.filter(({ location }) => enabled[location.scheme]);
  const usesKeys = (scheme: string): boolean =>
    enabled[scheme]! && !imports.some(({ location }) => location.scheme === scheme);
  const byConfigServer = usesKeys('configserver') ? configServerAsker(root) : undefined;
  const byNacos = usesKeys('nacos') ? nacosAsker(root, context.files) : undefined;
  if (!context.outside.answer) {
    const problem = `asks for settings from a server, but ${NEEDS_NETWORK}`;
    for (const { location } of wanted) {
      const isRequired = !location.isOptional || (location.scheme === 'configserver' && failsFast(root, location));
      if (isRequired) throw errorAt(location.entry, problem);
      warnings.add(location.entry, problem);
    }
    if (byConfigServer && failsFast(root, { entry: byConfigServer, rest: '' })) throw errorAt(byConfigServer, problem);
    for (const entry of [byConfigServer, byNacos]) if (entry) warnings.add(entry, problem);
    return result;
  }

  for (const { location, layers, late } of wanted) {
    const sources =
      location.scheme === 'nacos'
        ? importFromNacos(root, location, context)
        : readConfigServer(root, location, context);
    for (const { layer, isLate, choosesProfiles } of sources) {
      (isLate ? late : layers).push(layer);
      if (choosesProfiles) result.choosing.push(layer);
    }
  }
  const sources = [
    ...(byConfigServer ? readConfigServer(root, { entry: byConfigServer, isOptional: true, rest: '' }, context) : []),
    ...(byNacos ? readNacosByKeys(root, byNacos, context) : []),
  ];
  const layers = sources.map(({ layer }) => layer);
  result.choosing.push(...sources.filter(({ choosesProfiles }) => choosesProfiles).map(({ layer }) => layer));
  result[placeOf(Section.root(KeyTree.of(layers), warnings))].push(...layers);
  return result;
}

/** With bootstrap keys, a server's settings override even the environment, unless those settings say otherwise. */
function placeOf(remote: Section): 'below' | 'between' | 'above' {
  const says = (key: string): boolean | undefined => remote.get(`spring.cloud.config.${key}`, BOOLEAN)?.value;
  if (says('allow-override') === false) return 'above';
  if (says('override-none')) return 'below';
  return says('override-system-properties') === false ? 'between' : 'above';
}
