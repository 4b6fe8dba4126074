import ts from 'typescript';
import { isFromPackage, isLibrary } from '../program/packages';
import { membersOfClass } from './angular-class';
import { identifiersIn, isShadowed } from './names';
import { isNamed, usesThis } from './syntax';

/** A symbol of the workspace, or the name of a library's export (`module:name`, or `module:` for all). */
export type Target = ts.Symbol | string | undefined;

/** Is told of each file on the way to a target, and of the export that is taken from it. */
export type OnExport = (file: ts.SourceFile, name: string) => void;

const MAX_ALIASES = 50;

/** What a file declares or imports under a name is the same in each Program that shares the file. */
const localSymbols = new WeakMap<ts.Identifier, ts.Symbol>();

const isOwn = (symbol: ts.Symbol | undefined): symbol is ts.Symbol =>
  !!symbol?.declarations?.length && !symbol.declarations.some(isFromPackage);

/**
 * Where a name, `namespace.name` or a member of `this` is declared, through imports and barrels.
 * What a package declares has no declaration here.
 */
export function declarationOf(checker: ts.TypeChecker, node: ts.Node): ts.Declaration | undefined {
  if (ts.isPropertyAccessExpression(node) && node.expression.kind === ts.SyntaxKind.ThisKeyword) {
    const owner = ts.findAncestor(node, ts.isClassLike);
    return owner && membersOfClass(owner).filter(isNamed(node.name.text)).at(-1);
  }
  const symbol = symbolAt(checker, node);
  return symbol && mainDeclarationOf(symbol);
}

/** An overloaded function goes by its implementation, and a name with a type and a value by the value. */
export function mainDeclarationOf({
  declarations,
  valueDeclaration,
}: ts.Symbol): ts.Declaration | undefined {
  return (
    declarations?.find((one) => ts.isFunctionDeclaration(one) && one.body) ??
    valueDeclaration ??
    declarations?.[0]
  );
}

/** The declaration of `object.name`, by the type of `object`. */
export function memberDeclarationOf(
  checker: ts.TypeChecker,
  object: ts.Node,
  name: string,
): ts.Declaration | undefined {
  try {
    const type = checker.getNonNullableType(checker.getTypeAtLocation(object));
    const member = checker.getApparentType(type).getProperty(name);
    return isOwn(member) ? member.valueDeclaration : undefined;
  } catch (error) {
    // The checker recurses through base classes and inferred types without a limit.
    if ((error as Error).name !== 'RangeError') throw error;
    return undefined;
  }
}

export function symbolAt(checker: ts.TypeChecker, node: ts.Node): ts.Symbol | undefined {
  const target = targetOf(checker, node);
  return typeof target === 'object' ? target : undefined;
}

export function targetOf(checker: ts.TypeChecker, node: ts.Node): Target {
  if (ts.isIdentifier(node)) return resolveSymbol(checker, symbolOf(checker, node));
  const [left, right] = ts.isPropertyAccessExpression(node)
    ? [node.expression, node.name]
    : ts.isQualifiedName(node)
      ? [node.left, node.right]
      : [];
  const owner = left && targetOf(checker, left);
  if (!right || !owner) return undefined;
  if (typeof owner === 'string') return owner.endsWith(':') ? owner + right.text : undefined;
  return owner.flags & ts.SymbolFlags.Module ? exportOf(checker, owner, right.text) : undefined;
}

/** The symbol of a name in its own file, which for an import is the alias. A global has none. */
export function symbolOf(checker: ts.TypeChecker, name: ts.Identifier): ts.Symbol | undefined {
  const { parent } = name;
  // Finding these would take type checking.
  if (ts.isPropertyAccessExpression(parent) && parent.name === name) return undefined;
  if (ts.isBindingElement(parent) && parent.propertyName === name) return undefined;

  const known = localSymbols.get(name);
  if (known) return known;
  const symbol = ts.isShorthandPropertyAssignment(parent)
    ? checker.getShorthandAssignmentValueSymbol(parent)
    : checker.getSymbolAtLocation(name);
  if (!isOwn(symbol)) return undefined;

  const isLocal = symbol.declarations?.every((one) => one.getSourceFile() === name.getSourceFile());
  if (isLocal && !(symbol.flags & ts.SymbolFlags.Transient)) localSymbols.set(name, symbol);
  return symbol;
}

/** Follows imports and re-exports. A library's export goes by its name, so that it needs no installation. */
export function resolveSymbol(
  checker: ts.TypeChecker,
  symbol: ts.Symbol | undefined,
  onExport?: OnExport,
  depth = 0,
): Target {
  if (!isOwn(symbol) || depth > MAX_ALIASES) return undefined;
  if (!(symbol.flags & ts.SymbolFlags.Alias)) return symbol;

  const [declaration] = symbol.declarations as ts.Declaration[];
  const specifier = ts.findAncestor(
    declaration,
    (node) => ts.isImportDeclaration(node) || ts.isExportDeclaration(node),
  )?.moduleSpecifier;
  if (!specifier || !ts.isStringLiteral(specifier))
    return resolveSymbol(checker, checker.getImmediateAliasedSymbol(symbol), onExport, depth + 1);

  const name = ts.isImportOrExportSpecifier(declaration)
    ? (declaration.propertyName ?? declaration.name).text
    : ts.isImportClause(declaration)
      ? 'default'
      : '';
  const module = moduleAt(checker, specifier);
  if (!module) return `${specifier.text}:${name}`;
  onExport?.(module.valueDeclaration as ts.SourceFile, name);
  return name ? exportOf(checker, module, name, onExport, depth) : module;
}

/** The file of the workspace that a specifier names. */
export function moduleAt(checker: ts.TypeChecker, specifier: ts.Expression): ts.Symbol | undefined {
  if (!ts.isStringLiteralLike(specifier) || isLibrary(specifier.text)) return undefined;
  const module = checker.getSymbolAtLocation(specifier);
  const file = module?.valueDeclaration;
  return file && ts.isSourceFile(file) && !isFromPackage(file) ? module : undefined;
}

export function exportOf(
  checker: ts.TypeChecker,
  module: ts.Symbol,
  name: string,
  onExport?: OnExport,
  depth = 0,
): Target {
  const exported = checker.tryGetMemberInModuleExports(name, module);
  if (!isOwn(exported)) return findInStarExports(checker, module, name);
  exported.declarations?.slice(0, 1).forEach((one) => onExport?.(one.getSourceFile(), name));
  return resolveSymbol(checker, exported, onExport, depth + 1);
}

/** For a barrel with `export * from '@ngrx/store'`. */
function findInStarExports(checker: ts.TypeChecker, module: ts.Symbol, name: string): Target {
  const libraries = (module.exports?.get(ts.InternalSymbolName.ExportStar)?.declarations ?? [])
    .flatMap((declaration) => (declaration as ts.ExportDeclaration).moduleSpecifier ?? [])
    .filter((specifier): specifier is ts.StringLiteral => !moduleAt(checker, specifier));
  const exportsName = (specifier: ts.StringLiteral): boolean => {
    const installed = checker.getSymbolAtLocation(specifier);
    if (installed) return !!checker.tryGetMemberInModuleExports(name, installed);

    const isOfEffects = ['createEffect', 'ofType', 'Actions', 'provideEffects'].includes(name);
    return (
      libraries.length === 1 || specifier.text === (isOfEffects ? '@ngrx/effects' : '@ngrx/store')
    );
  };
  const library = libraries.find(exportsName);
  return library && `${library.text}:${name}`;
}

/** Whether the code needs a variable of a function or namespace around it, and so cannot move. */
export function needsSurroundings(checker: ts.TypeChecker, node: ts.Node): boolean {
  const isOutside = (name: ts.Identifier): boolean =>
    !ts.findAncestor(symbolOf(checker, name)?.declarations?.[0], (holder) => holder === node);
  return (
    usesThis(node) ||
    identifiersIn(node).some((name) => isShadowed(name.text, node) && isOutside(name))
  );
}
