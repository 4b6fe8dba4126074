import ts from 'typescript';
import type { CodeIndex, Site } from '../../analysis/code-index';
import { endOfPipes, ignoresValues, operatorsOf, rxjsNameOf } from '../../analysis/pipes';
import { returnedExpressions } from '../../analysis/syntax';
import { flatten, type Value } from '../../analysis/values/values';
import { bridgeApi } from '../bridge-facts';
import { EVENT_STREAMS } from '../effects/read-behaviour';
import type { Dispatch } from '../store-calls/dispatches';
import { makesEvents } from './action-keys';
import { toMessageUse } from './messages';

const MAX_NESTING = 5;

/** The classic actions that go to the Dispatcher: by its `dispatch`, or out of an event handler. */
export function findMisdirectedActions(index: CodeIndex): Dispatch[] {
  const { evaluator } = index;

  /** What a stream emits, as far as its last operators tell. */
  function emittedBy(stream: ts.Node, { scope }: Pick<Site, 'scope'>, depth = 0): Value[] {
    const operators = operatorsOf(evaluator, stream, scope).filter((one) => !ignoresValues(one));
    const source = evaluator.evaluate(stream, scope);
    const emitted: Value[] = [];

    for (const operator of operators.length ? operators.reverse() : [source]) {
      const name = rxjsNameOf(operator) ?? '';
      if (operator.kind !== 'call' || !operator.args[0] || depth > MAX_NESTING) break;
      const [callback] = operator.args;
      const inner = (): Value[] =>
        callback.kind === 'function'
          ? returnedExpressions(callback.node).flatMap((one) => emittedBy(one, callback, depth + 1))
          : [];

      if (name === 'of') emitted.push(...operator.args);
      if (name === 'map') emitted.push(evaluator.call(callback, [], operator.node));
      if (/^(catchError|\w+Map)$/.test(name)) emitted.push(...inner());
      if (!/^(catchError|filter)$/.test(name)) break;
    }
    return emitted;
  }

  const inHandlers = index
    .sites(...EVENT_STREAMS)
    .filter(({ node }) => isReturnedToHandlers(index, endOfPipes(node)))
    .flatMap((site) => emittedBy(endOfPipes(site.node), site));
  const dispatched = index
    .sites('@ngrx/signals/events:Dispatcher#.dispatch')
    .flatMap(({ args }) => args.slice(0, 1));

  const converted = new Set<ts.Node>(index.calls(bridgeApi('toEvent')));

  return [...inHandlers, ...dispatched].flatMap(flatten).flatMap((value) => {
    const isAction =
      value.kind === 'message'
        ? (value.creator.side === 'action' && !makesEvents(evaluator, value.creator)) ||
          converted.has(value.node)
        : value.kind === 'instance';
    const use = isAction && toMessageUse(index, value);
    return use ? { ...use, node: value.node } : [];
  });
}

/** Whether it is one of the streams that the callback of `withEventHandlers` returns. */
function isReturnedToHandlers(index: CodeIndex, stream: ts.Node): boolean {
  const holder = ts.isPropertyAssignment(stream.parent) ? stream.parent.parent : stream.parent;
  const feature = ts.findAncestor(holder, ts.isFunctionLike)?.parent;
  return (
    (ts.isObjectLiteralExpression(holder) || ts.isArrayLiteralExpression(holder)) &&
    index
      .calls('@ngrx/signals/events:withEventHandlers', '@ngrx/signals/events:withEffects')
      .some((call) => call === feature)
  );
}
