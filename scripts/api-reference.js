// Builds the API reference from the TSDoc into api-reference/. A warning, such as a broken {@link}, makes it fail.
const { join } = require('node:path');
const manifest = require('../package.json');

const root = join(__dirname, '..');

/** The name that users import, by the source file of each entry point. */
const moduleNames = new Map(
  Object.entries(manifest.exports)
    .filter(([, { types }]) => types)
    .map(([subpath, { types }]) => [
      join(root, types.replace('./dist/', 'packages/').replace(/\.d\.ts$/, '.ts')),
      manifest.name + subpath.slice(1),
    ]),
);

async function main() {
  const { Application, Converter, normalizePath, ReflectionKind } = await import('typedoc');
  const app = await Application.bootstrap({
    name: manifest.name,
    entryPoints: [...moduleNames.keys()].map(normalizePath),
    tsconfig: join(root, 'tsconfig.build.json'),
    out: join(root, 'api-reference'),
    readme: 'none',
    disableSources: true,
    // What a class inherits from Error would bury its own members.
    excludeExternals: true,
    // `npm run typecheck` checks the types, and `npm run api` the exports.
    skipErrorChecking: true,
    validation: { notExported: false, invalidLink: true },
  });
  app.converter.on(Converter.EVENT_CREATE_DECLARATION, (context, reflection) => {
    if (!reflection.kindOf(ReflectionKind.Module)) return;
    const [file] = context.getSymbolFromReflection(reflection).declarations;
    reflection.name = moduleNames.get(join(file.fileName));
  });

  const project = await app.convert();
  if (project) {
    app.validate(project);
    await app.generateOutputs(project);
  }
  if (!project || app.logger.hasErrors() || app.logger.hasWarnings()) process.exitCode = 1;
}

main();
