import { buildSync } from 'esbuild';
import { mkdirSync, mkdtempSync, readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterTest } from './support/cleanup';
import { ROOT } from './support/doc-samples';
import { blocksOf, follow, WALKTHROUGHS } from './support/walkthrough';

/**
 * Does the work of a page's `npm install` without a network: it links tsx, and bundles today's source as the package.
 * scripts/check-install.js runs the real installation, and `npx tsc` on it.
 */
function install(folder: string) {
  const modules = join(folder, 'node_modules');
  mkdirSync(join(modules, '.bin'), { recursive: true });
  symlinkSync(join(ROOT, 'node_modules/tsx/dist/cli.mjs'), join(modules, '.bin/tsx'));
  buildSync({
    absWorkingDir: ROOT,
    entryPoints: { index: 'packages/client/src/index.ts', testing: 'packages/testing/src/index.ts' },
    outdir: join(modules, 'feign-ts'),
    bundle: true,
    splitting: true,
    platform: 'node',
    format: 'esm',
    banner: { js: "import { createRequire } from 'node:module'; const require = createRequire(import.meta.url);" },
  });
  const exports = { '.': './index.js', './testing': './testing.js' };
  writeFileSync(join(modules, 'feign-ts/package.json'), JSON.stringify({ type: 'module', exports }));
}

const offline = (command: string) =>
  /^npm install |^npx tsc$/.test(command) ? 'true' : command.replace(/^npx /, 'npx --offline ');

describe.each(WALKTHROUGHS)('$page', (walkthrough) => {
  test('prints what it shows, when it is followed from an empty folder', () => {
    const folder = mkdtempSync(join(tmpdir(), 'feign-ts-walkthrough-'));
    afterTest(() => rmSync(folder, { recursive: true, force: true }));
    install(folder);
    expect(follow(walkthrough, folder, offline)).toBeGreaterThan(0);
  }, 120_000);

  test('installs the tarball of this version', () => {
    const { version } = JSON.parse(readFileSync(join(ROOT, 'package.json'), 'utf8'));
    expect(blocksOf(walkthrough)[0]!.code).toContain(`path/to/feign-ts-${version}.tgz`);
  });
});
