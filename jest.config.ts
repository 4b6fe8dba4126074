import type { Config } from 'jest';

const config: Config = {
  preset: 'jest-preset-angular',
  roots: ['<rootDir>/src'],
  testMatch: ['**/*.spec.ts'],
  setupFilesAfterEnv: ['<rootDir>/src/test-support/setup.ts'],
  transform: {
    '^.+\\.(ts|mjs)$': [
      'jest-preset-angular',
      { tsconfig: '<rootDir>/src/test-support/tsconfig.json' },
    ],
  },
  moduleNameMapper: {
    '^ngrx-store-events-bridge$': '<rootDir>/src/index.ts',
    '^ngrx-store-events-bridge/(signals|testing|testing/signals)$': '<rootDir>/src/$1/index.ts',
  },
  restoreMocks: true,
  // The tooling's specs keep the compiler busy, and each file holds the parsed packages.
  maxWorkers: '100%',
  workerIdleMemoryLimit: '1500MB',
};

export default config;
