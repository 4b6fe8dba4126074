import ts from 'typescript';
import { calleeOf, isPipe, type Pipe, pipeOn, rxjsCalleeOf } from '../../analysis/calls';
import { FLATTENING, INSPECTING, PASSING_ON } from '../../analysis/operators';
import { usesOf } from '../../analysis/references';
import { isInlineFunction, methodCallOn, returnedExpressions } from '../../analysis/syntax';
import type { Evaluator } from '../../analysis/values/evaluator';
import type { Edit } from '../../edits';
import { CREATE_EFFECT } from '../../ngrx/effects/effect';
import { readPayload } from './read-payload';

/** They wait for an Observable, and ignore its values. */
const NOTIFIED = ['takeUntil', 'skipUntil', 'sample', 'window', 'buffer'];
const REPLACING = ['map', ...FLATTENING];
const DISCARDING = ['ignoreElements', 'mapTo', 'switchMapTo', 'mergeMapTo', 'concatMapTo'];
const PAIRING = ['concatLatestFrom', 'withLatestFrom'];

export interface EventFlow {
  readonly edits: readonly Edit[];
  /** How the effect passes the events on, if at all: alone, or in tuples or among other values. */
  readonly atEnd?: 'events' | 'mixed';
}

interface Position {
  /** How many tuples the event lies in. */
  readonly depth: number;
  /** All the values here are these events, and each has a payload. */
  readonly isReadable: boolean;
  readonly isAmongOthers?: boolean;
}

/**
 * Follows the values of `actions$.pipe(ofType(), …)` for as long as they are actions, and makes
 * each step take events. Gives `undefined` if they reach a step that may need the action.
 */
export function followEvents(
  evaluator: Evaluator,
  pipe: Pipe,
  firstStep: number,
  havePayloads: boolean,
): EventFlow | undefined {
  const edits: Edit[] = [];
  let atEnd: EventFlow['atEnd'];

  function adapt(callback: ts.Node, { depth, isReadable }: Position): boolean {
    const own = readPayload(evaluator.checker, callback, depth);
    edits.push(...(own ?? []));
    return !!own && (isReadable || !own.length);
  }

  function throughOperators(call: Pipe, from: number, start: Position): boolean {
    let position = start;
    for (const step of call.arguments.slice(from)) {
      const name = rxjsCalleeOf(evaluator, step);
      if (!ts.isCallExpression(step) || step.typeArguments) return false;
      const [first, second] = step.arguments;

      if (DISCARDING.includes(name)) return !second;
      if (REPLACING.includes(name))
        return (!second || ts.isNumericLiteral(second)) && adapt(first, position);
      if (PAIRING.includes(name)) {
        const fits =
          name === 'concatLatestFrom'
            ? adapt(first, position)
            : step.arguments.every((one) => evaluator.evaluate(one).kind !== 'function');
        if (!fits) return false;
        position = { ...position, depth: position.depth + 1 };
      } else if (INSPECTING.includes(name)) {
        if (second || (first && !adapt(first, position))) return false;
      } else if (!PASSING_ON.includes(name)) {
        return false;
      }
    }
    return outOf(call, position);
  }

  function outOf(stream: ts.Node, position: Position): boolean {
    const { parent } = stream;
    const next = pipeOn(stream);
    const amongOthers = { depth: 0, isReadable: false, isAmongOthers: true };
    if (next) return throughOperators(next, 0, position);
    if (ts.isParenthesizedExpression(parent)) return outOf(parent, position);

    const callee = rxjsCalleeOf(evaluator, parent);
    if (['merge', 'race', 'concat'].includes(callee)) return outOf(parent, amongOthers);
    if (NOTIFIED.includes(callee)) return true;
    const subscription = methodCallOn(stream);
    if (subscription?.name === 'subscribe') {
      const [observer] = subscription.call.arguments;
      return !observer || adapt(observer, position);
    }
    if (ts.isVariableDeclaration(parent) && !parent.type) {
      const scope = ts.findAncestor(parent, ts.isFunctionLike);
      const uses = scope ? usesOf(evaluator.checker, parent, scope) : [];
      return uses.length === 1 && outOf(uses[0], position);
    }

    const returner = ts.findAncestor(parent, ts.isFunctionLike);
    if (!returner || !isInlineFunction(returner) || returner.type) return false;
    if (!returnedExpressions(returner).some((result) => result === stream)) return false;
    const step = returner.parent;
    if (FLATTENING.includes(rxjsCalleeOf(evaluator, step)) && isPipe(step.parent)) {
      const after = step.parent.arguments.findIndex((one) => one === step) + 1;
      return throughOperators(step.parent, after, amongOthers);
    }
    atEnd = position.depth || position.isAmongOthers ? 'mixed' : 'events';
    return calleeOf(evaluator, step) === CREATE_EFFECT;
  }

  return throughOperators(pipe, firstStep, { depth: 0, isReadable: havePayloads })
    ? { edits, atEnd }
    : undefined;
}
