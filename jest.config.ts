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
    '^ngrx-store-events-bridge/(signals|testing)$': '<rootDir>/src/$1/index.ts',
  },
  restoreMocks: true,
};

export default config;
