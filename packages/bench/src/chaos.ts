import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { FAULTS, type Fault, type Finding } from './chaos/finding';
import { Child } from './harness/child';
import { choose, runCommand, UsageError } from './harness/command';
import { compileWorkers } from './harness/compile';
import { hardware, renderTable, writeSection } from './harness/report';
import type { ScenarioWorker } from './workers/scenario';

const USAGE = `Usage: npm run chaos -- [scenario...] [options]

  scenarios   ${Object.keys(FAULTS).join(', ')}
  --short     fewer calls; checks the counts and none of the timings
  --seed n    for the scenario mixed; default 1
  --write     after a full run, update docs/performance.md`;

/** A scenario that takes this long has a call that never ends. */
const TIME_LIMIT = 600_000;

async function runScenario(folder: string, fault: Fault, short: boolean, seed: number): Promise<Finding[]> {
  const worker = new Child<ScenarioWorker>(
    join(folder, 'workers', 'scenario.js'),
    undefined,
    fault === 'own-trouble' ? 512 : undefined,
  );
  const timer = setTimeout(() => worker.kill(), TIME_LIMIT);
  try {
    return await worker.call('run', fault, short, seed);
  } catch (error) {
    console.error(error);
    return [{ promise: 'the run comes to its end', measured: 'it crashed or hung', isKept: false }];
  } finally {
    clearTimeout(timer);
    await worker.kill();
  }
}

runCommand(USAGE, async () => {
  const { values, positionals } = parseArgs({
    allowPositionals: true,
    options: {
      short: { type: 'boolean', default: false },
      write: { type: 'boolean', default: false },
      seed: { type: 'string', default: '1' },
    },
  });
  if (values.write && (values.short || positionals.length > 0)) throw new UsageError('--write needs a full run.');
  const seed = Number(values.seed);
  if (!Number.isSafeInteger(seed)) throw new UsageError('--seed takes a whole number.');
  const faults = choose('scenario', positionals, Object.keys(FAULTS) as Fault[]);

  const folder = compileWorkers();
  const rows = [['fault', 'promise', 'measured', 'result']];
  let broken = 0;
  for (const fault of faults) {
    console.log(`${FAULTS[fault]} ...`);
    for (const [index, { promise, measured, isKept }] of (
      await runScenario(folder, fault, values.short, seed)
    ).entries()) {
      rows.push([index === 0 ? `\`${fault}\`` : '', promise, measured, isKept ? 'kept' : 'BROKEN']);
      if (!isKept) broken++;
    }
  }
  console.log(`\n${renderTable(rows)}\n\n${broken === 0 ? 'Every promise was kept.' : `Broken promises: ${broken}.`}`);
  if (values.write) await writeSection('chaos', `Measured on ${hardware()}.\n\n${renderTable(rows)}`);
  return broken === 0;
});
