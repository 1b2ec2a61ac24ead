import type { Config } from 'jest';

const shared: Config = {
  testEnvironment: 'node',
  transform: { '^.+\\.ts$': ['ts-jest', { tsconfig: '<rootDir>/tsconfig.json' }] },
  moduleNameMapper: {
    // CI also runs the transport's tests on other versions of undici, which it installs in this folder.
    ...(process.env.UNDICI_FOLDER && { '^undici(/.*)?$': `${process.env.UNDICI_FOLDER}$1` }),
    '^feign-ts$': '<rootDir>/packages/client/src/index.ts',
    '^@?feign-ts/([a-z]+)$': '<rootDir>/packages/$1/src/index.ts',
  },
  // A global is slow to look up in Jest's sandbox, and the simulations use these millions of times.
  sandboxInjectedGlobals: [
    'Math',
    'Promise',
    'Object',
    'Array',
    'Number',
    'Symbol',
    'Map',
    'Set',
    'String',
    'Infinity',
  ],
  modulePathIgnorePatterns: ['<rootDir>/dist', '<rootDir>/.cache'],
};

const config: Config = {
  testTimeout: 30_000,
  // Jest's default leaves one core idle, which on two cores doubles the time.
  maxWorkers: '100%',
  // V8 counts without rewriting the code, so the tests run what users run.
  coverageProvider: 'v8',
  collectCoverageFrom: ['packages/*/src/**/*.ts', '!packages/bench/**'],
  coverageReporters: ['text-summary', 'html'],
  projects: [
    { ...shared, displayName: 'unit', testMatch: ['**/*.test.ts'] },
    { ...shared, displayName: 'interop', testMatch: ['**/*.interop.ts'] },
  ],
};

export default config;
