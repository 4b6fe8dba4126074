import js from '@eslint/js';
import { defineConfig, globalIgnores } from 'eslint/config';
import ts from 'typescript-eslint';

const forbidImports = (files, folders) => ({
  files,
  ignores: ['**/*.spec.ts'],
  rules: {
    'no-restricted-imports': ['error', { patterns: folders.map((folder) => `**/${folder}/*`) }],
  },
});
const outerParts = ['state', 'parity', 'trace', 'testing', 'tooling'];

export default defineConfig(
  globalIgnores(['**/dist', '**/.angular', 'tmp', '.stryker-tmp']),
  js.configs.recommended,
  ts.configs.strict,
  {
    rules: {
      // NgRx's own types use `void` for "no payload" and `{}` for "no members".
      '@typescript-eslint/no-invalid-void-type': 'off',
      '@typescript-eslint/no-empty-object-type': 'off',
      '@typescript-eslint/no-extraneous-class': ['error', { allowWithDecorator: true }],
      '@typescript-eslint/no-unused-vars': [
        'error',
        { ignoreRestSiblings: true, argsIgnorePattern: '^_' },
      ],
    },
  },
  {
    files: ['src/**/*.ts'],
    ignores: ['**/*.spec.ts', '**/*.types.ts', 'src/test-support/**'],
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
    },
  },
  {
    files: ['**/*.mjs'],
    languageOptions: { globals: { console: 'readonly', process: 'readonly', fetch: 'readonly' } },
  },
  forbidImports(['src/links/**'], ['delivery', ...outerParts]),
  forbidImports(['src/{delivery,providers,dev-checks}/**'], outerParts),
  forbidImports(['src/{state,parity,trace}/**', 'src/index.ts'], ['testing', 'tooling']),
);
