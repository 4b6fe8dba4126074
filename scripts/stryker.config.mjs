export default {
  testRunner: 'jest',
  jest: {
    configFile: 'jest.config.ts',
    enableFindRelatedTests: false,
    config: {
      testEnvironment: 'jsdom',
      roots: ['<rootDir>/scripts', '<rootDir>/src'],
      testMatch: ['**/mutation-suite.ts'],
    },
  },
  mutate: [
    'src/signals/*.ts',
    'src/runtime/{delivery,links,providers,state,diagnostics/parity}/*.ts',
    '!**/*.{spec,types}.ts',
  ],
  ignorePatterns: ['demo', 'docs', 'tmp'],
  timeoutMS: 15_000,
  reporters: ['progress-append-only', 'clear-text', 'json'],
  clearTextReporter: { reportTests: false, logTests: false, allowColor: false },
  jsonReporter: { fileName: 'tmp/mutation.json' },
  concurrency: 2,
  maxTestRunnerReuse: 25,
};
