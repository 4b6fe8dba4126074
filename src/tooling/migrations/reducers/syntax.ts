import ts from 'typescript';
import { resolveSymbol, symbolOf } from '../../analysis/declarations';
import { forEachNode, isWrapper, returnedExpressions } from '../../analysis/syntax';
import { identifiersIn, isShadowed } from '../../edits';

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

/** Where `name` or `namespace.name` is declared. What a library exports has no declaration. */
export function declarationOf(checker: ts.TypeChecker, node: ts.Node): ts.Declaration | undefined {
  const symbol = symbolAt(checker, node);
  return (
    symbol?.declarations?.find((one) => ts.isFunctionDeclaration(one) && one.body) ??
    symbol?.valueDeclaration ??
    symbol?.declarations?.[0]
  );
}

export function symbolAt(checker: ts.TypeChecker, node: ts.Node): ts.Symbol | undefined {
  const target = resolveSymbol(checker, aliasAt(checker, node));
  return typeof target === 'object' ? target : undefined;
}

function aliasAt(checker: ts.TypeChecker, node: ts.Node): ts.Symbol | undefined {
  if (ts.isIdentifier(node)) return symbolOf(checker, node);
  const [left, right] = ts.isPropertyAccessExpression(node)
    ? [node.expression, node.name]
    : ts.isQualifiedName(node)
      ? [node.left, node.right]
      : [];
  const owner = left && symbolAt(checker, left);
  return right && owner && owner.flags & ts.SymbolFlags.Module
    ? checker.tryGetMemberInModuleExports(right.text, owner)
    : undefined;
}

/** The function or file that holds a declaration. */
export const scopeOf = (declaration: ts.Node): ts.Node =>
  ts.findAncestor(declaration, ts.isFunctionLike) ?? declaration.getSourceFile();

/** The places in `scope` that read or write a variable or parameter. */
export function usesOf(
  checker: ts.TypeChecker,
  declaration: ts.NamedDeclaration,
  scope: ts.Node,
): ts.Identifier[] {
  const text = declaration.name?.getText();
  return identifiersIn(scope).filter(
    (name) =>
      name.text === text &&
      name !== declaration.name &&
      declarationOf(checker, name) === declaration,
  );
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

export function isAssignment(node: ts.Node): node is ts.BinaryExpression {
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
    (isAssignment(parent) && parent.left === target) ||
    ts.isPostfixUnaryExpression(parent) ||
    (ts.isPrefixUnaryExpression(parent) && /^(\+\+|--)/.test(parent.getText()));
  return isWritten ? parent : undefined;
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
