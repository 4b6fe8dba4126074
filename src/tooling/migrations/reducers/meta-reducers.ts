import ts from 'typescript';
import { isMethodCall } from '../../analysis/calls';
import type { CodeIndex } from '../../analysis/code-index';
import { followCalls } from '../../analysis/follow-calls';
import { usesOf } from '../../analysis/references';
import {
  branchesOf,
  isNameOf,
  isUndefined,
  isWrite,
  propertyOf,
  returnedExpressions,
  unwrap,
} from '../../analysis/syntax';
import { apiOf, optionsOf, type Value, type ValueOf } from '../../analysis/values/values';
import { findActionTests } from '../../ngrx/actions/action-tests';
import { toMessageUse } from '../../ngrx/actions/messages';
import { isGuarded } from '../../ngrx/reducers/guards';
import { mayBothRun } from '../../ngrx/reducers/may-both-run';
import { mutationAt } from '../../ngrx/reducers/result-keys';
import type { ReasonCode } from '../../reason';
import { findChangesInPlace } from './changes-in-place';

const WATCHERS = /^(ngrx-store-freeze|ngrx-store-logger):/;
/** They hand each action on, and change the state only when it starts or is read from storage. */
const HYDRATORS = /^(ngrx-store-localstorage|@larscom\/ngrx-store-storagesync):/;

/** How a meta-reducer bears on `withReducer` cases, which it does not wrap. */
export interface Interference {
  readonly node: ts.Node;
  /** Why cases stay hosted. */
  readonly reason?: ReasonCode;
  /** The actions whose cases stay hosted, if not all do. */
  readonly types?: readonly string[];
  /** It may hand on a state that lacks keys, which a map of reducers fills in. */
  readonly mayLeaveGaps?: boolean;
  /** It calls the reducer inside a `try`. */
  readonly catchesErrors?: boolean;
}

/** What a meta-reducer does with the reducer that it wraps. */
interface Conduct {
  /** It may pass on an action that was not dispatched, or pass one on twice. */
  replays: boolean;
  /** The types of fixed actions that it passes on, such as the Store's INIT. */
  readonly ownTypes: string[];
  /** Its calls of the reducer with the dispatched action. */
  readonly calls: {
    node: ts.CallExpression;
    callers: readonly ts.Node[];
    states: readonly Value[];
  }[];
}

/**
 * A root meta-reducer encloses the cases, through the mirror: they start from the state that it
 * passes, and it sees their result. A feature's runs around the hosted reducer, ahead of the cases.
 */
export function findInterference(
  index: CodeIndex,
  meta: Value,
  level: 'root' | 'feature',
): Interference[] {
  const { node } = meta;
  const [reducer, state, action] = [0, 1, 2].map((): Value => ({ kind: 'probe', node }));
  const stays = (reason: ReasonCode): Interference => ({ node, reason });
  const unreadable = stays('meta-reducer-unknown');
  const readsResult = stays('meta-reducer-reads-result');

  function judge(wrapped: Value): Interference[] {
    const library = libraryOf(wrapped);
    if (wrapped === reducer || library === 'rxjs:identity') return [];
    if (WATCHERS.test(library)) return level === 'root' ? [] : [readsResult];
    if (HYDRATORS.test(library))
      return level === 'root' ? [{ node, mayLeaveGaps: true }] : [readsResult];
    if (wrapped.kind !== 'function') return [unreadable];

    const conduct = watch(wrapped);
    if (conduct.replays) return [stays('meta-reducer-replays')];
    const passesOwn = {
      ...stays('meta-reducer-makes-action'),
      types: conduct.ownTypes,
    };
    const catchesErrors = conduct.calls.some((call) =>
      [...call.callers, call.node].some(
        (place) => ts.findAncestor(place, ts.isTryStatement)?.catchClause,
      ),
    );
    return [
      passesOwn,
      { node, catchesErrors },
      ...(level === 'root' ? judgeRoot : judgeFeature)(wrapped, conduct),
    ];
  }

  function judgeRoot(wrapped: ValueOf<'function'>, { calls }: Conduct): Interference[] {
    const states = calls.flatMap((call) => call.states);
    const returnsOwn = returnedExpressions(wrapped.node)
      .flatMap((result) => optionsOf(index.evaluator.evaluate(result, scopeOf(wrapped))))
      .some((result) => result !== state && !(result.kind === 'call' && result.callee === reducer));
    const mayLeaveGaps =
      returnsOwn ||
      states.some((one) => one !== state && one.kind !== 'absent') ||
      assignmentsTo(index, wrapped.node, 0).some(({ right }) => !isUndefined(right));

    const paths = calls.map((call) => [...call.callers, call.node]);
    const repeats = paths.flatMap((path, i) =>
      paths
        .slice(0, i)
        .flatMap((earlier) => (mayBothRun(earlier, path) ? [[...earlier, ...path]] : [])),
    );
    const mutations = findChangesInPlace(index.evaluator.checker, wrapped.node).map((one) => [one]);
    const staysOn = (ways: readonly (readonly ts.Node[])[], reason: ReasonCode): Interference[] =>
      ways.length ? [{ ...stays(reason), types: typesThatReach(wrapped, ways) }] : [];

    return [
      { node, mayLeaveGaps },
      ...staysOn(repeats, 'meta-reducer-reduces-twice'),
      ...staysOn(mutations, 'meta-reducer-mutates'),
    ];
  }

  function judgeFeature(wrapped: ValueOf<'function'>, { calls }: Conduct): Interference[] {
    const results = returnedExpressions(wrapped.node).flatMap(branchesOf).map(unwrap);
    if (calls.some((call) => !results.includes(call.node))) return [readsResult];
    const ownResults = results.filter((result) => !calls.some((call) => call.node === result));
    if (!ownResults.length) return [];
    return [
      {
        ...stays('meta-reducer-filters'),
        types: typesThatReach(
          wrapped,
          ownResults.map((result) => [result]),
        ),
      },
    ];
  }

  const scopeOf = (wrapped: ValueOf<'function'>): ValueOf<'function'>['scope'] =>
    index.evaluator.enter(wrapped, [state, action]);

  function watch(target: ValueOf<'function'>): Conduct {
    const { evaluator } = index;
    const conduct: Conduct = {
      replays: changesParameter(index, target.node, 1),
      ownTypes: [],
      calls: [],
    };
    const holdsReducer = (value: Value): boolean =>
      value === reducer ||
      (value.kind === 'call' && value.callee !== reducer && value.args.includes(reducer));

    followCalls(
      evaluator,
      { target, args: [state, action] },
      (args, callee) => [...args, ...callee.scope.parameters.values()].includes(reducer),
      (call, scope, callers) => {
        if (!ts.isCallExpression(call)) return;
        const callee = evaluator.evaluate(call.expression, scope);
        const args = evaluator.evaluateList(call.arguments, scope);
        if (callee !== reducer) {
          const isLost =
            callee.kind !== 'function' && [...optionsOf(callee), ...args].some(holdsReducer);
          conduct.replays ||=
            isLost && !WATCHERS.test(libraryOf(callee)) && !HYDRATORS.test(libraryOf(callee));
          return;
        }

        const holder = ts.findAncestor(call, ts.isFunctionLike) as ts.FunctionLikeDeclaration;
        const isEdited =
          callers.length > 0 &&
          holder.parameters.some(
            (parameter, i) =>
              scope.parameters.get(parameter) === action && changesParameter(index, holder, i),
          );
        const ownType =
          args[1] && args[1] !== action ? toMessageUse(index, args[1])?.type : undefined;
        if (args[1] === action && !isEdited && ![call, ...callers].some(isInLoop))
          conduct.calls.push({ node: call, callers, states: optionsOf(args[0]) });
        else if (ownType !== undefined && args[0].kind === 'absent') conduct.ownTypes.push(ownType);
        else conduct.replays ||= args[0]?.kind !== 'absent' || !isInitAction(call.arguments[1]);
      },
    );
    return conduct;
  }

  /** Each way is a list of places that it passes. Absent if any action may take one of them. */
  function typesThatReach(
    wrapped: ValueOf<'function'>,
    ways: readonly (readonly ts.Node[])[],
  ): string[] | undefined {
    const { result, gaps } = index.withGaps(() => findActionTests(index, wrapped, 1));
    const { matched, cases } = result;
    const [given] = wrapped.node.parameters;
    const isBounded = ways.every((way) =>
      way.some((place) => isGuarded(index.evaluator, place, cases, given)),
    );
    return isBounded && !gaps.length ? matched.map(({ type }) => type) : undefined;
  }

  return optionsOf(meta)
    .filter(({ kind }) => kind !== 'absent' && kind !== 'primitive')
    .flatMap((one) => optionsOf(index.evaluator.call(one, [reducer], node)))
    .flatMap(judge);
}

/** The library function at the start of `f(config)(reducer)`. */
function libraryOf(value: Value): string {
  return value.kind === 'call' ? libraryOf(value.callee) : (apiOf(value) ?? '');
}

function assignmentsTo(
  index: CodeIndex,
  fn: ts.FunctionLikeDeclaration,
  position: number,
): ts.BinaryExpression[] {
  return parameterUses(index, fn, position).flatMap((use) =>
    isWrite(use.parent) && use.parent.left === use ? use.parent : [],
  );
}

function changesParameter(
  index: CodeIndex,
  fn: ts.FunctionLikeDeclaration,
  position: number,
): boolean {
  return (
    assignmentsTo(index, fn, position).length > 0 ||
    parameterUses(index, fn, position).some(mutationAt)
  );
}

function parameterUses(
  { evaluator }: CodeIndex,
  fn: ts.FunctionLikeDeclaration,
  position: number,
): ts.Identifier[] {
  const parameter = fn.parameters[position];
  return parameter ? usesOf(evaluator.checker, parameter, fn) : [];
}

/** `{}` or `{ type: INIT }`, with which a meta-reducer asks for the initial state. */
function isInitAction(node: ts.Expression | undefined): boolean {
  const literal = node && unwrap(node);
  if (!literal || !ts.isObjectLiteralExpression(literal)) return false;
  const type = propertyOf(literal, 'type');
  return literal.properties.length === Number(!!type && isNameOf(type, 'INIT', 'UPDATE'));
}

function isInLoop(node: ts.Node): boolean {
  const repeats = (holder: ts.Node): boolean =>
    ts.isIterationStatement(holder, false) ||
    (ts.isFunctionLike(holder) &&
      ts.isCallExpression(holder.parent) &&
      isMethodCall(holder.parent, 'forEach', 'map', 'reduce'));
  return !!ts.findAncestor(node, repeats);
}
