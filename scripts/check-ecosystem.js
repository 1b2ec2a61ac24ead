// Runs test/ecosystem against the tarball: bundlers, other runtimes, web frameworks, SDKs and mocking tools.
// They are installed here alone, so that `npm test` and an install from git do not have to fetch them.
const { execFileSync } = require('node:child_process');
const { readdirSync, writeFileSync } = require('node:fs');
const { join } = require('node:path');
const { compile, createProject, root, run, withTarball } = require('./scratch-project');

const NEST = ['common', 'core', 'platform-express', 'platform-fastify', 'swagger'].map((name) => `@nestjs/${name}@11`);
const OTHERS =
  'webpack@5 esbuild@0.28 bun@1 deno@2 express@5 fastify@5 koa@3 stripe@23 openai@6 form-data@4 msw@2 undici@7';
const CLIENTS = ['axios@1', '@nestjs/axios@4', 'ky@2', 'openapi-fetch@0', 'nock@14'];
const INSTRUMENTS = [
  '@opentelemetry/api@1',
  '@opentelemetry/sdk-trace-node@2',
  '@opentelemetry/instrumentation-undici@0',
  'istanbul-lib-instrument@6',
];

withTarball((scratch, tarball) => {
  const project = join(scratch, 'ecosystem');
  const packages = [tarball, ...NEST, ...OTHERS.split(' '), ...CLIENTS, ...INSTRUMENTS, 'reflect-metadata', 'rxjs'];
  createProject(project, join(root, 'test', 'ecosystem'), packages);
  // This release of Bun does not check a certificate's name. Its command would clash with that of the latest.
  run(project, 'npm', 'install', '--no-audit', '--no-fund', '--prefix', 'old-bun', 'bun@1.3.11');
  run(project, 'npx', 'tsc');
  writeFileSync(join(project, 'esm', 'package.json'), '{ "type": "module" }');
  compile(project, '--emitDecoratorMetadata', 'swagger.check.ts');
  const checks = readdirSync(project).filter((file) => /\.check\.m?js$/.test(file));
  execFileSync(process.execPath, ['--test', '--test-reporter=spec', ...checks], { cwd: project, stdio: 'inherit' });
});
