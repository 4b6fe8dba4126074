import ts from 'typescript';
import { closureOf, groupBy, remember } from '../collections';
import type { Project } from '../program/project';
import { declarationOf, exportOf, symbolAt, type Target, targetOf } from './declarations';
import { isEntryPoint } from './entry-points';
import { declaredBy, identifiersIn, mentionsOf } from './names';
import {
  contains,
  type InlineFunction,
  isInlineFunction,
  isLazyImport,
  methodCallOn,
  pickedKeyOf,
  scopeOf,
} from './syntax';

export interface References {
  /** Each `name`, `namespace.name` and element of a pattern that takes it. */
  readonly uses: ts.Node[];
  /** The code that may take it: with its whole module, through an unresolved import, or in a broken file. */
  readonly possibleUses: ts.Node[];
  /** The files that offer it to code outside the workspace. */
  readonly entryPoints: ts.SourceFile[];
  /** The re-exports that name it, and have to go with it. */
  readonly exports: ts.ExportSpecifier[];
  /** The imports that name it, though their files do not use it. */
  readonly idleImports: ts.Node[];
}

/** The places below `scope` that name a variable, a parameter or a function. */
export function usesOf(
  checker: ts.TypeChecker,
  declaration: ts.NamedDeclaration,
  scope: ts.Node = scopeOf(declaration),
): ts.Identifier[] {
  const { name } = declaration;
  if (!name || !ts.isIdentifier(name)) return [];
  return mentionsOf(scope.getSourceFile(), name.text).filter(
    (other) =>
      other !== name && contains(scope, other) && declarationOf(checker, other) === declaration,
  );
}

/** All that would break without the declaration, or without that member of it. */
export function findDependents(project: Project, name: ts.Identifier, member?: string): ts.Node[] {
  const { uses, possibleUses, entryPoints, idleImports } = findReferences(project, name.parent);
  const taken =
    member === undefined
      ? [...uses, ...idleImports]
      : uses.flatMap((use) => takersOf(use, member) ?? use);
  return [...new Set([...taken, ...possibleUses, ...entryPoints])];
}

const referencesByProject = new WeakMap<Project, Map<ts.Symbol, References>>();

/** The references to a top-level declaration or a module, in the app and in all code beside it. */
export function findReferences(project: Project, declaration: ts.Node): References {
  const { checker } = project;
  const found: References = {
    uses: [],
    possibleUses: [],
    entryPoints: [],
    exports: [],
    idleImports: [],
  };
  const name = ts.getNameOfDeclaration(declaration as ts.Declaration);
  const symbol = name ? symbolAt(checker, name) : checker.getSymbolAtLocation(declaration);
  if (!symbol) return found;

  const known = remember(referencesByProject, project, () => new Map<ts.Symbol, References>());
  // Barrels may export each other as namespaces, so the entry is there before the search.
  if (!known.has(symbol)) {
    known.set(symbol, found);
    search(project, symbol, declaration, found);
  }
  return known.get(symbol) as References;
}

function search(
  project: Project,
  symbol: ts.Symbol,
  declaration: ts.Node,
  found: References,
): void {
  const { checker } = project;
  const home = declaration.getSourceFile();
  const exported = findExports(project, symbol, declaration);
  const ownName = ts.getNameOfDeclaration(declaration as ts.Declaration)?.getText();
  const names = new Set([...(ownName ? [ownName] : []), ...exported.map(({ name }) => name)]);

  const specifiers = [...new Set([home, ...exported.map(({ file }) => file)])].flatMap(
    project.specifiersOf,
  );
  const bindings = [...home.statements, ...specifiers.map(({ parent }) => parent)]
    .flatMap(bindingsOf)
    .filter(({ name }) => name && symbolAt(checker, name) === symbol);
  const locals = bindings.filter((binding) => !ts.isExportSpecifier(binding));
  found.exports.push(...new Set(bindings.filter(ts.isExportSpecifier)));

  for (const local of new Set([declaration as ts.NamedDeclaration, ...locals])) {
    const mentions = local.name ? mentionsOf(local.getSourceFile(), local.name.getText()) : [];
    const own = mentions.filter((one) => !isDeclaredName(one) && symbolAt(checker, one) === symbol);
    const exports = own.map(({ parent }) => parent).filter(ts.isExportSpecifier);
    found.uses.push(...own.filter(({ parent }) => !ts.isImportOrExportSpecifier(parent)));
    found.exports.push(...exports.filter((one) => !found.exports.includes(one)));
    if (local !== declaration && own.every(({ parent }) => parent === local))
      found.idleImports.push(local);
  }
  if (ts.isSourceFile(declaration))
    found.uses.push(
      ...project
        .specifiersOf(home)
        .map(({ parent }) => (ts.isLiteralTypeNode(parent) ? parent.parent : parent))
        .filter((one) => !isImportOrExport(one)),
    );

  for (const { file, name } of exported) {
    const module = findReferences(project, file);
    found.entryPoints.push(...(isEntryPoint(project, file) ? [file] : []), ...module.entryPoints);
    found.possibleUses.push(...module.possibleUses);
    for (const use of module.uses) {
      const takers = takersOf(use, name);
      if (takers) found.uses.push(...takers);
      else found.possibleUses.push(use);
    }
  }
  if (exported.length) found.possibleUses.push(...findUnreadUses(project, home, [...names]));
}

/** Each file that exports the symbol, with the name that it has there. */
function findExports(
  project: Project,
  symbol: ts.Symbol,
  declaration: ts.Node,
): { file: ts.SourceFile; name: string }[] {
  const { checker } = project;
  const namesOf = (file: ts.SourceFile): readonly string[] =>
    exportedNamesOf(checker, file).get(symbol) ?? [];
  const home = declaration.getSourceFile();
  const files = closureOf([home], (file) =>
    file === home || namesOf(file).length
      ? project
          .specifiersOf(file)
          .map((one) => one.getSourceFile())
          .filter(({ statements }) => statements.some(ts.isExportDeclaration))
      : [],
  );
  return [...files].flatMap((file) => namesOf(file).map((name) => ({ file, name })));
}

const exportedNames = new WeakMap<ts.TypeChecker, Map<ts.SourceFile, Map<Target, string[]>>>();

function exportedNamesOf(checker: ts.TypeChecker, file: ts.SourceFile): Map<Target, string[]> {
  const byFile = remember(
    exportedNames,
    checker,
    () => new Map<ts.SourceFile, Map<Target, string[]>>(),
  );
  return remember(byFile, file, () => {
    const module = checker.getSymbolAtLocation(file);
    const names = module ? checker.getExportsOfModule(module).map(({ name }) => name) : [];
    return groupBy(names, (name) => [exportOf(checker, module as ts.Symbol, name)]);
  });
}

/** An unresolved import, or a file that could not be read, may mean the workspace's export of that name. */
function findUnreadUses(
  project: Project,
  home: ts.SourceFile,
  names: readonly string[],
): ts.Node[] {
  const { checker, brokenFiles, unresolvedImports } = project;
  const isThrough = (specifier: string, name: ts.Identifier): boolean => {
    const target = targetOf(checker, name.parent) ?? targetOf(checker, name);
    return typeof target === 'string' && target.startsWith(`${specifier}:`);
  };
  const mentionsAround = (file: ts.SourceFile): ts.Identifier[] =>
    [file, ...project.specifiersOf(file).map((one) => one.getSourceFile())].flatMap((one) =>
      names.flatMap((name) => mentionsOf(one, name)),
    );
  return [
    ...brokenFiles
      .filter(
        ({ node, text }) =>
          node.getSourceFile() !== home && names.some((name) => text.includes(name)),
      )
      .map(({ node }) => node),
    ...unresolvedImports
      .map(({ node }) => node)
      .filter((node) =>
        mentionsAround(node.getSourceFile()).some((name) => isThrough(node.text, name)),
      ),
  ];
}

/** The places that take a member from the value of `node`. Absent if code gets the whole value. */
export function takersOf(node: ts.Node, member: string): ts.Node[] | undefined {
  const { parent } = node;
  if (ts.isImportTypeNode(node) && node.qualifier)
    return (node.qualifier.getFirstToken() ?? node.qualifier).getText() === member ? [node] : [];
  if (ts.isAwaitExpression(parent) || ts.isParenthesizedExpression(parent))
    return takersOf(parent, member);

  const then = isLazyImport(node) ? methodCallOn(node) : undefined;
  const [callback] = then?.name === 'then' ? then.call.arguments : [];
  if (then) return isInlineFunction(callback) ? takersOfParameter(callback, member) : undefined;

  const key = ts.isQualifiedName(parent) ? parent.right.text : accessedKeyOf(parent, node);
  if (key !== undefined) return key === member ? [parent] : [];
  return ts.isVariableDeclaration(parent) ? picksOf(parent.name, member) : undefined;
}

function takersOfParameter(
  { parameters: [parameter], body }: InlineFunction,
  member: string,
): ts.Node[] | undefined {
  if (!parameter) return [];
  if (!ts.isIdentifier(parameter.name)) return picksOf(parameter.name, member);
  const { text } = parameter.name;
  const takers = identifiersIn(body)
    .filter((one) => one.text === text)
    .map((use) => takersOf(use, member));
  return takers.every((list) => !!list) ? takers.flat() : undefined;
}

function accessedKeyOf(access: ts.Node, object: ts.Node): string | undefined {
  if (ts.isPropertyAccessExpression(access)) return access.name.text;
  return ts.isElementAccessExpression(access) &&
    access.expression === object &&
    ts.isStringLiteralLike(access.argumentExpression)
    ? access.argumentExpression.text
    : undefined;
}

function picksOf(pattern: ts.BindingName, member: string): ts.Node[] | undefined {
  if (!ts.isObjectBindingPattern(pattern)) return undefined;
  return pattern.elements.every((one) => !one.dotDotDotToken && pickedKeyOf(one))
    ? pattern.elements.filter((one) => pickedKeyOf(one) === member)
    : undefined;
}

const isImportOrExport = (node: ts.Node): node is ts.ImportDeclaration | ts.ExportDeclaration =>
  ts.isImportDeclaration(node) || ts.isExportDeclaration(node);

/** The names that an import brings, or that an export lists. */
function bindingsOf(statement: ts.Node): ts.NamedDeclaration[] {
  if (ts.isImportDeclaration(statement))
    return declaredBy(statement).map(({ parent }) => parent as ts.NamedDeclaration);
  const clause = ts.isExportDeclaration(statement) ? statement.exportClause : undefined;
  return clause && ts.isNamedExports(clause) ? [...clause.elements] : [];
}

function isDeclaredName(name: ts.Identifier): boolean {
  const { parent } = name;
  return (
    !ts.isShorthandPropertyAssignment(parent) &&
    !ts.isExportSpecifier(parent) &&
    (parent as ts.NamedDeclaration).name === name
  );
}
