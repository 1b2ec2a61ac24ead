// Servers that `spring.config.import` names.
import { BOOLEAN, errorAt, NEEDS_NETWORK, type Import, type Location } from '@feign-ts/boot';
import { configServerResource, failsFast } from './config-server';
import type { RemoteContext } from './context';
import { nacosResource } from './nacos-config';

const PREFIXES: Record<string, string> = { configserver: 'spring.cloud.config', nacos: 'spring.cloud.nacos.config' };

/** Whether the server that `location` names can be asked. If only the network is lacking, it says so. */
export function canAsk(location: Location, { root, outside }: RemoteContext): boolean {
  if (root.get(`${PREFIXES[location.scheme]}.enabled`, BOOLEAN)?.value === false) return false;
  if (outside.answer) return true;
  const problem = `asks for settings from a server, but ${NEEDS_NETWORK}`;
  if (!location.isOptional || (location.scheme === 'configserver' && failsFast(root, location)))
    throw errorAt(location.entry, problem);
  root.reading.warnings.add(location.entry, problem);
  return false;
}

/** As in Spring, Config Server is asked before the profiles are known and again after, and Nacos only after. */
export function remoteImport(
  location: Location,
  contextUnder: (profiles: readonly string[] | undefined) => RemoteContext,
): Import {
  let first: string | undefined;
  return (profiles) => {
    const context = contextUnder(profiles);
    if (!canAsk(location, context)) return [];
    if (location.scheme === 'nacos') return profiles ? [nacosResource(location, context)] : [];
    const resource = configServerResource(location, profiles, context);
    if (!profiles) first = resource?.id;
    return resource ? [{ ...resource, updates: first }] : [];
  };
}
