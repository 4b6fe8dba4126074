import ts from 'typescript';
import type { DetailedReason } from '../reason';

/** Well above what the largest real apps have. docs/plan.md states them. */
const MAX_CHARACTERS = 1_000_000;
const MAX_CHARACTERS_WITHOUT_NGRX = 400_000;
const MAX_DEPTH = 400;
/** `require`, and the functions of Jest and Vitest that take a specifier. */
const LOADS_MODULE = /^(require|(require|import)(Actual|Mock)|(do|un|doUn)?[mM]ock)$/;

export interface ParsedFile {
  readonly file: ts.SourceFile;
  /** What it imports or exports from, lazily too. */
  readonly specifiers: readonly ts.StringLiteralLike[];
}

export function mayUseNgrx(text: string): boolean {
  return /@ngrx\/|store\$?\s*\.\s*(select|dispatch|pipe)/i.test(text);
}

export function createSourceFile(path: string, text: string): ts.SourceFile {
  const options = {
    languageVersion: ts.ScriptTarget.Latest,
    jsDocParsingMode: ts.JSDocParsingMode.ParseNone,
  };
  return ts.createSourceFile(path, text, options, true);
}

/** Returns the reason instead, if the file is past a limit. */
export function parseFile(path: string, text: string): ParsedFile | DetailedReason {
  const tooDeep: DetailedReason = { code: 'too-deep', name: String(MAX_DEPTH) };
  const limit = mayUseNgrx(text) ? MAX_CHARACTERS : MAX_CHARACTERS_WITHOUT_NGRX;
  if (text.length > limit) return { code: 'too-long', name: limit.toLocaleString('en') };

  try {
    const file = createSourceFile(path, text);
    const specifiers = findSpecifiers(file);
    return specifiers ? { file, specifiers } : tooDeep;
  } catch (error) {
    if ((error as Error).name !== 'RangeError') throw error;
    // TypeScript's parser clears what it remembers only when it reaches the end of a file.
    createSourceFile(path, '');
    return tooDeep;
  }
}

/** Nothing, if the file is nested too deeply. */
function findSpecifiers(file: ts.SourceFile): ts.StringLiteralLike[] | undefined {
  const specifiers: ts.StringLiteralLike[] = [];

  function isTooDeep(node: ts.Node, depth: number): boolean {
    const specifier = specifierOf(node);
    if (specifier && ts.isStringLiteralLike(specifier)) specifiers.push(specifier);
    return depth > MAX_DEPTH || !!ts.forEachChild(node, (child) => isTooDeep(child, depth + 1));
  }

  return isTooDeep(file, 0) ? undefined : specifiers;
}

function specifierOf(node: ts.Node): ts.Node | undefined {
  if (ts.isImportDeclaration(node) || ts.isExportDeclaration(node)) return node.moduleSpecifier;
  if (ts.isExternalModuleReference(node)) return node.expression;
  if (ts.isImportTypeNode(node) && ts.isLiteralTypeNode(node.argument))
    return node.argument.literal;
  if (!ts.isCallExpression(node)) return undefined;
  const { expression: callee } = node;
  const name = ts.isPropertyAccessExpression(callee) ? callee.name : callee;
  const loads =
    callee.kind === ts.SyntaxKind.ImportKeyword ||
    (ts.isIdentifier(name) && LOADS_MODULE.test(name.text));
  return loads ? node.arguments[0] : undefined;
}
