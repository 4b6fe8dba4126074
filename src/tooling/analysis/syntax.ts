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

export function isAssignment(node: ts.Node): node is ts.BinaryExpression {
  return (
    ts.isBinaryExpression(node) &&
    /^(\?\?|\|\|)?=$/.test(ts.tokenToString(node.operatorToken.kind) ?? '')
  );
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
    (ancestor) => ts.isClassElement(ancestor) || isTopLevel(ancestor),
  );
  const name = holder && ts.getNameOfDeclaration(holder as ts.Declaration)?.getText();
  const owner =
    holder && ts.isClassElement(holder) && ts.isClassLike(holder.parent)
      ? holder.parent.name?.text
      : undefined;
  return [owner, name].filter(Boolean).join('.') || '(unnamed)';
}

function isTopLevel(node: ts.Node): boolean {
  const statement = ts.isVariableDeclaration(node) ? node.parent.parent : node;
  return (
    !!statement.parent && (ts.isSourceFile(statement.parent) || ts.isModuleBlock(statement.parent))
  );
}
