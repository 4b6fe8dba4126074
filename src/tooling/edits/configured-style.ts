import { posix } from 'node:path';
import { closureOf } from '../collections';
import { type FileSystem, readText } from '../program/file-system';
import type { Style } from './style-model';

const PRETTIER_WIDTH = 80;
const PRETTIER_CONFIGS = ['', '.json', '.yaml', '.yml', '.js', '.cjs', '.mjs'].flatMap((ending) => [
  `.prettierrc${ending}`,
  `prettier.config${ending}`,
]);

const ESLINT_CONFIGS = [
  ...['', '.json', '.js', '.cjs', '.yaml', '.yml'].map((ending) => `.eslintrc${ending}`),
  ...['js', 'mjs', 'cjs', 'ts'].flatMap((ending) => [
    `eslint.config.${ending}`,
    `eslint.base.config.${ending}`,
  ]),
];

/** What the workspace's formatter and linter ask of a file. Their configs count even where they are not installed. */
export function readConfiguredStyle(fileSystem: FileSystem, path: string): Partial<Style> {
  const folders = [...closureOf([posix.dirname(path)], (folder) => [posix.dirname(folder)])];
  /** The closest first, so that its setting is the one that is found. */
  const read = (...names: string[]): string =>
    folders
      .flatMap((folder) => names.map((name) => posix.join(folder, name)))
      .filter(fileSystem.isFile)
      .map((config) => readText(fileSystem, config))
      .join('\n');
  const [prettier, eslint] = [read(...PRETTIER_CONFIGS), read(...ESLINT_CONFIGS)];
  const formatter = prettier + read('biome.json', 'biome.jsonc', 'package.json');
  const rule = (name: string, value: string): string | undefined =>
    new RegExp(`[\\s'"/{]${name}['"]?\\s*:\\s*\\[\\W*(?:error|warn|1|2)\\W+(${value})`).exec(
      eslint,
    )?.[1];

  const width =
    /(?:print|line)Width\W+(\d+)/.exec(formatter)?.[1] ??
    rule('max-len', '(?:code\\W+)?\\d+')?.replace(/\D/g, '') ??
    /^max_line_length\s*=\s*(\d+)/m.exec(read('.editorconfig'))?.[1] ??
    (prettier ? PRETTIER_WIDTH : undefined);
  const commas =
    rule('comma-dangle', 'never|always') ?? /trailingCommas?\W+(none|es5|all)/.exec(formatter)?.[1];
  const quotes = rule('quotes', 'single|double');
  const semicolons = rule('semi', 'never|always');

  return {
    ...(width && { width: Number(width) }),
    ...(commas && {
      hasTrailingCommas: !/never|none/.test(commas),
      hasCommasAfterArguments: /always|all/.test(commas),
    }),
    ...(quotes && { quote: quotes === 'single' ? "'" : '"' }),
    ...(semicolons && { hasSemicolons: semicolons === 'always' }),
  };
}
