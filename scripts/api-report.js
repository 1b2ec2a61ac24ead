// Writes api/feign-ts.api.md from the built types. With --check it only compares, and fails on a difference.
// Either way it fails if the API lacks TSDoc or an export.
const { Extractor, ExtractorConfig } = require('@microsoft/api-extractor');
const { mkdirSync, writeFileSync } = require('node:fs');
const { join } = require('node:path');
const manifest = require('../package.json');
const { apiGaps } = require('./api-gaps');

const root = join(__dirname, '..');
const scratch = join(root, '.cache', 'api');
const isCheck = process.argv.includes('--check');

/** One module for all entry points, each subpath as a namespace, so that a shared type is reported once. */
function writeEntry() {
  const lines = Object.entries(manifest.exports).flatMap(([subpath, { types }]) => {
    if (!types) return [];
    const from = `from '../../${types.replace(/\.d\.ts$/, '.js')}';`;
    const name = `feign_ts_${subpath.slice(2)}`;
    return subpath === '.' ? [`export * ${from}`] : [`import * as ${name} ${from}`, `export { ${name} };`];
  });
  const entry = join(scratch, 'entry.d.ts');
  for (const folder of [scratch, join(root, 'api')]) mkdirSync(folder, { recursive: true });
  writeFileSync(entry, `/** @packageDocumentation */\n${lines.join('\n')}\n`);
  return entry;
}

const entry = writeEntry();
const silent = { logLevel: 'none', addToApiReportFile: false };
const config = ExtractorConfig.prepare({
  configObjectFullPath: undefined,
  packageJsonFullPath: join(root, 'package.json'),
  configObject: {
    projectFolder: root,
    mainEntryPointFilePath: entry,
    newlineKind: 'lf',
    compiler: {
      overrideTsconfig: {
        files: [entry],
        compilerOptions: {
          module: 'node16',
          lib: ['ES2023', 'ESNext.Disposable'],
          types: ['node'],
          skipLibCheck: true,
        },
      },
    },
    apiReport: {
      enabled: true,
      reportFileName: 'feign-ts',
      reportFolder: join(root, 'api'),
      reportTempFolder: scratch,
      // A type that is not exported is still part of the promise where an export mentions it.
      includeForgottenExports: true,
    },
    messages: {
      compilerMessageReporting: { default: { logLevel: 'error' } },
      extractorMessageReporting: { default: silent },
      tsdocMessageReporting: { default: silent },
    },
  },
});

const { succeeded, apiReportChanged } = Extractor.invoke(config, { localBuild: !isCheck, printApiReportDiff: true });
if (isCheck && apiReportChanged) console.error('The public API changed. If that breaks no program, run `npm run api`.');

const gaps = apiGaps(Object.values(manifest.exports).flatMap(({ types }) => (types ? join(root, types) : [])));
if (gaps.length > 0) console.error(['The public API has gaps, in these files under packages/:', ...gaps].join('\n  '));
if (!succeeded || gaps.length > 0) process.exitCode = 1;
