// Eureka fails, and the providers stay well.
import type { Service } from './service';
import { noneLost, type Verdict } from './verdict';

export async function restart(service: Service): Promise<Verdict> {
  const { eurekas, timers } = service.estate;
  const providers = await service.begin(3);
  await eurekas[0]!.kill();
  await eurekas[0]!.start();
  await service.untilListed(providers);
  await service.endAfter(timers.aftermath);
  return noneLost(service);
}

/** Our caller and the providers use the first peer for as long as it works. */
export async function peerKilled(service: Service): Promise<Verdict> {
  const { eurekas, timers } = service.estate;
  await service.begin(3);
  await eurekas[0]!.kill();
  await service.endAfter(timers.outage);
  return noneLost(service);
}

export async function peerFrozen(service: Service): Promise<Verdict> {
  const { eurekas, timers } = service.estate;
  await service.begin(3);
  eurekas[0]!.signal('SIGSTOP');
  try {
    await service.endAfter(timers.outage);
  } finally {
    eurekas[0]!.signal('SIGCONT');
  }
  return noneLost(service);
}
