// Installs the package as a user would, from its tarball and from git (the last commit), and runs test/install/app.
// It also follows the README and the getting-started page, command by command.
const assert = require('node:assert/strict');
const { copyFileSync, mkdtempSync, readFileSync, writeFileSync } = require('node:fs');
const { join } = require('node:path');
const { pathToFileURL } = require('node:url');
const { createProject, installContract, root, run, withTarball } = require('./scratch-project');
const { follow, WALKTHROUGHS } = require('tsx/cjs/api').require('../test/support/walkthrough.ts', __filename);

const fixtures = join(root, 'test', 'install');
/** With the dependencies, whose later releases we cannot hold down, this makes 15 MB. */
const MAX_MEGABYTES = 5.5;
const COMMANDS = [
  ['node', 'out/main-job.cjs'],
  ['node', 'out/main-job.mjs'],
  ['node', 'out/entry-points.mjs'],
  ['npx', 'tsx', 'main-job.cts'],
  ['npx', 'tsx', 'main-job.mts'],
];

function check(name, source, project) {
  createProject(project, join(fixtures, 'app'), [source]);
  installContract(project, join(fixtures, 'contract'));
  for (const ending of ['cts', 'mts']) copyFileSync(join(project, 'main-job.ts'), join(project, `main-job.${ending}`));
  run(project, 'npx', 'tsc');
  for (const command of COMMANDS) {
    assert.equal(run(project, ...command), 'done\n');
    console.log(`ok: ${name}, ${command.join(' ')}`);
  }
  const example = join(root, 'examples', 'generate');
  run(project, 'npx', '--no', 'feign-ts', 'generate', join(example, 'java'), '--out', 'orders');
  const [made, kept] = [project, example].map((folder) => readFileSync(join(folder, 'orders/clients/OrderClient.ts')));
  assert.deepEqual(made, kept);
  console.log(`ok: ${name}, npx feign-ts generate`);
}

function checkSize(project, tarball) {
  writeFileSync(join(project, 'package.json'), '{}');
  run(project, 'npm', 'install', '--no-audit', '--no-fund', tarball);
  const [all, own] = ['node_modules', 'node_modules/feign-ts'].map(
    (path) => parseInt(run(project, 'du', '-sk', path)) / 1024,
  );
  assert.ok(own <= MAX_MEGABYTES, `the package takes ${own.toFixed(1)} MB`);
  assert.equal(require(join(project, 'node_modules/feign-ts/package.json')).scripts.prepare, undefined);
  assert.doesNotMatch(readFileSync(join(project, 'package-lock.json'), 'utf8'), /hasInstallScript/);
  console.log(`ok: tarball, ${all.toFixed(1)} MB on the disk with its dependencies, and no install script`);
}

withTarball((scratch, tarball) => {
  checkSize(mkdtempSync(join(scratch, 'bare-')), tarball);
  for (const walkthrough of WALKTHROUGHS) {
    const folder = mkdtempSync(join(scratch, 'reader-'));
    follow(walkthrough, folder, (command) => command.replace(/path\/to\/\S+\.tgz/, `"${tarball}"`));
    console.log(`ok: tarball, the steps of ${walkthrough.page}`);
  }
  check('tarball', tarball, join(scratch, 'from-tarball'));
  check('git', `git+${pathToFileURL(root)}`, join(scratch, 'from-git'));
});
