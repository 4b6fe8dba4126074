import ts from 'typescript';
import type { CodeIndex } from '../../analysis/code-index';
import {
  flatten,
  membersOf,
  optionsOf,
  type Value,
  type ValueOf,
} from '../../analysis/values/values';
import type { Gap } from '../../program/location';
import type { Reason } from '../../reason';
import { type ActionTests, findActionTests } from '../actions/action-tests';
import { resolveMessages } from '../actions/messages';
import { readCaseForm, readReducerForm } from './reducer-form';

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
    const readPart = (part: Value, place = value.node): void => read(part, place, depth + 1);
    const form = readReducerForm(index.evaluator, value);
    switch (form?.kind) {
      case 'either':
        return form.options.forEach((option) => readPart(option, at));
      case 'map':
        facts.maps.push(value.node);
        if (form.map.hasMore) reportGap(value.node, 'unknown-reducer-map');
        return membersOf(form.map).forEach(([, part]) => readPart(part));
      case 'combined':
        return readPart(form.map);
      case 'composed':
        return readPart(form.result);
      case 'function':
        return readFunction(form.reducer, readPart);
      case 'cases':
        facts.nodes.push(form.call);
        reportEmptySpreads(form.call);
        return form.cases.forEach((one) => readCase(one, form.call));
      case 'library':
        if (!depth) facts.library = form.name;
        return;
      default:
        reportGap(value.kind === 'call' ? value.node : at, 'unknown-reducer');
        // A library's wrapper, such as undoable(reducer), at least reduces what is inside it.
        if (value.kind === 'call') value.args.flatMap(reducersIn).forEach((one) => readPart(one));
    }
  }

  function readFunction(
    reducer: ValueOf<'function'>,
    readPart: (part: Value, place: ts.Node) => void,
  ): void {
    const { matched, byShape, cases } = findActionTests(index, reducer, 1, (callee, call) => {
      readPart(callee, call);
      // However a helper calls them, the reducers that it was given are likely to run.
      if (callee.kind === 'unknown')
        [...reducer.scope.parameters.values()]
          .flatMap(reducersIn)
          .forEach((one) => readPart(one, call));
    });
    facts.cases.push(...cases);
    facts.matched.push(...matched);
    facts.byShape.push(...byShape);
    facts.nodes.push(reducer.node);
  }

  function reducersIn(value: Value): Value[] {
    return flatten(value)
      .flatMap((part) =>
        part.kind === 'object' ? membersOf(part).map(([, member]) => member) : part,
      )
      .filter((part) => {
        const form = readReducerForm(index.evaluator, part);
        return form?.kind === 'function'
          ? form.reducer.node.parameters.length === 2
          : form?.kind === 'cases' || form?.kind === 'combined';
      });
  }

  /** A list of cases that looks empty is filled somewhere out of sight. */
  function reportEmptySpreads(call: ts.CallExpression): void {
    for (const spread of call.arguments.filter(ts.isSpreadElement)) {
      const list = index.evaluator.evaluate(spread.expression);
      if (list.kind === 'array' && !list.items.length && !ts.isParameter(list.node.parent))
        reportGap(spread, 'unknown-cases');
    }
  }

  function readCase(value: Value, reducer: ts.Node): void {
    const on = readCaseForm(value);
    if (!on) {
      return reportGap(value.kind === 'unknown' ? value.node : reducer, 'unknown-case-actions');
    }
    const creators = on.creators.flatMap(flatten);
    const uses = creators.flatMap((creator) =>
      resolveMessages(index, [creator], () => findWritten(creator, on.call, reducer)),
    );
    facts.matched.push(...uses);
    facts.cases.push(value.node);
    if (!creators.length) reportGap(value.node, 'unknown-case-actions');
  }

  /** Where a creator is named: in `on()` itself, or in the call of a helper that wraps it. */
  function findWritten(creator: Value, on: ts.Node, reducer: ts.Node): ts.Node {
    const argumentsOf = (node: ts.Node): readonly ts.Expression[] =>
      ts.isCallExpression(node) ? node.arguments : [];
    const candidates = [...argumentsOf(on), ...argumentsOf(reducer).flatMap(argumentsOf)];
    const unclaimed = candidates.filter((node) =>
      optionsOf(index.evaluator.evaluate(node)).includes(creator),
    );
    return (
      unclaimed.find((node) => !index.references.has(node)) ??
      unclaimed[0] ??
      (creator.kind === 'unknown' ? creator.node : on)
    );
  }

  const { gaps } = index.withGaps(() => index.attempt(at, () => read(reducer, at, 0), undefined));
  return { ...facts, gaps, isIncomplete: gaps.length > 0 };
}
