import { execFileSync, spawnSync } from 'node:child_process';
import { existsSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, dirname, join, resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { writeDescription, writeJavaTree } from './generator/inputs';
import { runCommand } from './harness/command';
import { CACHE, ROOT } from './harness/compile';
import { figure, quantile } from './harness/numbers';
import { hardware, renderTable, writeSection } from './harness/report';

const USAGE = `Usage: npm run bench:generator -- [OpenAPI file | Java folder]... [--write]

Measures the command feign-ts on these sources, and on made-up ones of two sizes. A description also goes to
@hey-api/openapi-ts, which is installed for that. --write updates docs/performance.md.`;

/** The last that runs on Node 20. */
const PEER = '@hey-api/openapi-ts@0.95';
const RUNS = 3;
const scratch = mkdtempSync(join(tmpdir(), 'feign-ts-generator-'));
const out = join(scratch, 'out');
const probe = join(scratch, 'probe.js');

/** The median of the CPU seconds of a whole process, and what it printed. `undefined` if it fails. */
function measure(...args: string[]): { seconds: number; said: string } | undefined {
  const runs = Array.from({ length: RUNS }, () => {
    rmSync(out, { recursive: true, force: true });
    return spawnSync(process.execPath, ['-r', probe, ...args], {
      cwd: scratch,
      encoding: 'utf8',
      stdio: ['ignore', 'pipe', 'ignore', 'pipe'],
    });
  });
  if (runs.some(({ status }) => status !== 0)) return undefined;
  return {
    seconds: quantile(
      runs.map(({ output }) => Number(output[3]) / 1e6),
      0.5,
    ),
    said: runs[0]!.stdout,
  };
}

function ours(source: string): { seconds: number; said: string } {
  const result = measure(join(ROOT, 'dist', 'generator', 'src', 'cli.js'), 'generate', source, '--out', out);
  if (!result) throw new Error(`feign-ts fails on ${source}`);
  return result;
}

function peers(source: string): number | undefined {
  const folder = join(CACHE, 'peer');
  if (!existsSync(join(folder, 'node_modules'))) {
    mkdirSync(folder, { recursive: true });
    writeFileSync(join(folder, 'package.json'), '{}');
    execFileSync('npm', ['install', '--prefix', '.', '--ignore-scripts', PEER, 'typescript@5'], { cwd: folder });
  }
  // Its command only starts this file in a further process, whose time would not be counted.
  const script = join(folder, 'node_modules', '@hey-api', 'openapi-ts', 'dist', 'run.mjs');
  return measure(script, '-i', source, '-o', out, '--no-log-file')?.seconds;
}

function rowOf(source: string): string[] {
  const { seconds, said } = ours(source);
  const theirs = /\.(json|ya?ml)$/.test(source) ? (peers(source) ?? NaN) : undefined;
  const name = basename(source).startsWith('openapi.') ? basename(dirname(source)) : basename(source);
  const against = theirs === undefined ? '' : theirs ? `${figure(seconds / theirs)}x` : 'it fails';
  return [
    name,
    /([\d,]+) methods? and/.exec(said)![1]!,
    /(\d+) methods? left out/.exec(said)?.[1] ?? '0',
    `${figure(seconds)} s`,
    against,
  ];
}

function growthOf(kind: string, write: (folder: string, count: number) => string): string[] {
  const [small, large] = [300, 3000].map((count) => ours(write(join(scratch, `${kind}-${count}`), count)).seconds);
  return [kind, `${figure(small!)} s`, `${figure(large!)} s`, `${figure(large! / small!)}x`];
}

runCommand(USAGE, async () => {
  process.once('exit', () => rmSync(scratch, { recursive: true, force: true }));
  const { values, positionals } = parseArgs({ allowPositionals: true, options: { write: { type: 'boolean' } } });
  writeFileSync(
    probe,
    "process.on('exit', () => { const { user, system } = process.cpuUsage(); require('fs').writeSync(3, String(user + system)); });",
  );
  const sources = renderTable([
    ['source', 'methods', 'left out', 'CPU', `against ${PEER}`],
    ...positionals.map((each) => rowOf(resolve(each))),
  ]);
  const growth = renderTable([
    ['made-up source', '300 clients and types', '3,000', 'growth'],
    growthOf('Java', writeJavaTree),
    growthOf('OpenAPI', writeDescription),
  ]);
  const text = [`Measured on ${hardware()}.`, sources, growth].join('\n\n');
  console.log(text);
  if (values.write) await writeSection('generator', text);
  return true;
});
