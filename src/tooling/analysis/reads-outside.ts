import ts from 'typescript';
import { closureOf } from '../collections';
import { declarationOf } from './declarations';
import { findReferences } from './references';
import { findAll, isArrayMutator, isNameOf, isReference, methodCallOn, writeTo } from './syntax';
import { isTopLevel } from './top-level';
import type { Evaluator } from './values/evaluator';
import { optionsOf } from './values/values';

const CHANGING_GLOBALS = [
  'Date',
  'Math.random',
  'performance',
  'crypto',
  'window',
  'document',
  'globalThis',
  'navigator',
  'location',
  'localStorage',
  'sessionStorage',
];

/** Whether a function, or one that it calls, may give another result for the same arguments. */
export function readsOutside(evaluator: Evaluator, fn: ts.FunctionLikeDeclaration): boolean {
  const { checker } = evaluator;
  const reached = closureOf<ts.Node>([fn], (code) =>
    findAll(code, (node): node is ts.Node => isReference(node))
      .flatMap((name) => optionsOf(evaluator.evaluate(name)))
      .flatMap(({ kind, node }) => (kind === 'function' ? node : [])),
  );

  function mayChange(node: ts.Node): boolean {
    if (isNameOf(node, ...CHANGING_GLOBALS))
      return (node.parent as ts.NamedDeclaration).name !== node && !declarationOf(checker, node);
    if (ts.isCallExpression(node))
      return (
        !node.arguments.length &&
        ts.isIdentifier(node.expression) &&
        evaluator.evaluate(node.expression).kind !== 'function'
      );

    const variable = ts.isIdentifier(node) ? declarationOf(checker, node) : undefined;
    return (
      !!variable &&
      ts.isVariableDeclaration(variable) &&
      isTopLevel(variable) &&
      isChanged(variable)
    );
  }

  function isChanged(variable: ts.VariableDeclaration): boolean {
    const isTarget = (use: ts.Node): boolean =>
      !!writeTo(use) ||
      isArrayMutator(methodCallOn(use)?.name) ||
      (ts.isPropertyAccessExpression(use.parent) && isTarget(use.parent));
    return findReferences(evaluator.project, variable).uses.some(isTarget);
  }

  return [...reached].some(
    (code) => findAll(code, (node): node is ts.Node => mayChange(node)).length,
  );
}
