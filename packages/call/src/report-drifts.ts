import type { Call } from './call';
import type { Drift } from './drifts';
import { maskedInstance } from './masked-instance';

/** Counts the drift of a reply or of an item, and emits what is new to its method. */
export function reportDrifts(call: Call, drifts: readonly Drift[]): void {
  const { site, plan, environment } = call;
  const instance = call.decidingAttempt?.instance;
  for (const drift of drifts) {
    const record = plan.drifts?.add(drift, site.methodName, instance, environment.clock.now());
    if (!record) continue;
    const { path, expected, got } = drift;
    const event = { ...site, instance, path, expected, got };
    if (record.count === 1)
      environment.events.emit('drift', { ...event, instance: instance && maskedInstance(instance) });
    for (const observer of environment.driftObservers) observer(event);
  }
}
