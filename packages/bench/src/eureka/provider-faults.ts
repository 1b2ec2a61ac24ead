// Providers come and go, and Eureka stays well.
import type { Provider, Service } from './service';
import type { ProviderOptions } from './serving';
import type { Traffic } from './traffic';
import { until } from './until';
import { noneLost, onlySentPostsLost, seconds, type Verdict } from './verdict';

const RECOVERY_LIMIT = 6000;

/** The provider dies while it holds one of our POSTs, so that there is a loss to judge. */
export async function kill(service: Service): Promise<Verdict> {
  const [victim] = await service.begin(3);
  let diedAt: number | undefined;
  victim!.process.call('dieAt', `${service.ours.side}-POST`).catch(() => (diedAt = performance.now()));
  await until('the provider has died', () => diedAt !== undefined);
  await service.endAfter(service.estate.timers.aftermath);
  return onlySentPostsLost(service, [diedAt!]);
}

export async function rolling(service: Service): Promise<Verdict> {
  const stops: number[] = [];
  for (const old of await service.begin(3)) {
    await service.untilListed(await service.startProviders(1));
    stops.push(await stop(old));
  }
  await service.endAfter(service.estate.timers.aftermath);
  return onlySentPostsLost(service, stops);
}

export async function replace(service: Service): Promise<Verdict> {
  const { ours, spring, estate } = service;
  const old = await service.begin(3);
  // More calls measure the time more finely.
  for (const side of [ours, spring]) side.start(10);
  await Promise.all(old.map(stop));
  const stoppedAt = performance.now();
  const isNew = (port: number): boolean => old.every((each) => each.port !== port);
  const [listedAt] = await Promise.all([
    until('Eureka lists a new one', async () => (await estate.eurekas[0]!.listed(service.name)).some(isNew), 100),
    service.startProviders(3),
  ]);
  await until('both sides reach a new one', () =>
    [ours, spring].every(({ calls }) => calls.some(({ item }) => item && isNew(item.port))),
  );
  await service.endAfter(estate.timers.aftermath);
  const [ourTime, springTime] = [ours, spring].map((side) => recoveredAt(side, stoppedAt) - listedAt);
  if (ourTime! > RECOVERY_LIMIT) {
    const last = ours.calls
      .filter(({ startedAt }) => startedAt > listedAt && startedAt < listedAt + ourTime!)
      .slice(-20);
    for (const { id, startedAt, endedAt, error } of last)
      console.error(
        `${service.name}: ${id}, ${seconds(startedAt - listedAt)} to ${seconds(endedAt - listedAt)}: ${error ?? 'ok'}`,
      );
  }
  const describe = (time: number): string => (time === Infinity ? 'calls still fail' : `after ${seconds(time)}`);
  return { ours: describe(ourTime!), spring: describe(springTime!), isKept: ourTime! <= RECOVERY_LIMIT };
}

export async function drain(service: Service, kind: ProviderOptions['kind']): Promise<Verdict> {
  for (const old of await service.begin(2, kind)) {
    await service.untilListed(await service.startProviders(1, kind));
    await old.process.call('drain');
    await old.process.kill();
  }
  await service.endAfter(service.estate.timers.aftermath);
  return noneLost(service, [service.ours, service.spring]);
}

/** Gives the time at which the port was known to be closed. */
async function stop({ process }: Provider): Promise<number> {
  await process.call('stop');
  const stoppedAt = performance.now();
  await process.kill();
  return stoppedAt;
}

/** When a GET and a POST had both succeeded, of the calls that started after the last one that failed. */
function recoveredAt({ calls, lost }: Traffic, stoppedAt: number): number {
  const lastLoss = Math.max(stoppedAt, ...lost.map(({ startedAt }) => startedAt));
  const later = calls.filter(({ startedAt }) => startedAt > lastLoss);
  return Math.max(...['GET', 'POST'].map((each) => later.find(({ method }) => method === each)?.endedAt ?? Infinity));
}
