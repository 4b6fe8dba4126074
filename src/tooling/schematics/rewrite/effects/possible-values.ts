import ts from 'typescript';
import type { Evaluator } from '../../../evaluation/evaluator';
import { findAll } from '../../../evaluation/syntax';
import { isNamed, referencesTo, rxjsCalleeOf } from './syntax';

export function propertyOf(node: ts.Node, key: string): ts.Expression | undefined {
  const properties = ts.isObjectLiteralExpression(node) ? [...node.properties] : [];
  return properties.filter(ts.isPropertyAssignment).find(isNamed(key))?.initializer;
}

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
    referencesTo(evaluator.checker, array).every(({ parent }) =>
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
