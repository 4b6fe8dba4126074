import type { Config } from 'jest';

const shared: Config = {
  preset: 'jest-preset-angular',
  testMatch: ['**/*.spec.ts'],
  transform: {
    '^.+\\.(ts|mjs)$': [
      'jest-preset-angular',
      { tsconfig: '<rootDir>/src/test-support/tsconfig.json' },
    ],
  },
  restoreMocks: true,
};

const runtime: Config = {
  ...shared,
  displayName: 'runtime',
  roots: ['<rootDir>/src'],
  testPathIgnorePatterns: ['/src/tooling/'],
  setupFilesAfterEnv: ['<rootDir>/src/test-support/setup.ts'],
  moduleNameMapper: {
    '^ngrx-store-events-bridge$': '<rootDir>/src/index.ts',
    '^ngrx-store-events-bridge/testing$': '<rootDir>/src/testing/index.ts',
  },
};

const config: Config = {
  projects: [
    runtime,
    {
      ...shared,
      displayName: 'tooling',
      roots: ['<rootDir>/src/tooling'],
      testEnvironment: 'node',
    },
  ],
};

export default config;
