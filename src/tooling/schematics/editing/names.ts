import ts from 'typescript';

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

export function unusedName(wanted: string, taken: ReadonlySet<string>): string {
  let candidate = wanted;
  for (let n = 2; taken.has(candidate); n++) candidate = `${wanted}${n}`;
  return candidate;
}

/** The identifiers that declare or refer to a variable or a type, as opposed to naming a member. */
export function identifiersIn(root: ts.Node): ts.Identifier[] {
  const found: ts.Identifier[] = [];
  const pending = [root];
  for (let node = pending.pop(); node; node = pending.pop()) {
    if (ts.isIdentifier(node) && !namesMember(node)) found.push(node);
    ts.forEachChild(node, (child) => void pending.push(child));
  }
  return found.reverse();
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
  return !!ts.findAncestor(place.parent, (scope) => {
    if (ts.isSourceFile(scope)) return false;
    const declarations: ts.Node[] = [];
    if (ts.isFunctionExpression(scope) || ts.isClassExpression(scope)) declarations.push(scope);
    ts.forEachChild(scope, (child) => void declarations.push(child));
    return declarations.flatMap(declaredBy).some(({ text }) => text === name);
  });
}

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
