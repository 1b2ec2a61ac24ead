const js = require('@eslint/js');
const globals = require('globals');
const tseslint = require('typescript-eslint');

/** The inner packages. Each may import those before it. */
const INNER = ['base', 'api', 'values', 'request', 'settings', 'call', 'reply', 'contract'];
/** Stages pass requests and replies on, and know nothing of how methods are declared or values are written. */
const FOR_STAGES = ['base', 'api', 'request', 'settings', 'call'];

/** Which of our own modules each package's source may import. docs/architecture.md has the reasons. */
const MAY_IMPORT = {
  ...Object.fromEntries(INNER.map((name, index) => [name, INNER.slice(0, index)])),
  transport: FOR_STAGES,
  balancer: FOR_STAGES,
  resilience: FOR_STAGES,
  reuse: [...FOR_STAGES, 'reply'],
  client: [...INNER, 'transport', 'balancer', 'resilience', 'reuse'],
  registry: ['feign-ts', ...FOR_STAGES],
  discovery: ['feign-ts', 'base', 'api', 'settings', 'registry'],
  boot: ['base', 'api', 'values', 'settings'],
  generator: ['base', 'api', 'values', 'request', 'settings', 'contract', 'boot'],
  spring: ['feign-ts', 'feign-ts/discovery', 'base', 'values', 'settings', 'call', 'registry', 'boot'],
  nestjs: ['feign-ts', ...INNER],
  otel: ['feign-ts', 'base', 'call'],
  testing: ['feign-ts', 'base', 'values', 'request', 'settings', 'call', 'reply', 'generator'],
  dashboard: ['feign-ts', 'base', 'api', 'settings', 'call'],
};

const moduleOf = (name) => (name.startsWith('feign-ts') ? name : `@feign-ts/${name}`);

const importRules = Object.entries(MAY_IMPORT).map(([name, allowed]) => ({
  files: [`packages/${name}/src/**`],
  rules: {
    'no-restricted-imports': [
      'error',
      {
        patterns: [
          {
            regex: `^(?!(?:${allowed.map(moduleOf).join('|')})$)@?feign-ts(?:/|$)`,
            message: `Of our packages, ${name} may import ${allowed.join(', ') || 'none'}.`,
          },
          { regex: '^\\.\\./.*/src(?:/|$)', message: 'Import another package by its name.' },
        ],
      },
    ],
    'no-restricted-syntax': ['error', { selector: 'ExportAllDeclaration', message: 'List the names that you export.' }],
  },
}));

module.exports = tseslint.config(
  { ignores: ['**/dist', '**/.cache', 'coverage', 'api', 'api-reference'] },
  js.configs.recommended,
  tseslint.configs.recommended,
  {
    languageOptions: { globals: globals.node },
    rules: { '@typescript-eslint/no-unused-vars': ['error', { argsIgnorePattern: '^_', ignoreRestSiblings: true }] },
  },
  { files: ['**/*.js', '**/*.cjs'], rules: { '@typescript-eslint/no-require-imports': 'off' } },
  {
    files: ['packages/*/src/**/*.ts'],
    languageOptions: { parserOptions: { projectService: true, tsconfigRootDir: __dirname } },
    rules: {
      '@typescript-eslint/explicit-module-boundary-types': 'error',
      '@typescript-eslint/no-floating-promises': 'error',
    },
  },
  { files: ['**/test/**'], rules: { '@typescript-eslint/no-explicit-any': 'off' } },
  importRules,
);
