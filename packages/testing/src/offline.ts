import { UPDATES } from '@feign-ts/call';
import type { Discovery, FeignOptions, Plugin, ServiceSettings } from 'feign-ts';

/** Each service gets two made-up instances, so that a retry or a hedge has another instance to go to. */
const STAND_INS: Discovery = { watch: (_service, watcher) => watcher.update(['instance-1.test', 'instance-2.test']) };

/**
 * Gives the options without discovery, health checks and refreshes, which would use the network in spite of the stubs.
 */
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
