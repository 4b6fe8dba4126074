import ts from 'typescript';
import { symbolOf } from '../../analysis/declarations';
import { identifiersIn } from '../../analysis/names';
import { findAll } from '../../analysis/syntax';
import { type Edit, portable, replace } from '../../edits';

/** Code for any file, and the exports that it needs. */
export interface Code {
  readonly text: string;
  readonly edits: readonly Edit[];
}

/** The text that each parameter stands for. */
export type Bindings = ReadonlyMap<ts.Node, Code>;

/**
 * The code of `node` without the function around it: its constants give way to their values, and
 * its parameters to `bindings`. There is none if it needs anything else of that function.
 */
export function substitute(
  checker: ts.TypeChecker,
  node: ts.Node,
  bindings: Bindings = new Map(),
): Code | undefined {
  const inner: Edit[] = [];
  const exports: Edit[] = [];
  if (usesOuterThis(node)) return undefined;

  for (const name of identifiersIn(node)) {
    const declaration = localBehind(checker, name, node);
    if (!declaration) continue;
    const value = constantValueOf(declaration);
    const code =
      bindings.get(declaration) ?? (value && operand(value, substitute(checker, value, bindings)));
    if (!code) return undefined;

    const key = ts.isShorthandPropertyAssignment(name.parent) ? `${name.text}: ` : '';
    inner.push(replace(name, key + code.text));
    exports.push(...code.edits);
  }
  const { text, edits } = portable(node, inner);
  return { text, edits: [...edits, ...exports] };
}

/** Where `name` is declared, if that is outside `node` but inside a function or a block. */
export function localBehind(
  checker: ts.TypeChecker,
  name: ts.Identifier,
  node: ts.Node,
): ts.Declaration | undefined {
  const declaration = symbolOf(checker, name)?.declarations?.[0];
  const isLocal = ts.findAncestor(
    declaration?.parent,
    (scope) => ts.isFunctionLike(scope) || ts.isBlock(scope) || ts.isModuleBlock(scope),
  );
  return isLocal && !ts.findAncestor(declaration, (other) => other === node)
    ? declaration
    : undefined;
}

export function constantValueOf(declaration: ts.Node): ts.Expression | undefined {
  return ts.isVariableDeclaration(declaration) && declaration.parent.flags & ts.NodeFlags.Const
    ? declaration.initializer
    : undefined;
}

/** In parentheses where it could otherwise bind to its new neighbours. */
export function operand(source: ts.Node, code: Code | undefined): Code | undefined {
  const isLoose =
    ts.isBinaryExpression(source) ||
    ts.isConditionalExpression(source) ||
    ts.isAsExpression(source) ||
    ts.isSatisfiesExpression(source) ||
    ts.isArrowFunction(source);
  return code && isLoose ? { ...code, text: `(${code.text})` } : code;
}

function usesOuterThis(node: ts.Node): boolean {
  const isThis = (one: ts.Node): one is ts.ThisExpression => one.kind === ts.SyntaxKind.ThisKeyword;
  return findAll(node, isThis).some((one) => {
    const owner = ts.findAncestor(
      one,
      (other) =>
        other === node.parent ||
        ts.isClassLike(other) ||
        (ts.isFunctionLike(other) && !ts.isArrowFunction(other)),
    );
    return owner === node.parent;
  });
}
