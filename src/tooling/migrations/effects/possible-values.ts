import ts from 'typescript';
import { calleeOf, rxjsCalleeOf } from '../../analysis/calls';
import { declarationOf } from '../../analysis/declarations';
import { usesOf } from '../../analysis/references';
import { findAll, forEachNode, isNameChain, isWrapper, withWrappers } from '../../analysis/syntax';
import type { Evaluator } from '../../analysis/values/evaluator';

export function mayReturnNothing(target: ts.FunctionLikeDeclaration): boolean {
  return (
    (!!(target.flags & ts.NodeFlags.HasImplicitReturn) &&
      !!target.body &&
      ts.isBlock(target.body)) ||
    findAll(target, ts.isReturnStatement).some(
      (exit) => !exit.expression && ts.findAncestor(exit, ts.isFunctionLike) === target,
    )
  );
}

export function fixedValueOf(declaration: ts.Declaration): ts.Expression | undefined {
  const isFixed =
    (ts.isPropertyDeclaration(declaration) &&
      !declaration.parent.getText().includes(`this.${declaration.name.getText()} =`)) ||
    (ts.isVariableDeclaration(declaration) && declaration.parent.flags & ts.NodeFlags.Const);
  return isFixed ? declaration.initializer : undefined;
}

/** Whether only `push` and `unshift` on this variable can add to its array. */
export function isFilledInSight(evaluator: Evaluator, array: ts.Declaration): boolean {
  return (
    ts.isVariableDeclaration(array) &&
    usesOf(evaluator.checker, array).every(({ parent }) =>
      ts.isPropertyAccessExpression(parent)
        ? !['splice', 'fill'].includes(parent.name.text)
        : ts.isReturnStatement(parent) ||
          ts.isArrowFunction(parent) ||
          ts.isSpreadElement(parent) ||
          ts.isConditionalExpression(parent) ||
          !!rxjsCalleeOf(evaluator, parent),
    )
  );
}

const CHANGES_LIST = /^(push|unshift|pop|shift|splice|fill|reverse|sort)$/;

/** The list that a constant holds, unless code may change it. */
export function fixedListOf(
  checker: ts.TypeChecker,
  name: ts.Expression,
): ts.Expression | undefined {
  const declaration = declarationOf(checker, name);
  const list = declaration && fixedValueOf(declaration);
  if (!list) return undefined;

  const text = (declaration as ts.NamedDeclaration).name?.getText();
  const isChanged = findAll(declaration.getSourceFile(), ts.isPropertyAccessExpression).some(
    (access) =>
      CHANGES_LIST.test(access.name.text) &&
      access.expression.getText().replace(/^this\./, '') === text,
  );
  return isChanged ? undefined : list;
}

/**
 * Whether an argument always has the values that it evaluates to. The evaluator also counts what a
 * list holds only at times, and takes a parameter for its default.
 */
export function isCertain(evaluator: Evaluator, node: ts.Expression): boolean {
  const { checker } = evaluator;
  if (ts.isSpreadElement(node)) return isCertainList(evaluator, node.expression);

  let isFixed = true;
  forEachNode(node, (part) => {
    const declaration = declarationOf(checker, part);
    if (declaration && (ts.isParameter(declaration) || ts.isPropertyDeclaration(declaration)))
      isFixed &&= !!fixedValueOf(declaration);
  });
  return isFixed;
}

function isCertainList(evaluator: Evaluator, node: ts.Expression, depth = 0): boolean {
  if (isWrapper(node)) return isCertainList(evaluator, node.expression, depth);
  if (ts.isArrayLiteralExpression(node))
    return node.elements.every((one) =>
      ts.isSpreadElement(one)
        ? isCertainList(evaluator, one.expression, depth + 1)
        : isCertain(evaluator, one),
    );
  if (calleeOf(evaluator, node) === 'global:Object.values') return true;

  // A list that is read through a namespace has no declaration by name.
  const value = evaluator.evaluate(node);
  const holder = value.kind === 'array' ? withWrappers(value.node).parent : undefined;
  const name =
    !declarationOf(evaluator.checker, node) && holder && ts.isVariableDeclaration(holder)
      ? holder.name
      : node;
  const list = isNameChain(node) && fixedListOf(evaluator.checker, name as ts.Expression);
  return !!list && depth < 10 && isCertainList(evaluator, list, depth + 1);
}
