import { UPDATES } from '@feign-ts/core';
import type { Discovery, FeignOptions, Plugin, ServiceSettings } from 'feign-ts';

/** Two, so that retries and hedges have somewhere to go. */
const STAND_INS: Discovery = { watch: (_service, watcher) => watcher.update(['instance-1.test', 'instance-2.test']) };

/** The options without the parts that reach the network past the transport. */
export function offline(options: FeignOptions, plugin: Plugin): FeignOptions {
  const strip = (settings: ServiceSettings = {}): ServiceSettings => ({
    ...settings,
    discovery: undefined,
    healthCheck: undefined,
  });
  return {
    ...options,
    defaults: strip(options.defaults),
    services: Object.fromEntries(Object.entries(options.services ?? {}).map(([name, each]) => [name, strip(each)])),
    ...{ [UPDATES]: undefined },
    discovery: STAND_INS,
    plugins: [...(options.plugins ?? []), plugin],
  };
}
