// Makes a release in this clone: its version, its commit, its tarball and its tag. It publishes and pushes nothing.
const { execFileSync, execSync } = require('node:child_process');
const { readFileSync, writeFileSync } = require('node:fs');
const { join } = require('node:path');
const { name, version: current } = require('../package.json');

const root = join(__dirname, '..');
const VERSION = /^(?:0|[1-9]\d*)\.(?:0|[1-9]\d*)\.(?:0|[1-9]\d*)$/;
const CHECKS = ['npm run setup', 'npm run lint', 'npm run typecheck', 'npm test', 'npm run api -- --check'];
/** These pages name the tarball in a command. */
const PAGES = ['README.md', 'docs/getting-started.md'];

const git = (...args) => execFileSync('git', args, { cwd: root, encoding: 'utf8' }).trim();
const read = (file) => readFileSync(join(root, file), 'utf8');
const tarballOf = (version) => `${name}-${version}.tgz`;

function obstacleTo(version = '') {
  if (!VERSION.test(version)) return 'name the new version, as in `npm run release -- 1.2.3`';
  if (version.localeCompare(current, 'en', { numeric: true }) <= 0) return `${version} is not later than ${current}`;
  if (git('tag', '--list', `v${version}`)) return `the tag v${version} exists`;
  if (git('status', '--porcelain')) return 'the working tree has changes that are not committed';
  const notes = read('CHANGELOG.md').split(/^## /m)[1] ?? '';
  return /^Unreleased\n\s*\S/.test(notes) ? undefined : 'CHANGELOG.md must begin with notes under "## Unreleased"';
}

/** Gives the new text of each file that names the version. */
function editsFor(version) {
  const today = new Date().toISOString().slice(0, 10);
  return {
    'package.json': read('package.json').replace(`"version": "${current}"`, `"version": "${version}"`),
    'CHANGELOG.md': read('CHANGELOG.md').replace('## Unreleased', `## Unreleased\n\n## ${version} (${today})`),
    ...Object.fromEntries(PAGES.map((page) => [page, read(page).replaceAll(tarballOf(current), tarballOf(version))])),
  };
}

function release(version) {
  const edits = editsFor(version);
  const files = Object.keys(edits);
  try {
    for (const file of files) writeFileSync(join(root, file), edits[file]);
    for (const command of [...CHECKS, 'npm pack']) execSync(command, { cwd: root, stdio: 'inherit' });
    git('commit', '--message', `Release ${version}`, '--', ...files);
  } catch (error) {
    git('checkout', 'HEAD', '--', ...files);
    throw error;
  }
  git('tag', '--annotate', `v${version}`, '--message', `Release ${version}`);
  console.log(`Made ${tarballOf(version)} and the tag v${version}. Nothing was published or pushed.`);
}

try {
  const version = process.argv[2];
  const obstacle = obstacleTo(version);
  if (obstacle) throw new Error(obstacle);
  release(version);
} catch (error) {
  console.error(`No release: ${error.message}`);
  process.exitCode = 1;
}
