import type { Discovery, FeignOptions, SettingSource } from 'feign-ts';
import { consul, eureka, type EurekaRegistration } from 'feign-ts/discovery';
import { BOOLEAN, TEXT } from '../keys/kinds';
import type { Section } from '../keys/section';
import { readConsul } from './consul';
import { warnOfShortDeadlines } from './deadlines';
import { readEureka } from './eureka';
import { breakerSwitchedOffBy, readFeignBlocks, readFeignSwitches } from './feign';
import { readHystrix } from './hystrix';
import { readJackson } from './jackson';
import { Levels } from './levels';
import { readLoadBalancer, readSimpleDiscovery } from './load-balancer';
import { readResilience4j } from './resilience4j';
import { readRibbon } from './ribbon';

/** Reads every key that has a meaning here. Of two keys for one setting, the one that is read later wins. */
export function readOptions(
  root: Section,
  register: Partial<EurekaRegistration> | undefined,
  sources: Record<string, SettingSource>,
): FeignOptions {
  const levels = new Levels(root.reading.warnings);
  const zone = readZone(root);
  const discovers = root.get('spring.cloud.discovery.enabled', BOOLEAN)?.value !== false;
  const inEureka = readEureka(root, discovers, register);
  const inConsul = readConsul(root, discovers);

  readFeignSwitches(root, levels);
  readSimpleDiscovery(root, levels);
  const asksEureka = readRibbon(root, levels, inEureka !== undefined && inEureka.fetchRegistry !== false);
  readLoadBalancer(root, levels);
  readFeignBlocks(root, levels);
  readBreakers(root, levels);
  readJackson(root, levels);
  warnOfShortDeadlines(levels);
  if (zone === undefined) warnOfZoneFilters(levels);

  let discovery: Discovery | undefined;
  if (inEureka && (asksEureka || inEureka.register)) discovery = eureka({ ...inEureka, fetchRegistry: asksEureka });
  if (inConsul && discovery) {
    levels.warnings.noEffect(
      inConsul.entry,
      "Eureka is in use too. Give the services that are in Consul the setting 'discovery'",
    );
  } else if (inConsul) {
    discovery = consul(inConsul.value);
  }
  return { ...levels.build(sources), ...(discovery && { discovery }), ...(zone !== undefined && { zone }) };
}

function readBreakers(root: Section, levels: Levels): void {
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
  // These two are also for registering, and may hold placeholders that only a registering process can fill.
  const registered = ['eureka.instance.metadata-map.zone', 'spring.cloud.consul.discovery.instance-zone']
    .map((key) => root.at(key))
    .find((section) => section.firstEntry() && root.reading.placeholders.canFill(section.firstEntry()!));
  return (root.get('spring.cloud.loadbalancer.zone', TEXT) ?? registered?.ownValue(TEXT))?.value;
}

function warnOfZoneFilters(levels: Levels): void {
  for (const level of [levels.defaults, ...levels.namesIn('services').map((name) => levels.of('services', name))]) {
    const filters = level.own<string[]>('filters');
    if (filters?.value.length) {
      levels.warnings.add(
        filters.entry,
        "needs this process's zone. Set spring.cloud.loadbalancer.zone, or the option 'zone' of createFeign",
      );
    }
  }
}
