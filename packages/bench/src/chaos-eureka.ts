import { parseArgs } from 'node:util';
import { buildEstate, hasTools, INSTALL_ADVICE } from '../../../test/interop/estate/estate';
import { javaSetting } from './bench/openfeign';
import { FAULTS, type FaultName } from './eureka/faults';
import { BOOT } from './eureka/java';
import { runFaults } from './eureka/schedule';
import { DEFAULT_TIMERS, SHORT_TIMERS } from './eureka/timers';
import { choose, runCommand, UsageError } from './harness/command';
import { compileWorkers } from './harness/compile';
import { hardware, renderTable, writeSection } from './harness/report';

const USAGE = `Usage: npm run chaos:eureka -- [fault...] [options]

  faults      ${Object.keys(FAULTS).join(', ')}
  --short     short timers on all sides, and one run of each fault in place of three
  --write     after a full run, update docs/performance.md`;

/** A run that takes this long has a step that never ends. */
const TIME_LIMIT = 40 * 60_000;

runCommand(USAGE, async () => {
  const { values, positionals } = parseArgs({
    allowPositionals: true,
    options: { short: { type: 'boolean', default: false }, write: { type: 'boolean', default: false } },
  });
  if (values.write && (values.short || positionals.length > 0)) throw new UsageError('--write needs a full run.');
  const faults = choose('fault', positionals, Object.keys(FAULTS) as FaultName[]);
  if (!hasTools()) throw new UsageError(`This run needs Java. ${INSTALL_ADVICE}`);
  setTimeout(() => (console.error('The run did not come to its end.'), process.exit(1)), TIME_LIMIT).unref();
  // Each JVM has a listener that kills it at the exit.
  process.setMaxListeners(0);

  await buildEstate(BOOT);
  const [runs, timers] = values.short ? [1, SHORT_TIMERS] : [3, DEFAULT_TIMERS];
  const results = await runFaults(faults, runs, timers, compileWorkers());
  const rows = faults.flatMap((fault) =>
    results
      .filter((result) => result.fault === fault)
      .map(({ ours, spring, isKept }, run) => [
        ...(run === 0 ? [`\`${fault}\``, FAULTS[fault].promise] : ['', '']),
        ours,
        spring,
        isKept ? 'kept' : 'BROKEN',
      ]),
  );
  const table = renderTable([['fault', 'promise', 'feign-ts', 'Spring', 'result'], ...rows]);
  const broken = results.filter(({ isKept }) => !isKept).length;
  console.log(`\n${table}\n\n${broken === 0 ? 'Every promise was kept.' : `Broken promises: ${broken}.`}`);
  if (values.write) await writeSection('eureka', `Measured on ${hardware()}. ${javaSetting()}\n\n${table}`);
  return broken === 0;
});
