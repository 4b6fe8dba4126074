import ts from 'typescript';

/** Calls `visit` on `root` and each node below it, types and imports aside. `false` skips a subtree. */
export function forEachNode(root: ts.Node, visit: (node: ts.Node) => unknown): void {
  const isType = ts.isTypeNode(root) && !ts.isExpressionWithTypeArguments(root);
  if (
    isType ||
    ts.isImportDeclaration(root) ||
    ts.isInterfaceDeclaration(root) ||
    visit(root) === false
  )
    return;
  ts.forEachChild(root, (child) => forEachNode(child, visit));
}

export function findAll<Found extends ts.Node>(
  root: ts.Node,
  test: (node: ts.Node) => node is Found,
): Found[] {
  const found: Found[] = [];
  forEachNode(root, (node) => void (test(node) && found.push(node)));
  return found;
}

export function isLazyImport(node: ts.Node): node is ts.CallExpression {
  return (
    ts.isCallExpression(node) &&
    node.expression.kind === ts.SyntaxKind.ImportKeyword &&
    node.arguments.length > 0
  );
}

export function returnedExpressions({ body }: ts.FunctionLikeDeclaration): ts.Expression[] {
  if (!body || !ts.isBlock(body)) return body ? [body] : [];

  const expressions: ts.Expression[] = [];
  forEachNode(body, (node) => {
    if (ts.isReturnStatement(node) && node.expression) expressions.push(node.expression);
    return !ts.isFunctionLike(node);
  });
  return expressions;
}

/** `a`, `this.a` or `a.b.c`, as opposed to something computed. */
export function isNameChain(node: ts.Node): boolean {
  return ts.isPropertyAccessExpression(node)
    ? isNameChain(node.expression)
    : ts.isIdentifier(node) || node.kind === ts.SyntaxKind.ThisKeyword;
}

/** A whole name chain that is being read, as opposed to one part of it or a name being declared. */
export function isReference(node: ts.Node): boolean {
  const { parent } = node;
  if (!isNameChain(node) || ts.isPropertyAccessExpression(parent)) return false;
  return (
    ts.isShorthandPropertyAssignment(parent) ||
    (ts.getNameOfDeclaration(parent as ts.Declaration) !== node &&
      !ts.isExportSpecifier(parent) &&
      !ts.isBindingElement(parent))
  );
}

/** The node with the parentheses, casts and `!` around it. */
export function withWrappers(node: ts.Node): ts.Node {
  return isWrapper(node.parent) ? withWrappers(node.parent) : node;
}

export function isWrapper(node: ts.Node): node is ts.Node & { expression: ts.Expression } {
  return (
    ts.isParenthesizedExpression(node) ||
    ts.isAssertionExpression(node) ||
    ts.isSatisfiesExpression(node) ||
    ts.isNonNullExpression(node)
  );
}

/** The call in `node.method(…)`. */
export function methodCallOn(node: ts.Node): { name: string; call: ts.CallExpression } | undefined {
  const access = withWrappers(node).parent;
  if (!ts.isPropertyAccessExpression(access)) return undefined;
  const call = access.parent;
  return ts.isCallExpression(call) && call.expression === access
    ? { name: access.name.text, call }
    : undefined;
}

/** Whether the code only looks if the value is there, or ignores it. */
export function isOnlyTested(node: ts.Node): boolean {
  const { parent } = node;
  if (ts.isBinaryExpression(parent)) {
    const operator = parent.operatorToken.getText();
    return /^[!=]==?$/.test(operator) || (operator === '&&' && parent.left === node);
  }
  return (
    ts.isIfStatement(parent) ||
    ts.isPrefixUnaryExpression(parent) ||
    ts.isExpressionStatement(parent) ||
    (ts.isConditionalExpression(parent) && parent.condition === node)
  );
}

export function contains(outer: ts.Node, inner: ts.Node): boolean {
  return (
    outer.pos <= inner.pos &&
    inner.end <= outer.end &&
    outer.getSourceFile() === inner.getSourceFile()
  );
}

export function hasModifier(node: ts.Node, kind: ts.SyntaxKind): boolean {
  return (
    ts.canHaveModifiers(node) && !!ts.getModifiers(node)?.some((modifier) => modifier.kind === kind)
  );
}

/** The name of what `node` is part of: `loadCart`, or `CartEffects.load$`. */
export function enclosingName(node: ts.Node): string {
  const holder = ts.findAncestor(
    node,
    (ancestor) => ts.isClassElement(ancestor) || isInFileOrNamespace(ancestor),
  );
  const name = holder && ts.getNameOfDeclaration(holder as ts.Declaration)?.getText();
  const owner =
    holder && ts.isClassElement(holder) && ts.isClassLike(holder.parent)
      ? holder.parent.name?.text
      : undefined;
  return [owner, name].filter(Boolean).join('.') || '(unnamed)';
}

function isInFileOrNamespace(node: ts.Node): boolean {
  const statement = ts.isVariableDeclaration(node) ? node.parent.parent : node;
  return (
    !!statement.parent && (ts.isSourceFile(statement.parent) || ts.isModuleBlock(statement.parent))
  );
}

export type InlineFunction = ts.ArrowFunction | ts.FunctionExpression;

export function isInlineFunction(
  node: ts.Node | undefined,
): node is ts.ArrowFunction | ts.FunctionExpression {
  return !!node && (ts.isArrowFunction(node) || ts.isFunctionExpression(node));
}

export const isNamed =
  (text: string) =>
  ({ name }: ts.NamedDeclaration): boolean =>
    name?.getText() === text;

export function isExported(declaration: ts.Declaration): boolean {
  return !!(ts.getCombinedModifierFlags(declaration) & ts.ModifierFlags.Export);
}

export function pickedKeyOf({ propertyName, name }: ts.BindingElement): string | undefined {
  const key = propertyName ?? name;
  return ts.isIdentifier(key) || ts.isStringLiteral(key) ? key.text : undefined;
}

export type FunctionNode = ts.ArrowFunction | ts.FunctionExpression | ts.FunctionDeclaration;

export function isFunctionNode(node: ts.Node): node is FunctionNode {
  return (
    ts.isArrowFunction(node) || ts.isFunctionExpression(node) || ts.isFunctionDeclaration(node)
  );
}

/** Without its parentheses and casts. */
export function unwrap(node: ts.Expression): ts.Expression {
  return isWrapper(node) ? unwrap(node.expression) : node;
}

export function withoutParentheses(node: ts.Expression): ts.Expression {
  return ts.isParenthesizedExpression(node) ? withoutParentheses(node.expression) : node;
}

/** What a function returns, if it does nothing else. */
export function onlyResultOf(fn: ts.FunctionLikeDeclaration): ts.Expression | undefined {
  const hasMore =
    fn.body && ts.isBlock(fn.body) && !ts.isReturnStatement(fn.body.statements[0] ?? fn);
  return hasMore ? undefined : returnedExpressions(fn)[0];
}

/** The function or file that holds a declaration. */
export const scopeOf = (declaration: ts.Node): ts.Node =>
  ts.findAncestor(declaration, ts.isFunctionLike) ?? declaration.getSourceFile();

/** `this` and `arguments` both depend on how a function is called. */
export function usesThis(root: ts.Node): boolean {
  let found = false;
  forEachNode(root, (node) => {
    found ||=
      node.kind === ts.SyntaxKind.ThisKeyword ||
      (ts.isIdentifier(node) && node.text === 'arguments');
    return !found && !ts.isClassLike(node);
  });
  return found;
}

export const isArrayMutator = (method = ''): boolean =>
  /^(copyWithin|fill|pop|push|reverse|shift|sort|splice|unshift)$/.test(method);

export const isPlainName = (text: string): boolean => /^[\p{L}_$][\p{L}\d_$]*$/u.test(text);

/** The values that an expression may have, through its conditions. */
export function branchesOf(expression: ts.Expression): ts.Expression[] {
  const node = withoutParentheses(expression);
  return ts.isConditionalExpression(node)
    ? [node.whenTrue, node.whenFalse].flatMap(branchesOf)
    : [node];
}

export function isAssignment(node: ts.Node): node is ts.BinaryExpression {
  return isWrite(node) && /^(\?\?|\|\|)?=$/.test(ts.tokenToString(node.operatorToken.kind) ?? '');
}

/** An assignment with any operator. */
export function isWrite(node: ts.Node): node is ts.BinaryExpression {
  return (
    ts.isBinaryExpression(node) &&
    node.operatorToken.kind >= ts.SyntaxKind.FirstAssignment &&
    node.operatorToken.kind <= ts.SyntaxKind.LastAssignment
  );
}

/** The assignment, `++`, `--` or `delete` whose target this is. */
export function writeTo(target: ts.Node): ts.Node | undefined {
  const { parent } = target;
  const isWritten =
    ts.isDeleteExpression(parent) ||
    (isWrite(parent) && parent.left === target) ||
    ts.isPostfixUnaryExpression(parent) ||
    (ts.isPrefixUnaryExpression(parent) &&
      [ts.SyntaxKind.PlusPlusToken, ts.SyntaxKind.MinusMinusToken].includes(parent.operator));
  return isWritten ? parent : undefined;
}

/** Whether the code gives this name a new value, be it through a pattern or a loop. */
export function isReassigned(use: ts.Node): boolean {
  const { parent } = use;
  if (ts.isPrefixUnaryExpression(parent) || ts.isPostfixUnaryExpression(parent))
    return [ts.SyntaxKind.PlusPlusToken, ts.SyntaxKind.MinusMinusToken].includes(parent.operator);
  if (ts.isForInStatement(parent) || ts.isForOfStatement(parent)) return parent.initializer === use;
  if (ts.isBinaryExpression(parent)) {
    const { kind } = parent.operatorToken;
    const assigns = kind >= ts.SyntaxKind.FirstAssignment && kind <= ts.SyntaxKind.LastAssignment;
    return assigns && parent.left === use;
  }
  const mayBePattern =
    ts.isArrayLiteralExpression(parent) ||
    ts.isObjectLiteralExpression(parent) ||
    ts.isObjectLiteralElementLike(parent) ||
    ts.isSpreadElement(parent);
  return mayBePattern && isReassigned(parent);
}

/** `root` and every node below it, types and imports too, in the order of the source. */
export function nodesIn(root: ts.Node): ts.Node[] {
  const found: ts.Node[] = [];
  const pending = [root];
  for (let node = pending.pop(); node; node = pending.pop()) {
    found.push(node);
    const children: ts.Node[] = [];
    ts.forEachChild(node, (child) => void children.push(child));
    for (let last = children.pop(); last; last = children.pop()) pending.push(last);
  }
  return found;
}

/** What an object literal has under a key. */
export function propertyOf(object: ts.Node | undefined, key: string): ts.Expression | undefined {
  const properties = object && ts.isObjectLiteralExpression(object) ? object.properties : [];
  const property = properties.find(({ name }) => name && 'text' in name && name.text === key);
  return property && valueOfProperty(property);
}

export function valueOfProperty(property: ts.ObjectLiteralElementLike): ts.Expression | undefined {
  if (ts.isPropertyAssignment(property)) return property.initializer;
  return ts.isShorthandPropertyAssignment(property) ? property.name : undefined;
}

export const isUndefined = (node: ts.Node): boolean =>
  ts.isIdentifier(node) && node.text === 'undefined';

/** `a.b.c` for that chain of names, without its comments and line breaks. */
export function dottedNameOf(node: ts.Node): string | undefined {
  if (ts.isMemberName(node)) return node.text;
  if (node.kind === ts.SyntaxKind.ThisKeyword) return 'this';
  const owner = ts.isPropertyAccessExpression(node) ? dottedNameOf(node.expression) : undefined;
  return owner && `${owner}.${(node as ts.PropertyAccessExpression).name.text}`;
}

export const isNameOf = (node: ts.Node, ...names: string[]): boolean =>
  names.includes(dottedNameOf(node) ?? '');

export function isTypeNamed(type: ts.Node, ...names: string[]): type is ts.TypeReferenceNode {
  return ts.isTypeReferenceNode(type) && isNameOf(type.typeName, ...names);
}

export function hasKeyword(root: ts.Node, keyword: ts.SyntaxKind): boolean {
  return nodesIn(root).some(({ kind }) => kind === keyword);
}

/** The `key` of `({ key }) => key`. */
export function pickedKeyBy(node: ts.Node | undefined): string | undefined {
  const pattern = isInlineFunction(node) ? node.parameters[0]?.name : undefined;
  const result = isInlineFunction(node) ? onlyResultOf(node) : undefined;
  const [element, other] = pattern && ts.isObjectBindingPattern(pattern) ? pattern.elements : [];
  const isPicked =
    element &&
    !other &&
    !element.initializer &&
    !element.dotDotDotToken &&
    result &&
    dottedNameOf(result) === dottedNameOf(element.name);
  return isPicked ? pickedKeyOf(element) : undefined;
}
