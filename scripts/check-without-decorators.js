// Runs test/install/plain against the tarball. It needs Node 24, for its type stripping.
const assert = require('node:assert/strict');
const { join } = require('node:path');
const { createProject, root, run, withTarball } = require('./scratch-project');

const FILES = ['job.mjs', 'job.mts', 'out/job.mjs', 'out/standard-decorators.mjs'];

assert.ok(process.features.typescript, 'This Node does not strip types.');
withTarball((scratch, tarball) => {
  const project = join(scratch, 'plain');
  createProject(project, join(root, 'test', 'install', 'plain'), [tarball]);
  run(project, 'npx', 'tsc');
  for (const file of FILES) {
    assert.equal(run(project, process.execPath, file), 'done\n');
    console.log(`ok: ${file}`);
  }
});
