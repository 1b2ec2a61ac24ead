// Calls the same providers through feign-ts and through Spring Cloud OpenFeign while a fault strikes, and exits with 1 if
// a promise is broken. Each fault has three runs, since the figures depend on where the timers stood.
//
// Spring's caller has LoadBalancer, Apache HttpClient 5 and spring-retry, and no circuit breaker. The providers are Node
// processes that register through feign-ts, and take 50 ms for a call. Each side makes 6 calls a second (10 in replace),
// each a GET or a POST at random. Calls count from up to 31 s before the fault until 100 s after its last step. A lost
// POST counts as sent if its error says `sent: true`, and a provider saw it or stopped while it ran. No POST may arrive
// twice. The faults from kill on share one Eureka and one Spring caller in each run, each with a service of its own.
//
// - restart: the only Eureka is killed with SIGKILL, and starts again empty.
// - peer-killed, peer-frozen: the first of two peers gets SIGKILL or SIGSTOP, and calls go on for four minutes. feign-ts
//   and the providers were using that peer, and Spring may have been using either.
// - kill: one of three providers gets SIGKILL while it holds a POST from feign-ts.
// - rolling: three providers restart one by one on new ports. Each leaves Eureka and cuts its connections, without
//   `drain()`, once its successor is listed.
// - replace: all three stop in that way at once, and three new ones start. The time runs from when `/apps` lists a new one
//   until a GET and a POST have succeeded, with no failure after them.
// - drain-http, drain-nest, drain-cluster: two providers restart one by one on new ports, each once its successor is
//   listed. They stop with `drain()`, or in NestJS with a `drainTime` of 95 s. A cluster has two workers, which stop
//   together. Restarting them one by one on the same port is not measured. The port then stays listed, and callers move
//   over because a draining worker closes each connection with its reply.
// - operator: the only instance is set to OUT_OF_SERVICE. A call counts if it starts over 0.5 s after the refresh that
//   shows this, and reaches the instance.
// - crowd: both providers stay listed and refuse connections for a minute, while 200 runtimes in one process each make a
//   call a second. A relay counts their requests to Eureka.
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
