import { posix } from 'node:path';
import ts from 'typescript';
import { findUp, readText } from '../program/file-system';
import type { Modules } from './modules';
import { parse } from './read-source';
import { neighbourhoodsOf } from './specifiers';

/** How a file is written. */
export interface Style {
  readonly eol: string;
  readonly indent: string;
  readonly quote: string;
  readonly hasSemicolons: boolean;
  readonly hasTrailingCommas: boolean;
  readonly width: number;
}

const DEFAULTS: Omit<Style, 'width'> = {
  eol: '\n',
  indent: '  ',
  quote: "'",
  hasSemicolons: true,
  hasTrailingCommas: true,
};

const DEFAULT_WIDTH = 100;
const PRETTIER_WIDTH = 80;
const PRETTIER_CONFIGS = ['', '.json', '.yaml', '.yml', '.js', '.cjs', '.mjs'].flatMap((ending) => [
  `.prettierrc${ending}`,
  `prettier.config${ending}`,
]);

/** What the file does not show is taken from the closest files that do. */
export function findStyle(
  modules: Modules,
  path: string,
  text: string,
  newFiles: ReadonlySet<string>,
): Style {
  let style = styleOf(parse(path, text));
  const [, ...neighbourhoods] = neighbourhoodsOf(modules, path);
  for (const neighbour of neighbourhoods
    .flat()
    .filter((file) => !newFiles.has(file))
    .slice(0, 10)) {
    if (Object.keys(style).length === Object.keys(DEFAULTS).length) break;
    style = { ...styleOf(modules.source(neighbour)), ...style };
  }
  return { ...DEFAULTS, ...style, width: findWidth(modules, path) };
}

/** A Prettier config counts even where Prettier is not installed. */
function findWidth({ fileSystem }: Modules, path: string): number {
  const [prettier, editor, manifest] = [PRETTIER_CONFIGS, ['.editorconfig'], ['package.json']]
    .map((names) => findUp(fileSystem, posix.dirname(path), names))
    .map((config) => config && readText(fileSystem, config));
  const width =
    /printWidth\W+(\d+)/.exec(prettier ?? manifest ?? '') ??
    /^max_line_length\s*=\s*(\d+)/m.exec(editor ?? '');
  return Number(width?.[1] ?? (prettier === undefined ? DEFAULT_WIDTH : PRETTIER_WIDTH));
}

function styleOf({ text, statements }: ts.SourceFile): Partial<Style> {
  const statement = statements.find(
    (one) => ts.isImportDeclaration(one) || ts.isVariableStatement(one),
  );
  const lastItem = /(\S)\r?\n\s*\]/.exec(text)?.[1];
  const style: Partial<Style> = {
    eol: /\r?\n/.exec(text)?.[0],
    indent: /^\S.*[[{(]\r?\n(\t| +)\S/m.exec(text)?.[1],
    quote: statements.find(ts.isImportDeclaration)?.moduleSpecifier.getText()[0],
    hasSemicolons: statement?.getText().endsWith(';'),
    hasTrailingCommas: lastItem ? lastItem === ',' : undefined,
  };
  return Object.fromEntries(Object.entries(style).filter(([, value]) => value !== undefined));
}
