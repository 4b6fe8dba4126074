import ts from 'typescript';
import { calleeOf, isPipe, rxjsCalleeOf } from '../../analysis/calls';
import type { CodeIndex } from '../../analysis/code-index';
import { declarationOf } from '../../analysis/declarations';
import { findProvided } from '../../analysis/providers';
import { forEachNode, isNameChain, returnedExpressions } from '../../analysis/syntax';
import type { Evaluator } from '../../analysis/values/evaluator';
import { apiOf, calledApiOf } from '../../analysis/values/values';

const ACTIONS = '@ngrx/effects:Actions';

export type StreamHolder =
  ts.ParameterDeclaration | ts.PropertyDeclaration | ts.VariableDeclaration;

/** NgRx's `Actions`, or a token of the app's that stands for them. */
export interface ActionStream {
  readonly token?: ts.VariableDeclaration;
  /** What the token filters the actions by. */
  readonly predicate?: ts.Expression;
}

/** A place that reads the actions: from what holds them, or else straight from `inject()`. */
export interface StreamUse extends ActionStream {
  readonly node: ts.Expression;
  readonly holder?: StreamHolder;
}

export function findStreamUses(index: CodeIndex, root: ts.Node): StreamUse[] {
  const uses: StreamUse[] = [];
  forEachNode(root, (node) => {
    const use = ts.isExpression(node) ? toStreamUse(index, node) : undefined;
    if (use) uses.push(use);
    return !use;
  });
  return uses;
}

export function toStreamUse(index: CodeIndex, node: ts.Expression): StreamUse | undefined {
  const { parent } = node;
  if (ts.isCallExpression(node)) {
    const stream = !isHolder(parent) && streamOf(index, injectedBy(index.evaluator, node));
    return stream ? { ...stream, node } : undefined;
  }

  const holder = declarationOf(index.evaluator.checker, node);
  if (!holder || !isHolder(holder) || holder.name === node) return undefined;
  const stream = streamOf(index, tokenOf(index.evaluator, holder));
  return stream && { ...stream, node, holder };
}

/** What Angular injects into a parameter, a field or a variable. */
export function tokenOf(evaluator: Evaluator, holder: StreamHolder): ts.Node | undefined {
  const decorator = (ts.isParameter(holder) ? ts.getDecorators(holder) : [])
    ?.map(({ expression }) => expression)
    .find((call) => calleeOf(evaluator, call) === '@angular/core:Inject');
  if (decorator && ts.isCallExpression(decorator)) return decorator.arguments[0];
  if (holder.initializer) return injectedBy(evaluator, holder.initializer);

  const { type, parent } = holder;
  return ts.isConstructorDeclaration(parent) && type && ts.isTypeReferenceNode(type)
    ? type.typeName
    : undefined;
}

export function injectedBy(evaluator: Evaluator, node: ts.Node): ts.Expression | undefined {
  if (ts.isAssertionExpression(node)) return injectedBy(evaluator, node.expression);
  return ts.isCallExpression(node) && calleeOf(evaluator, node) === '@angular/core:inject'
    ? node.arguments[0]
    : undefined;
}

export const isHolder = (node: ts.Node): node is StreamHolder =>
  ts.isParameter(node) || ts.isPropertyDeclaration(node) || ts.isVariableDeclaration(node);

function streamOf(index: CodeIndex, name: ts.Node | undefined): ActionStream | undefined {
  const { evaluator } = index;
  const value = name && evaluator.evaluate(name);
  if (apiOf(value) === ACTIONS) return {};
  if (value?.kind !== 'call' || calledApiOf(value) !== '@angular/core:InjectionToken')
    return undefined;

  const token = value.node.parent;
  const factory = value.args[1] && evaluator.member(value.args[1], 'factory');
  const [result, ...others] = factory?.kind === 'function' ? returnedExpressions(factory.node) : [];
  if (!result || others.length || !ts.isVariableDeclaration(token)) return undefined;

  const [source, operators] = isPipe(result)
    ? [result.expression.expression, result.arguments]
    : [result, []];
  if (apiOf(evaluator.evaluate(source)) !== `${ACTIONS}#` || findProvided(index, value).length)
    return undefined;

  const [filter, ...more] = operators.filter((one) => rxjsCalleeOf(evaluator, one) !== 'share');
  if (!filter) return { token };
  const predicate =
    !more.length && rxjsCalleeOf(evaluator, filter) === 'filter' && ts.isCallExpression(filter)
      ? filter.arguments[0]
      : undefined;
  return predicate && isSelfContained(evaluator, predicate, factory.node)
    ? { token, predicate }
    : undefined;
}

/** It uses nothing that the token's factory declares, so that it can move out of it. */
function isSelfContained({ checker }: Evaluator, predicate: ts.Node, factory: ts.Node): boolean {
  const isIn = (outer: ts.Node, node?: ts.Node): boolean =>
    !!ts.findAncestor(node, (ancestor) => ancestor === outer);
  let usesFactory = false;
  forEachNode(predicate, (node) => {
    const declaration = ts.isIdentifier(node) ? declarationOf(checker, node) : undefined;
    usesFactory ||= isIn(factory, declaration) && !isIn(predicate, declaration);
  });
  return !usesFactory && (ts.isFunctionLike(predicate) || isNameChain(predicate));
}
