import ts from 'typescript';
import { CodeIndex } from '../../analysis/code-index';
import { declarationOf } from '../../analysis/declarations';
import {
  branchesOf,
  contains,
  findAll,
  isWrite,
  returnedExpressions,
  unwrap,
} from '../../analysis/syntax';
import { membersOf, type Value, type ValueOf } from '../../analysis/values/values';
import { findActionTests } from '../actions/action-tests';
import { isGuarded } from './guards';
import { readReducerForm } from './reducer-form';

/** Whether a reducer may do something for an action that it does not name, if only copy its state. */
export function actsOnAnyAction(index: CodeIndex, reducer: Value, depth = 0): boolean {
  const { evaluator } = index;
  const acts = (inner: Value): boolean => depth > 10 || actsOnAnyAction(index, inner, depth + 1);
  const form = readReducerForm(evaluator, reducer);

  switch (form?.kind) {
    case 'cases':
      return false;
    case 'either':
      return form.options.some(acts);
    case 'map':
      return !!form.map.hasMore || membersOf(form.map).some(([, member]) => acts(member));
    case 'combined':
      return acts(form.map);
    case 'composed':
      return acts(form.result);
    case 'function':
      return functionActs(index, form.reducer, acts);
    default:
      return true;
  }
}

function functionActs(
  index: CodeIndex,
  reducer: ValueOf<'function'>,
  acts: (inner: Value) => boolean,
): boolean {
  const { evaluator } = index;
  const { node, scope } = reducer;
  const [state, action] = node.parameters;
  const { result, gaps } = index.withGaps(() =>
    findActionTests(index, reducer, 1, () => undefined),
  );
  if (gaps.length || result.byShape.length || !node.body) return true;

  const isOpen = (place: ts.Node): boolean =>
    !result.cases.some((test) => !ts.isCaseClause(test) && contains(test, place)) &&
    !isGuarded(evaluator, place, result.cases, state);
  const isParameter = (name: ts.Expression, parameter: ts.Node): boolean =>
    declarationOf(evaluator.checker, unwrap(name)) === parameter;
  const handsOn = (call: ts.Node): boolean =>
    ts.isCallExpression(call) &&
    call.arguments.length === 2 &&
    call.arguments.every((one, i) =>
      branchesOf(one)
        .filter(isOpen)
        .every((it) => isParameter(it, [state, action][i])),
    ) &&
    !acts(evaluator.evaluate(call.expression, scope));

  const results = returnedExpressions(node).flatMap(branchesOf).map(unwrap);
  const deeds = [
    ...findAll(node.body, ts.isCallOrNewExpression),
    ...findAll(node.body, isWrite),
    ...findAll(node.body, ts.isPostfixUnaryExpression),
  ];
  return (
    results.some((one) => isOpen(one) && !isParameter(one, state) && !handsOn(one)) ||
    deeds.some((one) => isOpen(one) && !handsOn(one))
  );
}
