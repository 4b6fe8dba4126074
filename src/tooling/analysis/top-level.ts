import ts from 'typescript';
import { calledNameOf, isMethodCall } from './calls';
import { declaredBy } from './names';

const PURE_FACTORY =
  /^(create(Action|ActionGroup|EntityAdapter|Feature|FeatureSelector|Reducer|Selector|SelectorFactory)|combineReducers|bridge(Actions|Events)|isDevMode|get(Router)?Selectors|select(Route|Query)\w*Param|getInitialState|emptyProps|props|freeze|on|immerOn)$/;

/** The names that a file declares at its top level, imports aside. */
export function declaredIn(file: ts.SourceFile): ts.Identifier[] {
  return file.statements.filter((one) => !ts.isImportDeclaration(one)).flatMap(declaredBy);
}

/** The top-level names whose declaration holds `node`. The initializer of a pattern has several. */
export function holdersOf(node: ts.Node): ts.Identifier[] {
  const holder = ts.findAncestor(node, (one) =>
    ts.isBindingElement(one) ? isTopLevel(one.parent.parent) : isTopLevel(one),
  );
  return holder && !ts.isImportDeclaration(holder) ? declaredBy(holder) : [];
}

/** The whole declaration of a top-level name: for an element of a pattern, the variable. */
export function wholeDeclarationOf(name: ts.Identifier): ts.Node {
  return ts.findAncestor(name, isTopLevel) ?? name.parent;
}

/** Whether evaluating the declaration does nothing but make its value. */
export function isInert(name: ts.Identifier): boolean {
  const declaration = wholeDeclarationOf(name);
  if (!ts.isVariableDeclaration(declaration))
    return !ts.isClassLike(declaration) && !ts.isModuleDeclaration(declaration);
  return !!declaration.initializer && !hasEffect(declaration.initializer);
}

function hasEffect(node: ts.Node): boolean {
  if (ts.isFunctionLike(node) || ts.isTypeNode(node)) return false;
  if (
    ts.isCallExpression(node) &&
    (!PURE_FACTORY.test(calledNameOf(node)) || isMethodCall(node, 'on'))
  )
    return true;
  const isAssignment =
    ts.isBinaryExpression(node) &&
    node.operatorToken.kind >= ts.SyntaxKind.FirstAssignment &&
    node.operatorToken.kind <= ts.SyntaxKind.LastAssignment;
  return (
    isAssignment ||
    ts.isNewExpression(node) ||
    ts.isAwaitExpression(node) ||
    ts.isPostfixUnaryExpression(node) ||
    ts.isTaggedTemplateExpression(node) ||
    !!ts.forEachChild(node, hasEffect)
  );
}

export function isTopLevel(node: ts.Node): boolean {
  const statement = ts.isVariableDeclaration(node) ? node.parent.parent : node;
  return !!statement.parent && ts.isSourceFile(statement.parent);
}

/** The top-level statement that holds `node`. */
export function statementOf(node: ts.Node): ts.Node {
  return ts.findAncestor(node, ({ parent }) => ts.isSourceFile(parent)) ?? node;
}
