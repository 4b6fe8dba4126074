import ts from 'typescript';
import { nodesIn } from '../analysis/syntax';
import { remember } from '../collections';
import { readConfiguredStyle } from './configured-style';
import { startsLine } from './draft';
import type { Modules } from './modules';
import { parse } from './read-source';
import { neighbourhoodsOf } from './specifiers';
import type { Style } from './style-model';

const DEFAULTS: Omit<Style, 'width'> = {
  eol: '\n',
  indent: '  ',
  quote: "'",
  hasSemicolons: true,
  hasTrailingCommas: true,
  hasCommasAfterArguments: true,
};

const DEFAULT_WIDTH = 100;
const MAX_NEIGHBOURS = 10;

/** What the file does not show is taken from the closest files that do. */
export function findStyle(
  modules: Modules,
  path: string,
  text: string,
  newFiles: ReadonlySet<string>,
): Style {
  let style = styleOf(parse(path, text));
  for (const neighbour of findNeighbours(modules, path, newFiles)) {
    if (Object.keys(style).length === Object.keys(DEFAULTS).length) break;
    style = { ...styleOfNeighbour(modules.source(neighbour)), ...style };
  }
  const hasCommasAfterArguments = style.hasCommasAfterArguments ?? style.hasTrailingCommas ?? true;
  return {
    ...DEFAULTS,
    ...style,
    hasCommasAfterArguments,
    width: DEFAULT_WIDTH,
    ...readConfiguredStyle(modules.fileSystem, path),
  };
}

function findNeighbours(modules: Modules, path: string, newFiles: ReadonlySet<string>): string[] {
  const found: string[] = [];
  for (const files of neighbourhoodsOf(modules, path)) {
    found.push(...files.filter((file) => file !== path && !newFiles.has(file)));
    if (found.length >= MAX_NEIGHBOURS) break;
  }
  return found.slice(0, MAX_NEIGHBOURS);
}

const styles = new WeakMap<ts.SourceFile, Partial<Style>>();
const styleOfNeighbour = (file: ts.SourceFile): Partial<Style> =>
  remember(styles, file, () => styleOf(file));

function styleOf(file: ts.SourceFile): Partial<Style> {
  const { text, statements } = file;
  const statement = statements.find(
    (one) => ts.isImportDeclaration(one) || ts.isVariableStatement(one),
  );
  const lists = nodesIn(file).filter((node) => hasCloserOnOwnLine(node));
  const hasCommas = (owners: readonly ts.Node[]): boolean | undefined =>
    owners.length
      ? owners.filter((one) => listIn(one)?.hasTrailingComma).length * 2 > owners.length
      : undefined;
  const style: Partial<Style> = {
    eol: /\r?\n/.exec(text)?.[0],
    indent: /^\S.*[[{(]\r?\n(\t| +)\S/m.exec(text)?.[1],
    quote: statements.find(ts.isImportDeclaration)?.moduleSpecifier.getText()[0],
    hasSemicolons: statement?.getText().endsWith(';'),
    hasTrailingCommas: hasCommas(lists.filter((node) => !ts.isCallExpression(node))),
    hasCommasAfterArguments: hasCommas(lists.filter(ts.isCallExpression)),
  };
  return Object.fromEntries(Object.entries(style).filter(([, value]) => value !== undefined));
}

export function listIn(node: ts.Node): ts.NodeArray<ts.Node> | undefined {
  if (ts.isCallExpression(node)) return node.arguments;
  if (ts.isObjectLiteralExpression(node)) return node.properties;
  return ts.isArrayLiteralExpression(node) || ts.isNamedImports(node) ? node.elements : undefined;
}

export function hasCloserOnOwnLine(owner: ts.Node): boolean {
  return !!listIn(owner)?.length && startsLine(owner.getSourceFile().text, owner.end - 1);
}
