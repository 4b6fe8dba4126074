import ts from 'typescript';

/** Well above what the largest real apps have. docs/plan.md states them. */
const MAX_CHARACTERS = 1_000_000;
const MAX_CHARACTERS_WITHOUT_NGRX = 400_000;
const MAX_DEPTH = 400;

export interface ParsedFile {
  readonly file: ts.SourceFile;
  /** What it imports or exports from, lazily too. */
  readonly specifiers: readonly string[];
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
export function parseFile(path: string, text: string): ParsedFile | string {
  const tooDeep = `is nested more than ${MAX_DEPTH} levels deep, so it was skipped. Split its longest expression`;
  const limit = mayUseNgrx(text) ? MAX_CHARACTERS : MAX_CHARACTERS_WITHOUT_NGRX;
  if (text.length > limit)
    return `has more than ${limit.toLocaleString('en')} characters, so it was skipped. Split it if it uses NgRx`;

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
function findSpecifiers(file: ts.SourceFile): string[] | undefined {
  const specifiers: string[] = [];

  function isTooDeep(node: ts.Node, depth: number): boolean {
    const specifier = specifierOf(node);
    if (specifier && ts.isStringLiteralLike(specifier)) specifiers.push(specifier.text);
    return depth > MAX_DEPTH || !!ts.forEachChild(node, (child) => isTooDeep(child, depth + 1));
  }

  return isTooDeep(file, 0) ? undefined : specifiers;
}

function specifierOf(node: ts.Node): ts.Node | undefined {
  if (ts.isImportDeclaration(node) || ts.isExportDeclaration(node)) return node.moduleSpecifier;
  if (ts.isExternalModuleReference(node)) return node.expression;
  if (ts.isImportTypeNode(node) && ts.isLiteralTypeNode(node.argument))
    return node.argument.literal;
  return ts.isCallExpression(node) && node.expression.kind === ts.SyntaxKind.ImportKeyword
    ? node.arguments[0]
    : undefined;
}
