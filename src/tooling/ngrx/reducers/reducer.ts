import ts from 'typescript';
import type { CodeIndex } from '../../analysis/code-index';
import {
  apiOf,
  calledApiOf,
  flatten,
  membersOf,
  optionsOf,
  unknown,
  type Value,
  type ValueOf,
} from '../../analysis/values/values';
import type { Gap } from '../../program/location';
import type { Reason } from '../../reason';
import { type ActionTests, findActionTests } from '../actions/action-tests';
import { resolveMessages } from '../actions/messages';
import { CREATE_REDUCER, ON } from './reducer-api';

export interface ReducerFacts extends ActionTests {
  /** The code of the reducer and of its parts. */
  readonly nodes: ts.Node[];
  /** The maps of reducers among its parts. */
  readonly maps: ts.Node[];
  /** The library that it comes from. */
  library?: string;
  isIncomplete?: boolean;
  /** What could not be followed. */
  readonly gaps: Gap[];
}

/** Reads a reducer, a map of reducers, or a function that wraps either. */
export function readReducer(index: CodeIndex, reducer: Value, at: ts.Node): ReducerFacts {
  const facts: ReducerFacts = {
    matched: [],
    byShape: [],
    cases: [],
    nodes: [],
    maps: [],
    gaps: [],
  };
  const seen = new Set<Value>();

  const reportGap = (node: ts.Node, reason: Reason): void => index.reportGap(node, reason);

  function read(value: Value, at: ts.Node, depth: number): void {
    if (seen.has(value)) return;
    if (depth > 20) return reportGap(at, 'unknown-reducer');
    seen.add(value);
    const api = calledApiOf(value);

    if (value.kind === 'either') {
      value.options.forEach((option) => read(option, at, depth + 1));
    } else if (value.kind === 'object') {
      facts.maps.push(value.node);
      if (value.hasMore) reportGap(value.node, 'unknown-reducer-map');
      membersOf(value).forEach(([, part]) => read(part, value.node, depth + 1));
    } else if (value.kind === 'function') {
      const { matched, byShape, cases } = findActionTests(index, value, 1, (callee, call) => {
        read(callee, call, depth + 1);
        // However a helper calls them, the reducers that it was given are likely to run.
        if (callee.kind === 'unknown')
          [...value.scope.parameters.values()]
            .flatMap(reducersIn)
            .forEach((one) => read(one, call, depth + 1));
      });
      facts.cases.push(...cases);
      facts.matched.push(...matched);
      facts.byShape.push(...byShape);
      facts.nodes.push(value.node);
    } else if (value.kind === 'call' && CREATE_REDUCER.includes(api ?? '')) {
      facts.nodes.push(value.node);
      reportEmptySpreads(value.node);
      value.args
        .slice(1)
        .flatMap(flatten)
        .forEach((one) => readCase(one, value));
    } else if (value.kind === 'call' && api === '@ngrx/store:combineReducers' && value.args[0]) {
      read(value.args[0], value.node, depth + 1);
    } else if (
      value.kind === 'call' &&
      calledApiOf(value.callee) === '@ngrx/store:compose' &&
      value.callee.kind === 'call'
    ) {
      const composed = value.callee.args
        .flatMap(flatten)
        .reduceRight(
          (inner, wrap) => index.evaluator.call(wrap, [inner], value.node),
          value.args[0] ?? unknown(value.node),
        );
      read(composed, value.node, depth + 1);
    } else if (apiOf(value)?.startsWith('@ngrx/')) {
      if (!depth) facts.library = apiOf(value)?.split(':')[0];
    } else {
      reportGap(value.kind === 'call' ? value.node : at, 'unknown-reducer');
      // A library's wrapper, such as undoable(reducer), at least reduces what is inside it.
      if (value.kind === 'call')
        value.args.flatMap(reducersIn).forEach((arg) => read(arg, value.node, depth + 1));
    }
  }

  /** A list of cases that looks empty is filled somewhere out of sight. */
  function reportEmptySpreads(call: ts.Node): void {
    const spreads = ts.isCallExpression(call) ? call.arguments.filter(ts.isSpreadElement) : [];
    for (const spread of spreads) {
      const list = index.evaluator.evaluate(spread.expression);
      if (list.kind === 'array' && !list.items.length && !ts.isParameter(list.node.parent))
        reportGap(spread, 'unknown-cases');
    }
  }

  function readCase(value: Value, reducer: ValueOf<'call'>): void {
    if (value.kind !== 'call' || !ON.includes(calledApiOf(value) ?? '')) {
      return reportGap(
        value.kind === 'unknown' ? value.node : reducer.node,
        'unknown-case-actions',
      );
    }
    const creators = value.args.slice(0, -1).flatMap(flatten);
    const uses = creators.flatMap((creator) =>
      resolveMessages(index, [creator], () => findWritten(creator, value, reducer)),
    );
    facts.matched.push(...uses);
    facts.cases.push(value.node);
    if (!creators.length) reportGap(value.node, 'unknown-case-actions');
  }

  /** Where a creator is named: in `on()` itself, or in the call of a helper that wraps it. */
  function findWritten(creator: Value, on: ValueOf<'call'>, reducer: ValueOf<'call'>): ts.Node {
    const argumentsOf = (node: ts.Node): readonly ts.Expression[] =>
      ts.isCallExpression(node) ? node.arguments : [];
    const candidates = [...argumentsOf(on.node), ...argumentsOf(reducer.node).flatMap(argumentsOf)];
    const unclaimed = candidates.filter((node) =>
      optionsOf(index.evaluator.evaluate(node)).includes(creator),
    );
    return (
      unclaimed.find((node) => !index.references.has(node)) ??
      unclaimed[0] ??
      (creator.kind === 'unknown' ? creator.node : on.node)
    );
  }

  const { gaps } = index.withGaps(() => index.attempt(at, () => read(reducer, at, 0), undefined));
  return { ...facts, gaps, isIncomplete: gaps.length > 0 };
}

function reducersIn(value: Value): Value[] {
  return flatten(value)
    .flatMap((part) =>
      part.kind === 'object' ? membersOf(part).map(([, member]) => member) : part,
    )
    .filter(looksLikeReducer);
}

function looksLikeReducer(value: Value): boolean {
  return (
    (value.kind === 'function' && value.node.parameters.length === 2) ||
    /:(createReducer|combineReducers)$/.test(calledApiOf(value) ?? '')
  );
}
