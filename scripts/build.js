// Compiles every package into dist/ as one CommonJS tree. `npm install git+...` runs this with npm alone,
// as the script `postprepare`. A script named `prepare` would make npm warn everyone who installs the tarball.
const { execFileSync, execSync } = require('node:child_process');
const {
  chmodSync,
  copyFileSync,
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  rmSync,
  writeFileSync,
} = require('node:fs');
const { dirname, join, relative, sep } = require('node:path');
const { setup } = require('./setup');

const root = join(__dirname, '..');
const dist = join(root, 'dist');
const tsc = join(root, 'node_modules', 'typescript', 'bin', 'tsc');
const WORKSPACE_IMPORT = /(?<=require\(|import\(|^(?:import|export) .*from )(["'])@?feign-ts(?:\/([a-z]+))?\1/gm;

/** The workspace packages are private, so the published files reach each other by relative paths. */
function linkPackages(file) {
  const source = readFileSync(file, 'utf8');
  const linked = source.replace(WORKSPACE_IMPORT, (_match, quote, name = 'client') => {
    const target = relative(dirname(file), join(dist, name, 'src', 'index.js'));
    return `${quote}./${target.split(sep).join('/')}${quote}`;
  });
  if (linked !== source) writeFileSync(file, linked);
}

/**
 * The Java grammar's package would have npm compile C, so users never install it: its WebAssembly is shipped with us.
 * Under npm alone the workspace's copy is absent, and it is fetched without its install script.
 */
function shipJavaGrammar() {
  const name = 'tree-sitter-java-orchard';
  const generator = join(root, 'packages', 'generator');
  const fetched = join(root, '.cache', 'grammar');
  let from = join(generator, 'node_modules', name);
  if (!existsSync(from)) {
    mkdirSync(fetched, { recursive: true });
    const dependencies = { [name]: require(join(generator, 'package.json')).devDependencies[name] };
    writeFileSync(join(fetched, 'package.json'), JSON.stringify({ dependencies }));
    const flags = '--prefix . --ignore-scripts --global=false --dry-run=false --no-audit --no-fund';
    execSync(`npm install ${flags}`, { cwd: fetched, stdio: ['ignore', 2, 2] });
    from = join(fetched, 'node_modules', name);
  }
  const to = join(dist, 'generator', 'src', 'java');
  copyFileSync(join(from, 'tree-sitter-java_orchard.wasm'), join(to, 'grammar.wasm'));
  copyFileSync(join(from, 'LICENSE'), join(to, 'grammar.LICENSE'));
}

/** The parser's package has 4.6 MB, of which we need these files. */
function shipParser() {
  const from = dirname(require.resolve('web-tree-sitter'));
  const to = join(dist, 'generator', 'src', 'java');
  for (const ending of ['cjs', 'wasm'])
    copyFileSync(join(from, `web-tree-sitter.${ending}`), join(to, `tree-sitter.${ending}`));
  copyFileSync(join(from, 'LICENSE'), join(to, 'tree-sitter.LICENSE'));
}

/** The types of the insides are hundreds of small files, each of which takes a block on the disk. */
function dropUnreachedTypes() {
  const ts = require('typescript');
  const entries = Object.values(require('../package.json').exports).flatMap(({ types }) =>
    types ? join(root, types) : [],
  );
  const program = ts.createProgram(entries, { module: ts.ModuleKind.Node16, noLib: true, types: [] });
  for (const name of readdirSync(dist, { recursive: true }))
    if (name.endsWith('.d.ts') && !program.getSourceFile(join(dist, name))) rmSync(join(dist, name));
}

if (!existsSync(tsc)) setup();
rmSync(dist, { recursive: true, force: true });
execFileSync(process.execPath, [tsc, '-p', join(root, 'tsconfig.build.json')], { stdio: ['ignore', 2, 2] });
for (const file of readdirSync(dist, { recursive: true })) {
  if (/\.(js|d\.ts)$/.test(file)) linkPackages(join(dist, file));
}
// It needs esbuild, which only setup() may have brought.
require('./bundle').bundle(root, dist, linkPackages);
dropUnreachedTypes();
shipJavaGrammar();
shipParser();
chmodSync(join(dist, 'generator', 'src', 'cli.js'), 0o755);
