// Helpers for the checks that install the package into a project outside the checkout.
const { execFileSync } = require('node:child_process');
const { cpSync, mkdtempSync, rmSync, writeFileSync } = require('node:fs');
const { tmpdir } = require('node:os');
const { join } = require('node:path');
const { devDependencies } = require('../package.json');

const root = join(__dirname, '..');
const TOOLS = ['typescript', 'tsx', '@types/node'].map((name) => `${name}@${devDependencies[name]}`);

function run(cwd, program, ...args) {
  try {
    return execFileSync(program, args, { cwd, encoding: 'utf8', stdio: ['ignore', 'pipe', 'inherit'] });
  } catch (error) {
    // tsc reports on stdout.
    console.error(error.stdout);
    throw error;
  }
}

/** Gives `check` an empty folder and the packed package, and removes both afterwards. */
function withTarball(check) {
  const scratch = mkdtempSync(join(tmpdir(), 'feign-ts-install-'));
  try {
    check(scratch, join(scratch, run(root, 'npm', 'pack', '--silent', '--pack-destination', scratch).trim()));
  } finally {
    rmSync(scratch, { recursive: true, force: true });
  }
}

/** Makes a project from a folder of sources, with the compilers and `packages` installed. */
function createProject(project, sources, packages) {
  cpSync(sources, project, { recursive: true });
  // A dependency of @nestjs/swagger would otherwise report the installation to its makers.
  writeFileSync(join(project, 'package.json'), '{ "private": true, "scarfSettings": { "enabled": false } }');
  run(project, 'npm', 'install', '--no-audit', '--no-fund', ...packages, ...TOOLS);
}

function compile(project, ...args) {
  const flags = '--ignoreConfig --experimentalDecorators --strict --skipLibCheck --types node --module node20';
  run(project, 'npx', 'tsc', ...flags.split(' '), ...args);
}

/** Compiles a contract on its own and puts it under node_modules, as a published package would be. */
function installContract(project, sources) {
  const target = join(project, 'node_modules', require(join(sources, 'package.json')).name);
  cpSync(sources, target, { recursive: true });
  compile(project, '--declaration', join(target, 'index.ts'));
  rmSync(join(target, 'index.ts'));
}

module.exports = { compile, createProject, installContract, root, run, withTarball };
