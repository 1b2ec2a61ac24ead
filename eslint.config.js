const js = require('@eslint/js');
const globals = require('globals');
const tseslint = require('typescript-eslint');

/** Which of our own modules each package's source may import. docs/architecture.md has the reasons. */
const MAY_IMPORT = {
  core: [],
  transport: ['@feign-ts/core'],
  balancer: ['@feign-ts/core'],
  resilience: ['@feign-ts/core'],
  client: ['@feign-ts/core', '@feign-ts/transport', '@feign-ts/balancer', '@feign-ts/resilience', '@feign-ts/reuse'],
  reuse: ['@feign-ts/core'],
  registry: ['feign-ts', '@feign-ts/core'],
  discovery: ['feign-ts', '@feign-ts/core', '@feign-ts/registry'],
  spring: ['feign-ts', 'feign-ts/discovery', '@feign-ts/core', '@feign-ts/registry'],
  nestjs: ['feign-ts', '@feign-ts/core'],
  dashboard: ['feign-ts', '@feign-ts/core'],
  generator: ['@feign-ts/core'],
  otel: ['feign-ts', '@feign-ts/core'],
  testing: ['feign-ts', '@feign-ts/core'],
};

const importRules = Object.entries(MAY_IMPORT).map(([name, allowed]) => ({
  files: [`packages/${name}/src/**`],
  rules: {
    'no-restricted-imports': [
      'error',
      {
        patterns: [
          {
            regex: `^(?!(?:${allowed.join('|')})$)@?feign-ts(?:/|$)`,
            message: `Of our packages, ${name} may import ${allowed.join(', ') || 'none'}.`,
          },
          { regex: '^\\.\\./.*/src(?:/|$)', message: 'Import another package by its name.' },
        ],
      },
    ],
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
