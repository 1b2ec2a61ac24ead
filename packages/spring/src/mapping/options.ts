import { TEXT, type Outside, type Section } from '@feign-ts/boot';
import { asLiteral } from '@feign-ts/settings';
import type { FeignOptions, SettingSource } from 'feign-ts';
import type { EurekaRegistration } from 'feign-ts/discovery';
import { warnOfShortDeadlines } from './deadlines';
import { discoveryOf, readRegistries } from './discovery';
import { breakerSwitchedOffBy, readFeignBlocks, readFeignSwitches } from './feign';
import { readHystrix } from './hystrix';
import { readJackson } from './jackson';
import { OptionsBuilder } from './levels';
import { readLoadBalancer } from './load-balancer';
import { readOAuth2 } from './oauth2';
import { readResilience4j } from './resilience4j';
import { readRibbon } from './ribbon';
import { readServiceClients } from './service-clients';
import { readSimpleDiscovery } from './simple-discovery';
import { readWriteRetries } from './write-retries';

/** Reads every key that has a meaning here. Of two keys for one setting, the one that is read later wins. */
export function readOptions(
  root: Section,
  register: Partial<EurekaRegistration> | undefined,
  sources: Record<string, SettingSource>,
  outside: Outside,
): FeignOptions {
  const levels = new OptionsBuilder(root.reading.warnings);
  const zone = readZone(root);
  const registries = readRegistries(root, register);

  readFeignSwitches(root, levels);
  readSimpleDiscovery(root, levels);
  const asksEureka = readRibbon(
    root,
    levels,
    registries.inEureka !== undefined && registries.inEureka.fetchRegistry !== false,
  );
  readLoadBalancer(root, levels, outside);
  readServiceClients(root, levels);
  readOAuth2(root, levels, outside);
  readFeignBlocks(root, levels);
  readBreakers(root, levels);
  readWriteRetries(root, levels);
  readJackson(root, levels);
  warnOfShortDeadlines(levels);
  if (zone === undefined) warnOfZoneFilters(levels);

  const discovery = discoveryOf(registries, asksEureka, levels, outside);
  return {
    ...levels.build(sources),
    ...(discovery && { discovery }),
    ...(zone !== undefined && { zone: asLiteral(zone) }),
  };
}

function readBreakers(root: Section, levels: OptionsBuilder): void {
  const off = breakerSwitchedOffBy(root);
  if (!off) {
    readHystrix(root, levels);
    return readResilience4j(root, levels);
  }
  levels.defaults.set('circuitBreaker', off);
  for (const prefix of ['hystrix', 'resilience4j']) {
    const entry = root.at(prefix).skip();
    if (entry) levels.warnings.switchedOff(entry, off.entry);
  }
}

function readZone(root: Section): string | undefined {
  // These two keys are also used for registering. They are skipped if they hold a placeholder that cannot be filled.
  const registered = ['eureka.instance.metadata-map.zone', 'spring.cloud.consul.discovery.instance-zone']
    .map((key) => root.at(key))
    .find((section) => section.firstEntry() && root.reading.placeholders.canFill(section.firstEntry()!));
  return (root.get('spring.cloud.loadbalancer.zone', TEXT) ?? registered?.ownValue(TEXT))?.value;
}

function warnOfZoneFilters(levels: OptionsBuilder): void {
  for (const level of [levels.defaults, ...levels.namesIn('services').map((name) => levels.of('services', name))]) {
    const filters = level.own<unknown[]>('filters');
    if (filters?.value.some((filter) => typeof filter === 'string')) {
      levels.warnings.add(
        filters.entry,
        "needs this process's zone. Set spring.cloud.loadbalancer.zone, or the option 'zone' of createFeign",
      );
    }
  }
}
