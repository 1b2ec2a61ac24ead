import { nameOf } from './incidents';
import type { RuntimeState } from './runtime-state';

export interface Health {
  readonly isUp: boolean;
  /** What is wrong with each service that has trouble. */
  readonly troubles: Readonly<Record<string, readonly string[]>>;
}

/**
 * A process is up unless its runtime is closed or a `critical` service cannot be called. Ejected instances do not make
 * it down: only calls bring them back, and a process that is down gets no traffic.
 */
export function healthOf(runtime: RuntimeState, critical: readonly string[] = []): Health {
  const troubles = new Map<string, string[]>();
  const needed = new Set(critical.map((name) => name.toLowerCase()));
  let isUp = !runtime.isClosed;
  const note = (service: string, trouble: string, isGrave: boolean): void => {
    troubles.set(service, [...(troubles.get(service) ?? []), trouble]);
    if (isGrave && needed.has(service.toLowerCase())) isUp = false;
  };
  for (const { site, circuitState } of runtime.methods) {
    if (circuitState === 'open') note(site.service, `the circuit of ${nameOf(site)} is open`, true);
  }
  for (const { name, members } of runtime.services) {
    if (!members) continue;
    const out = members.filter(({ trouble }) => trouble !== undefined).length;
    const trouble =
      members.length === 0 ? 'it has no instances' : `${out} of ${members.length} instances are ejected or unhealthy`;
    if (out > 0 || members.length === 0) note(name, trouble, !members.some(({ stats }) => stats.healthy));
  }
  // An unknown critical service is reported, but the process stays up, or it might never come to use that service.
  for (const name of critical) {
    if (!runtime.services.some((each) => each.name.toLowerCase() === name.toLowerCase()))
      note(name, 'it is critical, but no such service is in use', false);
  }
  return { isUp, troubles: Object.fromEntries(troubles) };
}
