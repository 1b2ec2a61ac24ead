import { buildSync } from 'esbuild';
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { copyFileSync, cpSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, join, resolve } from 'node:path';
import { test } from 'node:test';
import { promisify } from 'node:util';
import webpack from 'webpack';
import { recipe } from './support.mjs';

const output = (program, ...args) =>
  execFileSync(program, args, {
    encoding: 'utf8',
    stdio: 'pipe',
    timeout: 60_000,
    env: { ...process.env, DENO_NO_UPDATE_CHECK: '1', DO_NOT_TRACK: '1' },
  }).trim();

/** Runs a bundle where no node_modules can help it. */
function runAlone(t, bundle) {
  const folder = mkdtempSync(join(tmpdir(), 'feign-ts-bundle-'));
  t.after(() => rmSync(folder, { recursive: true }));
  copyFileSync(bundle, join(folder, basename(bundle)));
  return output(process.execPath, join(folder, basename(bundle)));
}

async function byWebpack(context) {
  const output = { path: resolve(context, 'out'), filename: 'webpack.cjs' };
  const stats = await promisify(webpack)({
    mode: 'production',
    target: 'node',
    context: resolve(context),
    entry: './esm/job.js',
    output,
  });
  assert.deepEqual([stats.toJson().errors, stats.toJson().warnings], [[], []]);
  return join(output.path, output.filename);
}

test('webpack in production mode', async (t) => {
  assert.equal(runAlone(t, await byWebpack('.')), 'done, minified');
});

test('webpack with a second copy of class-transformer gives an error, and sends no excluded field', async (t) => {
  for (const folder of ['esm', 'node_modules/feign-ts', 'node_modules/class-transformer'])
    cpSync(folder, join('twice', folder), { recursive: true });
  cpSync('node_modules/class-transformer', 'twice/node_modules/feign-ts/node_modules/class-transformer', {
    recursive: true,
  });
  const bundle = await byWebpack('twice');
  assert.throws(() => runAlone(t, bundle), /ContractError.* has decorators from a second copy of class-transformer/);
});

test('minified esbuild, as CommonJS', (t) => {
  buildSync({ entryPoints: ['job.ts'], outfile: 'out/esbuild.cjs', bundle: true, minify: true, platform: 'node' });
  assert.equal(runAlone(t, 'out/esbuild.cjs'), 'done, minified');
});

test("minified esbuild, as an ES module by the docs' recipe", (t) => {
  copyFileSync('job.ts', 'main.ts');
  output(process.execPath, recipe('bundling.md', 'esbuild'));
  assert.equal(runAlone(t, 'out/main.mjs'), 'done, minified');
});

test('Bun', () => {
  assert.equal(output('npx', 'bun', '--no-install', 'job.ts'), 'done');
});

test('Deno', () => {
  assert.equal(output('npx', 'deno', 'run', '--allow-all', '--node-modules-dir=manual', 'esm/job.js'), 'done');
});
