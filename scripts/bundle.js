// Joins the packages that `require('feign-ts')` loads into one file. Node takes longer to find and wrap their 200 files
// than to run them, and in one file they call each other directly.
const { buildSync } = require('esbuild');
const { readdirSync, rmSync, writeFileSync } = require('node:fs');
const { dirname, join, relative, sep } = require('node:path');

/** The packages that are not joined import these. */
const ENTRIES = ['base', 'api', 'values', 'request', 'settings', 'call', 'reply', 'contract', 'client'];
const JOINED = [...ENTRIES, 'transport', 'balancer', 'resilience'];

/** Replaces their compiled files in `dist`, and keeps their types. `link` points a file's imports at the other packages. */
function bundle(root, dist, link) {
  for (const name of JOINED) {
    const scripts = readdirSync(join(dist, name), { recursive: true }).filter((file) => file.endsWith('.js'));
    for (const file of scripts) rmSync(join(dist, name, file));
  }
  // As deep as values/src/shapes/storage.ts, which looks for a neighbour of the package by a relative path.
  const outfile = join(dist, 'client', 'src', 'bundle', 'feign-ts.js');
  buildSync({
    stdin: {
      contents: ENTRIES.map((name) => `export * as ${name} from '@feign-ts/${name}';`).join(''),
      resolveDir: root,
    },
    absWorkingDir: root,
    tsconfig: join(root, 'tsconfig.build.json'),
    outfile,
    bundle: true,
    platform: 'node',
    target: 'node20',
    banner: { js: "'use strict';" },
    packages: 'external',
    external: ['@feign-ts/reuse', '../../../../../class-transformer/*'],
  });
  link(outfile);
  for (const name of ENTRIES) writeEntry(join(dist, name, 'src', 'index.js'), name, outfile);
}

/** Each export has its own line, which is how Node finds the names that an ES module may import. */
function writeEntry(file, name, outfile) {
  const lines = [
    "'use strict';",
    "Object.defineProperty(exports, '__esModule', { value: true });",
    `const { ${name} } = require('./${relative(dirname(file), outfile).split(sep).join('/')}');`,
    ...Object.keys(require(outfile)[name]).map((key) => `exports.${key} = ${name}.${key};`),
  ];
  writeFileSync(file, `${lines.join('\n')}\n`);
}

module.exports = { bundle };
