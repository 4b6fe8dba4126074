import ts from 'typescript';
import type { CodeIndex } from '../../analysis/code-index';
import { declarationOf, needsSurroundings } from '../../analysis/declarations';
import {
  findAll,
  type FunctionNode,
  isFunctionNode,
  onlyResultOf,
  returnedExpressions,
  usesThis,
  withoutParentheses,
} from '../../analysis/syntax';
import { apiOf } from '../../analysis/values/values';
import type { Reason } from '../../reason';
import { type MessageUse, toMessageUse } from '../actions/messages';
import { isPlainList } from './plain-list';
import type { CaseList } from './read-hosted';
import { type CaseForm, readCaseForm } from './reducer-form';

/** The function of a case. */
export type Handler =
  | { readonly kind: 'inline'; readonly fn: FunctionNode }
  | {
      /** It stays as it is, and the new case calls it. */
      readonly kind: 'named';
      readonly callee: ts.Expression;
      readonly fn?: ts.FunctionLikeDeclaration;
      readonly arity: number;
      /** A constant inside a helper that wraps `on()`, which has to move out of it. */
      readonly local?: ts.VariableDeclaration;
    };

export interface Case {
  readonly node: ts.Node;
  readonly actions: readonly MessageUse[];
  readonly handler: Handler;
  /** The handler mutates a draft. */
  readonly isImmer: boolean;
}

/** One argument of `createReducer()`. A spread holds several cases, which move or stay together. */
export interface Entry {
  readonly node: ts.Expression;
  readonly size: number;
  /** Absent if they cannot all be told. */
  readonly types?: readonly string[];
  /** Empty if there is a `reason`. */
  readonly cases: readonly Case[];
  readonly reason?: Reason;
}

export function readEntries(index: CodeIndex, list: CaseList): Entry[] {
  return list.call.arguments.slice(1).map((node) => {
    const values = index.evaluator.evaluateList([node]);
    const ons = values.flatMap((value) => readCaseForm(value) ?? []);
    const entry = { node, size: values.length, cases: [] };
    if (!values.length) return { ...entry, types: [], reason: 'empty-spread' };
    if (ons.length < values.length || !isPlainList(index.evaluator, node))
      return { ...entry, reason: 'computed-cases' };

    const actions = ons.map((on) => readActions(index, on));
    if (!actions.every((list) => !!list))
      return {
        ...entry,
        reason: 'case-of-unknown-actions',
      };

    const types = actions.flat().map(({ type }) => type);
    if (actions.some((list) => new Set(list.map(({ type }) => type)).size < list.length))
      return {
        ...entry,
        types,
        reason: 'case-repeats-action',
      };
    if (types.some((type) => /^@ngrx\/store([/:]|$)/.test(type)))
      return { ...entry, types, reason: 'case-of-store-action' };

    const cases = ons.map((on, i) => {
      const found = readHandler(index, on.call);
      const isImmer = list.isImmer || on.isImmer;
      const place = ons.length > 1 ? on.call : node;
      return (
        found && { node: place, actions: actions[i], ...found, isImmer: isImmer || found.isImmer }
      );
    });
    return cases.every((one) => !!one)
      ? { ...entry, types, cases }
      : {
          ...entry,
          types,
          reason: 'case-function-hidden',
        };
  });
}

function readActions(index: CodeIndex, on: CaseForm): MessageUse[] | undefined {
  const actions = on.creators.map((creator) => toMessageUse(index, creator));
  return actions.length && actions.every((action) => !!action) ? actions : undefined;
}

function readHandler(
  index: CodeIndex,
  on: ts.CallExpression,
): Pick<Case, 'handler' | 'isImmer'> | undefined {
  const last = withoutParentheses(on.arguments[on.arguments.length - 1]);
  const isCurried =
    ts.isCallExpression(last) &&
    last.arguments.length === 1 &&
    apiOf(index.evaluator.evaluate(last.expression)) === 'immer:produce';
  const node = isCurried ? last.arguments[0] : last;
  const handler = isFunctionNode(node) ? readInline(index, node) : readNamed(index, node);
  return handler && { handler, isImmer: isCurried };
}

function readInline({ evaluator }: CodeIndex, fn: FunctionNode): Handler | undefined {
  const isPlain =
    !fn.typeParameters &&
    !fn.modifiers &&
    fn.parameters.length <= 2 &&
    fn.parameters.every(({ dotDotDotToken, initializer }) => !dotDotDotToken && !initializer);
  return isPlain && !needsSurroundings(evaluator.checker, fn) ? { kind: 'inline', fn } : undefined;
}

function isComputedAnew(argument: ts.Node): boolean {
  const isCall = (node: ts.Node): node is ts.Node =>
    ts.isCallExpression(node) || ts.isNewExpression(node);
  return !isFunctionNode(argument) && findAll(argument, isCall).length > 0;
}

function readNamed({ evaluator }: CodeIndex, callee: ts.Expression): Handler | undefined {
  const { checker } = evaluator;
  const value = evaluator.evaluate(callee);
  const declaration = declarationOf(checker, callee);
  const variable = declaration && ts.isVariableDeclaration(declaration) ? declaration : undefined;

  if (value.kind === 'member' && value.name === 'removeAll')
    return needsSurroundings(checker, callee) ? undefined : { kind: 'named', callee, arity: 1 };
  if (value.kind !== 'function' || usesThis(value.node)) return undefined;

  // A factory is called for each event from now on, so it must keep nothing between them.
  const factory = ts.isCallExpression(callee) ? evaluator.evaluate(callee.expression) : undefined;
  if (factory && (factory.kind !== 'function' || !onlyResultOf(factory.node))) return undefined;
  if (ts.isCallExpression(callee) && callee.arguments.some(isComputedAnew)) return undefined;

  const fn = value.node;
  const signature =
    variable?.type ?? (factory?.kind === 'function' ? factory.node.type : undefined);
  const parameters = signature
    ? ts.isFunctionTypeNode(signature) && signature.parameters
    : fn.parameters;
  const arity =
    !parameters || parameters.some(({ dotDotDotToken }) => dotDotDotToken)
      ? 2
      : Math.min(parameters.length, 2);
  const named = { kind: 'named', callee, fn, arity } as const;
  if (!needsSurroundings(checker, callee)) return named;

  const helper = variable && ts.findAncestor(variable, ts.isFunctionLike);
  const canMoveOut =
    variable?.initializer === fn &&
    variable.parent.flags & ts.NodeFlags.Const &&
    !variable.type &&
    !needsSurroundings(checker, fn) &&
    returnedExpressions(helper as ts.FunctionLikeDeclaration).length === 1;
  return canMoveOut ? { ...named, local: variable } : undefined;
}
