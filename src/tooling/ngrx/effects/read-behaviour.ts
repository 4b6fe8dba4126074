import ts from 'typescript';
import type { CodeIndex } from '../../analysis/code-index';
import {
  followCalls,
  followCallsIn,
  type IsWorthFollowing,
  type Visit,
} from '../../analysis/follow-calls';
import { importsFrom } from '../../analysis/names';
import { isNameChain, isReference } from '../../analysis/syntax';
import { ngrxServiceOf } from '../../analysis/values/injection';
import { apiOf, type Scope, type Value } from '../../analysis/values/values';
import { type MessageUse, resolveArguments, toMessageUse } from '../actions/messages';
import { keysReadBy } from '../selectors/selector-keys';
import { SELECT } from '../store-calls/store-call';
import { ACTION_STREAMS, isForToken, OF_TYPE, readActionStream } from './action-streams';

export const EVENT_STREAMS = [
  '@ngrx/signals/events:Events#.on',
  '@ngrx/signals/events:ReducerEvents#.on',
];

export interface Behaviour {
  readonly matched: readonly MessageUse[];
  readonly produced: readonly MessageUse[];
  /** The slices that it selects. */
  readonly keys: readonly string[];
  /** Where it takes actions by something other than their type, or takes them all. */
  readonly byShape: readonly ts.Node[];
  /** The names of the methods that it calls on services. */
  readonly calls: readonly string[];
}

/** Reads an effect, or a translator's map, with the helpers and operators that it calls. */
export function readCode(
  index: CodeIndex,
  source: Value | undefined,
  accounted = new Set<ts.Node>(),
): Behaviour {
  return readBehaviour(index, source?.node, accounted, (isWorth, visit) =>
    source?.kind === 'function'
      ? followCalls(index.evaluator, { target: source, args: [] }, isWorth, visit)
      : undefined,
  );
}

/** Reads the whole expression around `events.on(…)`. */
export function readEventHandler(index: CodeIndex, on: ts.Node, scope: Scope): Behaviour {
  return readBehaviour(index, on, new Set(), (isWorth, visit) =>
    followCallsIn(index.evaluator, wholeExpression(on), scope, isWorth, visit),
  );
}

function readBehaviour(
  index: CodeIndex,
  start: ts.Node | undefined,
  accounted: Set<ts.Node>,
  walk: (isWorthFollowing: IsWorthFollowing, visit: Visit) => ts.Node | undefined,
): Behaviour {
  const { evaluator } = index;
  const facts = {
    matched: [] as MessageUse[],
    produced: [] as MessageUse[],
    keys: [] as string[],
    byShape: [] as ts.Node[],
    calls: [] as string[],
  };

  function readMethodCall({ expression, name }: ts.PropertyAccessExpression, scope: Scope): void {
    const receiver = evaluator.evaluate(expression, scope);
    const service = ngrxServiceOf(evaluator, receiver);
    const isStream = ACTION_STREAMS.includes(service ?? '') && !isPiped(receiver, expression);

    if (name.text === 'pipe' && isStream) {
      const { matched, byShape } = readActionStream(index, expression, scope);
      accounted.add(expression);
      facts.matched.push(...matched);
      facts.byShape.push(...byShape);
    } else if (
      !service &&
      name.text !== 'pipe' &&
      isNameChain(expression) &&
      ['unknown', 'instance', 'api'].includes(receiver.kind)
    ) {
      if (expression.kind !== ts.SyntaxKind.ThisKeyword) facts.calls.push(name.text);
    }
  }

  function visit(node: ts.Node, scope: Scope): boolean {
    if (ts.isCallExpression(node)) {
      const api = apiOf(evaluator.evaluate(node.expression, scope)) ?? '';
      if (EVENT_STREAMS.includes(api)) return false;
      if (api === OF_TYPE) {
        accounted.add(node);
        facts.matched.push(...resolveArguments(index, node.arguments, scope));
        return false;
      }
      if (ts.isPropertyAccessExpression(node.expression)) readMethodCall(node.expression, scope);
      if (SELECT.includes(api) && node.arguments[0])
        facts.keys.push(...keysReadBy(index, evaluator.evaluate(node.arguments[0], scope)));
    } else if (isReference(node) || ts.isNewExpression(node)) {
      const value = evaluator.evaluate(node, scope);
      const isMessage =
        value.kind === 'creator' || (value.kind === 'instance' && ts.isNewExpression(node));
      const use = isMessage ? toMessageUse(index, value) : undefined;
      if (use) facts.produced.push(use);
    }
    return true;
  }

  /** Mappers that know nothing of NgRx are not worth the walk, and a service acts on its own. */
  const isWorthFollowing: IsWorthFollowing = (args, { node }, call, scope) => {
    const receiver = ts.isPropertyAccessExpression(call.expression)
      ? evaluator.evaluate(call.expression.expression, scope)
      : undefined;
    if (receiver?.kind === 'instance' && receiver.isInjected) return false;
    return (
      node.getSourceFile() === start?.getSourceFile() ||
      importsFrom(node.getSourceFile(), '@ngrx/') ||
      args.some((arg) => arg.kind === 'api' || ngrxServiceOf(evaluator, arg))
    );
  };

  const leftOut = walk(isWorthFollowing, visit);
  if (leftOut) index.reportGap(leftOut, 'too-many-calls');

  // A creator that is only handed to a helper for its ofType() is not produced.
  const matchedTypes = new Set(facts.matched.map(({ type }) => type));
  return { ...facts, produced: facts.produced.filter(({ type }) => !matchedTypes.has(type)) };
}

/** Whether operators of the app have been applied already. A token's own do not count. */
function isPiped(stream: Value, written: ts.Node): boolean {
  return stream.kind === 'call' && (stream.node === written || !isForToken(stream.node));
}

function wholeExpression(node: ts.Node): ts.Node {
  const { parent } = node;
  return ts.isCallExpression(parent) || ts.isPropertyAccessExpression(parent)
    ? wholeExpression(parent)
    : node;
}
