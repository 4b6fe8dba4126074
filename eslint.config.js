import js from '@eslint/js';
import { defineConfig, globalIgnores } from 'eslint/config';
import importX, { createNodeResolver } from 'eslint-plugin-import-x';
import ts from 'typescript-eslint';

const runtime = [
  'signals',
  'runtime/links',
  'runtime/delivery',
  'runtime/diagnostics/dev-checks',
  'runtime/state',
  'runtime/providers',
  'runtime/diagnostics/parity',
  'runtime/diagnostics/trace',
  'testing',
];
const pipeline = ['program', 'analysis', 'ngrx', 'edits', 'migrations', 'report', 'commands'];

/** No folder imports one that comes later in the list. */
const inOrder = (folders) =>
  folders.slice(0, -1).map((target, position) => ({
    target,
    from: folders.slice(position + 1),
    message: `Imports go one way: ${folders.map((folder) => folder.split('/').at(-1)).join(' ← ')}.`,
  }));

/** `no-cycle` overlooks imports of types, so this parser shows them as plain imports. */
const parser = {
  meta: { name: 'typescript-with-plain-imports' },
  parseForESLint(text, options) {
    const result = ts.parser.parseForESLint(text, options);
    for (const node of result.ast.body.filter(({ type }) => type === 'ImportDeclaration')) {
      for (const part of [node, ...node.specifiers]) part.importKind = 'value';
    }
    return result;
  },
};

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
  {
    files: ['src/**/*.ts'],
    ignores: ['**/*.spec.ts'],
    languageOptions: { parser },
    plugins: { 'import-x': importX },
    settings: {
      'import-x/extensions': ['.ts'],
      'import-x/resolver-next': [createNodeResolver({ extensions: ['.ts'] })],
    },
    rules: {
      'import-x/no-cycle': ['error', { ignoreExternal: true }],
      'import-x/no-restricted-paths': [
        'error',
        {
          basePath: `${import.meta.dirname}/src`,
          zones: [
            ...inOrder(runtime),
            ...inOrder(pipeline.map((folder) => `tooling/${folder}`)),
            {
              target: ['signals', 'runtime', 'testing', 'index.ts'],
              from: 'tooling',
              message: 'The runtime never imports the tooling.',
            },
            {
              target: 'index.ts',
              from: 'testing',
              message: 'The test helpers have an entry point of their own.',
            },
          ],
        },
      ],
    },
  },
);
