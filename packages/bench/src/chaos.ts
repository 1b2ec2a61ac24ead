// Drives server processes on default settings, and exits with 1 if a promise is broken. There are three instances and 64
// calls at a time, unless a scenario says otherwise.
//
// - kill: one is killed with SIGKILL and restarted, again and again. Every fourth call is a POST, which the servers write
//   to a journal.
// - hang, unavailable: one accepts and never answers, or answers 503 at once.
// - slow, sluggish: one is 50 ms slower than two at 2 ms.
// - flaky: one fails 30% of its POSTs, evenly spread, 8 at a time. In flaky and sluggish, the same calls also go through
//   HAProxy (`leastconn`, `observe layer7`) and nginx (`least_conn`, `max_fails=5`) where they are installed.
// - alike: all behave the same, 24 calls at a time.
// - recovery: one is slow, or fails 30%, for 35 s at 200 calls a second, and is then mended.
// - cascade: one is an outlier at 120 ms. Then 230 calls a second come, and the other two can take 200.
// - overload: for a minute, 80 calls a second with a deadline of 500 ms go to four workers that take 100 ms each, first
//   with `maxConnections: 4`, then with `maxConcurrent: 'adaptive'`.
// - own-trouble: the client's event loop stalls for longer than `readTimeout`, and it uses up its file descriptors.
// - budget: all fail, with the breaker off.
// - circuit: all fail, then recover, three times.
// - churn: in 1,000,000 calls, one instance is replaced about every 1,000 calls.
// - chain: a call goes through four processes with scopes, while the last hop fails, hangs or is overloaded, or the first
//   caller leaves.
// - mixed: both protocols, hedging, retries, streams, uploads, aborts, redirects, awkward interceptors and `close()` meet
//   servers that fail in every way. Each reply is checked byte for byte.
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
