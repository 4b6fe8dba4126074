import ts from 'typescript';
import { calleeOf, rxjsCalleeOf } from './calls';
import { declarationOf } from './declarations';
import { usesOf } from './references';
import { findAll, forEachNode, isArrayMutator, isNameOf, isWrapper, isWrite } from './syntax';
import type { Evaluator } from './values/evaluator';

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
      !findAll(declaration.parent, isWrite).some(({ left }) =>
        isNameOf(left, `this.${declaration.name.getText()}`),
      )) ||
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

/** The list that a constant holds, unless code may change it or another build has another. */
export function fixedListOf(evaluator: Evaluator, name: ts.Expression): ts.Expression | undefined {
  const { checker } = evaluator;
  const declaration = declarationOf(checker, name);
  const list = declaration && fixedValueOf(declaration);
  if (!list || evaluator.evaluate(name).kind === 'either') return undefined;

  const isChanged = findAll(declaration.getSourceFile(), ts.isPropertyAccessExpression).some(
    (access) =>
      isArrayMutator(access.name.text) && declarationOf(checker, access.expression) === declaration,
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

  const list = fixedListOf(evaluator, node);
  return !!list && depth < 10 && isCertainList(evaluator, list, depth + 1);
}
