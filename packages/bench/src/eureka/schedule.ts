import { setTimeout as sleep } from 'node:timers/promises';
import { Estate } from './estate';
import { FAULTS, type FaultName } from './faults';
import { Service } from './service';
import type { Timers } from './timers';
import type { Verdict } from './verdict';

/** The time between the starts of faults that share an estate. */
const STAGGER = 2000;

export interface Result extends Verdict {
  readonly fault: FaultName;
}

/** The faults mostly wait, so they run side by side. Estates start one after another, since a JVM's start takes a core. */
export async function runFaults(
  faults: readonly FaultName[],
  runs: number,
  timers: Timers,
  folder: string,
): Promise<Result[]> {
  const shared = faults.filter((fault) => FAULTS[fault].layout === 'shared');
  const groups = [shared, ...faults.filter((fault) => !shared.includes(fault)).map((fault) => [fault])];
  const running: Promise<Result[]>[] = [];
  for (let run = 1; run <= runs; run++) {
    for (const group of groups.filter(({ length }) => length > 0)) {
      const estate = new Estate(timers);
      await estate.start(FAULTS[group[0]!].layout);
      const results = group.map((fault, index) =>
        sleep(index * STAGGER).then(() => runFault(fault, run, estate, folder)),
      );
      running.push(Promise.all(results).finally(() => estate.stop()));
    }
  }
  return (await Promise.all(running)).flat();
}

async function runFault(fault: FaultName, run: number, estate: Estate, folder: string): Promise<Result> {
  const service = new Service(`${fault}-${run}`, estate, folder);
  console.log(`${service.name} ...`);
  const verdict = await FAULTS[fault].run(service).catch((error: unknown): Verdict => {
    console.error(`${service.name}:`, error);
    return { ours: 'the run did not come to its end', spring: '', isKept: false };
  });
  await service.stop();
  console.log(
    `${service.name} is ${verdict.isKept ? 'kept' : 'BROKEN'}. feign-ts: ${verdict.ours}. Spring: ${verdict.spring}.`,
  );
  return { fault, ...verdict };
}
