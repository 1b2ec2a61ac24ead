// Chooses the registry. If the files name several, the order of preference is Eureka, Consul, Nacos.
import { BOOLEAN, type Found, type Outside, type Section } from '@feign-ts/boot';
import type { Discovery } from 'feign-ts';
import {
  consul,
  eureka,
  nacos,
  type EurekaOptions,
  type EurekaRegistration,
  type NacosOptions,
} from 'feign-ts/discovery';
import { consulOptionsOf, readConsul, type ConsulKeys } from './consul';
import { readEureka } from './eureka';
import type { OptionsBuilder } from './levels';
import { readNacos } from './nacos';

export interface Registries {
  readonly inEureka: EurekaOptions | undefined;
  readonly inConsul: Found<ConsulKeys> | undefined;
  readonly inNacos: Found<NacosOptions> | undefined;
}

export function readRegistries(root: Section, wanted: Partial<EurekaRegistration> | undefined): Registries {
  const discovers = root.get('spring.cloud.discovery.enabled', BOOLEAN)?.value !== false;
  const automatic = wanted && root.get('spring.cloud.service-registry.auto-registration.enabled', BOOLEAN);
  const isForbidden = automatic?.value === false;
  if (isForbidden) {
    root.reading.warnings.add(automatic.entry, 'is false, so this process is not registered');
    root.at('eureka.instance', 'eureka.client.register-with-eureka').skip();
  }
  const register = isForbidden ? undefined : wanted;
  const hasEureka =
    root.at('eureka.client', 'eureka.instance').firstEntry() &&
    root.get('eureka.client.enabled', BOOLEAN)?.value !== false;
  const inNacos = readNacos(root, discovers, hasEureka ? undefined : register);
  const inEureka = readEureka(root, discovers, inNacos && !hasEureka ? undefined : register);
  return { inEureka, inConsul: readConsul(root, discovers), inNacos };
}

/** `asksEureka` says whether Ribbon's keys leave any service to Eureka. */
export function discoveryOf(
  { inEureka, inConsul, inNacos }: Registries,
  asksEureka: boolean,
  { warnings }: OptionsBuilder,
  { keep }: Outside,
): Discovery | undefined {
  const usesEureka = inEureka && (asksEureka || inEureka.register);
  for (const [name, unused] of [
    ['Consul', usesEureka && inConsul],
    ['Nacos', (usesEureka || inConsul) && inNacos],
  ] as const) {
    if (unused)
      warnings.noEffect(
        unused.entry,
        `${usesEureka ? 'Eureka' : 'Consul'} is in use too. Give the services that are in ${name} the setting 'discovery'`,
      );
  }
  if (usesEureka)
    return keep(['eureka', inEureka, asksEureka], () => eureka({ ...inEureka, fetchRegistry: asksEureka }));
  if (inConsul) return keep(['consul', inConsul.value], () => consul(consulOptionsOf(inConsul.value)));
  return inNacos && keep(['nacos', inNacos.value], () => nacos(inNacos.value));
}
