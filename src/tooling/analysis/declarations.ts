import ts from 'typescript';

/** A symbol of the project, or the name of a library's export (`module:name`, or `module:` for all). */
export type Target = ts.Symbol | string | undefined;

/** What a file declares or imports under a name is the same in each analysis that shares the file. */
const localSymbols = new WeakMap<ts.Identifier, ts.Symbol>();

/** The symbol that a name refers to. A name after a dot has none: finding it would take type checking. */
export function symbolOf(checker: ts.TypeChecker, name: ts.Identifier): ts.Symbol | undefined {
  const { parent } = name;
  if (ts.isShorthandPropertyAssignment(parent))
    return checker.getShorthandAssignmentValueSymbol(parent);
  if (ts.isPropertyAccessExpression(parent) && parent.name === name) return undefined;

  const known = localSymbols.get(name);
  if (known) return known;
  const symbol = checker.getSymbolAtLocation(name);
  const isLocal = symbol?.declarations?.every(
    (one) => one.getSourceFile() === name.getSourceFile(),
  );
  if (symbol && isLocal && !(symbol.flags & ts.SymbolFlags.Transient))
    localSymbols.set(name, symbol);
  return symbol;
}

/** Follows imports and re-exports. The checker alone loses the trail at a library, which is not read. */
export function resolveSymbol(
  checker: ts.TypeChecker,
  symbol: ts.Symbol | undefined,
  depth = 0,
): Target {
  if (!symbol || !(symbol.flags & ts.SymbolFlags.Alias)) return symbol;
  const declaration = symbol.declarations?.[0];
  if (!declaration || depth > 50) return undefined;

  const statement = ts.findAncestor(
    declaration,
    (node) => ts.isImportDeclaration(node) || ts.isExportDeclaration(node),
  );
  const specifier = statement?.moduleSpecifier;
  if (!specifier || !ts.isStringLiteral(specifier)) {
    return resolveSymbol(checker, checker.getImmediateAliasedSymbol(symbol), depth + 1);
  }

  const module = checker.getSymbolAtLocation(specifier);
  const isNamed = ts.isImportSpecifier(declaration) || ts.isExportSpecifier(declaration);
  const name = isNamed
    ? (declaration.propertyName ?? declaration.name).text
    : ts.isImportClause(declaration)
      ? 'default'
      : '';

  if (!module) return `${specifier.text}:${name}`;
  if (!name) return module;
  const exported = checker.tryGetMemberInModuleExports(name, module);
  return exported
    ? resolveSymbol(checker, exported, depth + 1)
    : findInStarExports(checker, module, name);
}

/** For a barrel with `export * from '@ngrx/store'`. */
function findInStarExports(checker: ts.TypeChecker, module: ts.Symbol, name: string): Target {
  const libraries = (module.exports?.get(ts.InternalSymbolName.ExportStar)?.declarations ?? [])
    .flatMap((declaration) => (declaration as ts.ExportDeclaration).moduleSpecifier ?? [])
    .filter((specifier) => !checker.getSymbolAtLocation(specifier))
    .map((specifier) => (specifier as ts.StringLiteral).text);

  const owner = ['createEffect', 'ofType', 'Actions', 'provideEffects'].includes(name)
    ? '@ngrx/effects'
    : '@ngrx/store';
  const library =
    libraries.length === 1 ? libraries[0] : libraries.find((candidate) => candidate === owner);
  return library && `${library}:${name}`;
}
