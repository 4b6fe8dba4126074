import ts from 'typescript';
import { groupBy, remember } from '../collections';
import { contains, findAll, nodesIn } from './syntax';

const GENERIC_STEM = /^(index|actions?|reducers?|effects?|store|state|src|lib|)$/;

/** `wanted`, or else `wanted2` and so on: a name that no identifier in the file has. */
export function freeName(
  wanted: string,
  file: ts.SourceFile,
  alsoTaken: Iterable<string> = [],
): string {
  return unusedName(
    wanted,
    new Set([...identifiersIn(file).map(({ text }) => text), ...alsoTaken]),
  );
}

export function unusedName(wanted: string, taken: Pick<ReadonlySet<string>, 'has'>): string {
  let candidate = wanted;
  for (let n = 2; taken.has(candidate); n++) candidate = `${wanted}${n}`;
  return candidate;
}

/** What a file is about: `cart` for cart.reducer.ts, and for cart/store/actions/index.ts. */
export function stemOf(path: string): string {
  const stems = path.split('/').map((part) => part.split('.')[0].replace(/[^\w-]/g, ''));
  return stems.filter((stem) => !GENERIC_STEM.test(stem)).at(-1) ?? 'app';
}

/** The identifiers that declare or refer to a variable or a type, as opposed to naming a member. */
export function identifiersIn(root: ts.Node): ts.Identifier[] {
  return nodesIn(root)
    .filter(ts.isIdentifier)
    .filter((name) => !namesMember(name));
}

function namesMember(name: ts.Identifier): boolean {
  const { parent } = name;
  if (ts.isQualifiedName(parent)) return parent.right === name;
  if (ts.isBindingElement(parent) || ts.isImportSpecifier(parent))
    return parent.propertyName === name;
  if (ts.isExportSpecifier(parent))
    return !!parent.parent.parent.moduleSpecifier || (parent.propertyName ?? parent.name) !== name;
  return (
    (ts.isPropertyAccessExpression(parent) ||
      ts.isPropertyAssignment(parent) ||
      ts.isClassElement(parent) ||
      ts.isTypeElement(parent) ||
      ts.isEnumMember(parent)) &&
    parent.name === name
  );
}

/** The names that a file's imports and top-level declarations take up, with what declares each. */
export function topLevelNames(file: ts.SourceFile): Map<string, ts.Node> {
  return new Map(file.statements.flatMap(declaredBy).map((name) => [name.text, name.parent]));
}

/** Whether `name`, written at `place`, means something that is declared inside a function or block. */
export function isShadowed(name: string, place: ts.Node): boolean {
  return !!ts.findAncestor(
    place.parent,
    (scope) => !ts.isSourceFile(scope) && localsOf(scope).has(name),
  );
}

const locals = new WeakMap<ts.Node, Set<string>>();

function localsOf(scope: ts.Node): Set<string> {
  let names = locals.get(scope);
  if (!names) {
    const declarations: ts.Node[] = namesItself(scope) ? [scope] : [];
    if (!isPartOfVariable(scope))
      ts.forEachChild(scope, (child) => void (namesItself(child) || declarations.push(child)));
    names = new Set(declarations.flatMap(declaredBy).map(({ text }) => text));
    locals.set(scope, names);
  }
  return names;
}

const namesItself = (node: ts.Node): boolean =>
  ts.isFunctionExpression(node) || ts.isClassExpression(node);

const isPartOfVariable = (node: ts.Node): boolean =>
  ts.isVariableStatement(node) ||
  ts.isVariableDeclarationList(node) ||
  ts.isVariableDeclaration(node) ||
  ts.isBindingElement(node) ||
  ts.isObjectBindingPattern(node) ||
  ts.isArrayBindingPattern(node);

export function declaredBy(node: ts.Node): ts.Identifier[] {
  if (ts.isVariableStatement(node)) return declaredBy(node.declarationList);
  if (ts.isVariableDeclarationList(node)) return node.declarations.flatMap(declaredBy);
  if (ts.isImportDeclaration(node))
    return node.importClause ? identifiersIn(node.importClause) : [];

  const isDeclaration =
    ts.isVariableDeclaration(node) ||
    ts.isParameter(node) ||
    ts.isBindingElement(node) ||
    ts.isTypeParameterDeclaration(node) ||
    ts.isFunctionDeclaration(node) ||
    ts.isFunctionExpression(node) ||
    ts.isClassLike(node) ||
    ts.isInterfaceDeclaration(node) ||
    ts.isTypeAliasDeclaration(node) ||
    ts.isEnumDeclaration(node) ||
    ts.isModuleDeclaration(node);
  const name = isDeclaration ? node.name : undefined;
  if (!name || ts.isStringLiteral(name)) return [];
  return ts.isIdentifier(name) ? [name] : name.elements.flatMap(declaredBy);
}

const identifiersByFile = new WeakMap<ts.SourceFile, Map<string, ts.Identifier[]>>();

/** Each identifier of the file that has this text, whatever it means. */
export function mentionsOf(file: ts.SourceFile, text: string): ts.Identifier[] {
  const byText = remember(identifiersByFile, file, () =>
    groupBy(nodesIn(file).filter(ts.isIdentifier), (name) => [name.text]),
  );
  return byText.get(text) ?? [];
}

/** The identifiers and the strings with this text, as in `a.name` and `a['name']`. */
export function keysNamed(file: ts.SourceFile, name: string): ts.Node[] {
  return [
    ...mentionsOf(file, name),
    ...findAll(file, ts.isStringLiteralLike).filter(({ text }) => text === name),
  ];
}

export const lowerFirst = (name: string): string => name.charAt(0).toLowerCase() + name.slice(1);
export const upperFirst = (name: string): string => name.charAt(0).toUpperCase() + name.slice(1);

/** Whether the code has one of these names, as opposed to a comment or a string that does. */
export function mentions(code: ts.Node, ...names: string[]): boolean {
  return names.some((name) =>
    mentionsOf(code.getSourceFile(), name).some((one) => contains(code, one)),
  );
}

/** Whether the code has one of these names, or a string that is one, as in `object['name']`. */
export function mentionsKey(code: ts.Node, ...names: string[]): boolean {
  const { text: source } = code.getSourceFile();
  if (!names.some((name) => source.includes(name))) return false;
  return (
    mentions(code, ...names) ||
    findAll(code, ts.isStringLiteralLike).some(({ text }) => names.includes(text))
  );
}

/** Whether a name in the code matches, be it that of a variable, a member or a type. */
export function hasNameLike(code: ts.Node, pattern: RegExp): boolean {
  return nodesIn(code).some((node) => ts.isIdentifier(node) && pattern.test(node.text));
}

/** Whether the file imports or exports from a module whose specifier starts so. */
export function importsFrom({ statements }: ts.SourceFile, ...prefixes: string[]): boolean {
  return statements.some((one) => {
    const specifier =
      (ts.isImportDeclaration(one) || ts.isExportDeclaration(one)) && one.moduleSpecifier;
    return (
      specifier &&
      ts.isStringLiteral(specifier) &&
      prefixes.some((prefix) => specifier.text.startsWith(prefix))
    );
  });
}

export function isKeyword(name: string): boolean {
  const kind = ts.identifierToKeywordKind(ts.factory.createIdentifier(name));
  return !!kind && kind <= ts.SyntaxKind.YieldKeyword;
}
