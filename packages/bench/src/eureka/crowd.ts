import { setTimeout as sleep } from 'node:timers/promises';
import type { LookUp } from './relay';
import type { Service } from './service';
import { Traffic } from './traffic';
import { until } from './until';
import type { Verdict } from './verdict';

const CALLERS = 200;
const MINUTE = 60_000;
const MAX_LOOK_UPS = 20;

/** The callers keep the default refresh with short timers too, since a short one would alone exceed the limit. */
export async function crowd(service: Service): Promise<Verdict> {
  const relay = service.estate.relay!;
  const providers = await service.begin(2);
  const process = service.startCallerProcess();
  const names = Array.from({ length: CALLERS }, (_, index) => `caller-${index}`);
  for (const [index, name] of names.entries()) {
    await process.call('addRuntime', service.name, [relay.urlFor(name)]);
    await until(`${name} has reached a provider`, async () =>
      Boolean((await process.call('call', index, 'GET', name)).item),
    );
  }

  const counts = new Map<string, number>();
  let wholeFetches = 0;
  const count = ({ caller, isDelta }: LookUp): void => {
    counts.set(caller, (counts.get(caller) ?? 0) + 1);
    if (!isDelta && caller !== 'spring') wholeFetches++;
  };
  const traffic = new Traffic('crowd', (method, id, index) => process.call('call', index % CALLERS, method, id));
  await Promise.all(providers.map((provider) => provider.process.call('refuse')));
  relay.on('lookUp', count);
  traffic.start(CALLERS);
  await sleep(MINUTE);
  relay.off('lookUp', count);
  await Promise.all([traffic.stop(), service.endAfter(0)]);
  if (traffic.lost.length < traffic.calls.length) throw new Error('A provider did not refuse');

  // A delta that does not add up costs a second request, which explains a high count.
  console.log(`${service.name}: ${wholeFetches} requests were for the whole registry.`);
  const ours = names.map((name) => counts.get(name) ?? 0);
  const [least, most] = [Math.min(...ours), Math.max(...ours)];
  return {
    ours: `${least} to ${most} times`,
    spring: `${counts.get('spring') ?? 0} times (one caller)`,
    // A caller that never asked has not been counted.
    isKept: least > 0 && most <= MAX_LOOK_UPS,
  };
}
