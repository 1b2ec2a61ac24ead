import { writeFileSync } from 'node:fs';
import { join, relative } from 'node:path';
import { parseArgs } from 'node:util';
import { hasTools, INSTALL_ADVICE } from '../../../test/interop/estate/estate';
import { drawChart } from './bench/chart';
import { javaSetting } from './bench/openfeign';
import { summarizeProfile } from './bench/profile-summary';
import { Results } from './bench/results';
import { measure, profile, type Run } from './bench/rounds';
import { needsJava, WORKLOADS } from './bench/workloads';
import { Child, findCpus } from './harness/child';
import { choose, runCommand, UsageError } from './harness/command';
import { CACHE, compileWorkers, ROOT } from './harness/compile';
import { hardware, renderTable, writeSection } from './harness/report';
import type { BenchServer } from './servers/bench-server';

const USAGE = `Usage: npm run bench -- [workload...] [options]

  workloads          ${Object.keys(WORKLOADS).join(', ')}
  --contenders a,b   only these; "feign-ts" also stands for "feign-ts/10MB" and the like
  --rounds n         default 21
  --smoke            check every contender's results, and time nothing
  --profile          write and summarise a CPU profile of feign-ts, or of the chosen contenders
  --write            after a full run, update docs/performance.md and its chart;
                     "openfeign --write" updates only that workload's section`;

/** The contenders to run, by workload. */
type Plan = ReadonlyMap<string, readonly string[]>;

function planOf(workloads: readonly string[], wanted: readonly string[]): Plan {
  const namesOf = (contender: string): string[] => [contender.split('/')[0]!, contender];
  const all = choose('workload', workloads, Object.keys(WORKLOADS)).map(
    (name) => [name, Object.keys(WORKLOADS[name]!.contenders)] as const,
  );
  const chosen = choose('contender', wanted, [...new Set(all.flatMap(([, names]) => names.flatMap(namesOf)))]);
  const isChosen = (contender: string): boolean => namesOf(contender).some((name) => chosen.includes(name));
  return new Map(
    all.map(([name, contenders]) => [name, contenders.filter(isChosen)] as const).filter(([, left]) => left.length > 0),
  );
}

/** Without Java, a workload that needs it is skipped, unless it was asked for by name. */
function runnable(plan: Plan, named: readonly string[]): Plan {
  const blocked = hasTools() ? [] : [...plan.keys()].filter((name) => needsJava(WORKLOADS[name]!));
  for (const name of blocked) {
    if (named.includes(name)) throw new UsageError(`The workload ${name} needs Java. ${INSTALL_ADVICE}`);
    console.log(`${name}: skipped, because it needs Java. ${INSTALL_ADVICE}`);
  }
  return new Map([...plan].filter(([name]) => !blocked.includes(name)));
}

async function smokeTest(plan: Plan, run: Run): Promise<void> {
  for (const [name, contenders] of plan) {
    await measure(WORKLOADS[name]!, contenders, run);
    console.log(`${name}: right results from ${contenders.join(', ')}`);
  }
}

async function writeProfiles(plan: Plan, run: Run): Promise<void> {
  for (const [name, contenders] of plan) {
    for (const contender of contenders) {
      const file = join(CACHE, `${name}-${contender.replace('/', '-')}.cpuprofile`);
      await profile(WORKLOADS[name]!, contender, file, run);
      console.log(`${relative(ROOT, file)}\n\n${renderTable(summarizeProfile(file))}\n`);
    }
  }
}

async function benchmark(plan: Plan, run: Run, write: boolean): Promise<void> {
  const setting = `${hardware()}; ${run.rounds} rounds; processes ${run.cpu === undefined ? 'not ' : ''}pinned.`;
  console.log(`${setting}\nA ratio is the median of the rounds, with their quartiles.\n`);
  const results = new Map<string, Results>();
  const sections: string[] = [];

  for (const [name, contenders] of plan) {
    const workload = WORKLOADS[name]!;
    const result = new Results(workload, await measure(workload, contenders, run));
    results.set(name, result);
    const table = renderTable(result.table());
    const section = `### ${workload.title} (\`${name}\`)\n\n${table}`;
    console.log(`${section}\n`);
    if (!needsJava(workload)) sections.push(section);
    else if (write) await writeSection(name, `Measured on ${setting} ${javaSetting()}\n\n${table}`);
  }
  if (!write || sections.length === 0) return;

  writeFileSync(join(ROOT, 'docs', 'performance.svg'), drawChart(results.get('get')!));
  const chart = '![Client CPU per call, by library](performance.svg)';
  await writeSection('bench', [chart, `Measured on ${setting}`, ...sections].join('\n\n'));
}

runCommand(USAGE, async () => {
  const { values, positionals } = parseArgs({
    allowPositionals: true,
    options: {
      contenders: { type: 'string' },
      rounds: { type: 'string', default: '21' },
      smoke: { type: 'boolean', default: false },
      profile: { type: 'boolean', default: false },
      write: { type: 'boolean', default: false },
    },
  });
  const { smoke, write } = values;
  const rounds = smoke ? 1 : Number(values.rounds);
  if (!Number.isInteger(rounds) || rounds < 1) throw new UsageError('--rounds takes a whole number from 1.');
  const wanted = planOf(positionals, values.contenders?.split(',') ?? (values.profile ? ['feign-ts'] : []));
  const isPartOfSection = positionals.some((name) => !needsJava(WORKLOADS[name]!));
  if (write && (smoke || values.profile || values.contenders || isPartOfSection)) {
    throw new UsageError('--write needs a full run, or the workload openfeign alone.');
  }
  const plan = runnable(wanted, positionals);

  const folder = compileWorkers();
  const cpus = findCpus();
  const server = new Child<BenchServer>(join(folder, 'servers', 'bench-server.js'), cpus.server);
  const run = { folder, cpu: cpus.client, origins: await server.call('start'), rounds, smoke };
  if (values.profile) await writeProfiles(plan, run);
  else if (smoke) await smokeTest(plan, run);
  else await benchmark(plan, run, write);
  await server.kill();
  // A wrong result has thrown by now. A missed target says as much about the machine as about the code.
  return true;
});
