import ts from 'typescript';
import { isMethodCall } from '../../analysis/calls';
import type { CodeIndex } from '../../analysis/code-index';
import { argumentsWith, followCalls } from '../../analysis/follow-calls';
import { contains, dottedNameOf, findAll, isReference, methodCallOn } from '../../analysis/syntax';
import { nameOfType } from '../../analysis/values/ngrx-constants';
import {
  flatten,
  membersOf,
  optionsOf,
  type Scope,
  type Value,
  type ValueOf,
} from '../../analysis/values/values';
import { readReducerForm } from '../reducers/reducer-form';
import { type MessageUse, resolveArguments, toMessageUse } from './messages';

/** How a reducer or a predicate picks its actions. */
export interface ActionTests {
  readonly matched: MessageUse[];
  /** Tests of something other than the exact type. */
  readonly byShape: ts.Node[];
  /** Each `on` call, `case` clause or comparison that takes some types. */
  readonly cases: ts.Node[];
}

/** Where the walk is: in which scope, and through which calls. */
interface Place {
  readonly scope: Scope;
  readonly calls: readonly ts.Node[];
  of(node: ts.Node): Value;
}

/** Calls `target` with a probe for the action. `onHandOff` gets what it passes the action on to. */
export function findActionTests(
  index: CodeIndex,
  target: ValueOf<'function'>,
  position: number,
  onHandOff?: (callee: Value, call: ts.Node) => void,
): ActionTests {
  const { evaluator } = index;
  const probe: Value = { kind: 'probe', node: target.node };
  const args = argumentsWith(probe, position);
  const isType = (value: Value): boolean =>
    value.kind === 'member' && value.of === probe && value.name === 'type';
  const isPart = (value: Value): boolean =>
    value === probe || (value.kind === 'member' && isPart(value.of));
  const isAction = (value: Value): boolean =>
    value === probe ||
    (value.kind === 'object' && !!value.hasMore && isType(evaluator.member(value, 'type')));
  /** As `{ ...action }` and `{ state, action }` do. */
  const carries = (value: Value): boolean =>
    isPart(value) ||
    (value.kind === 'object' &&
      ts.isCallExpression(value.node.parent) &&
      membersOf(value).some(([, member]) => member === probe || isType(member)));
  const tests: ActionTests = { matched: [], byShape: [], cases: [] };
  /** The statements and branches that run only for known types. */
  const guarded = new Set<ts.Node>();
  /** The tests of the exact type, and the calls that led to them. */
  const exact: ts.Node[] = [];
  /** The operands of `||` that may let an action through. */
  const alternatives: ts.Expression[] = [];

  function matchTypes(
    nodes: readonly ts.Expression[],
    scope: Scope,
    test: ts.Node,
    isNegated = false,
  ): void {
    const condition = ts.findAncestor(
      test,
      (node) =>
        !ts.isExpression(node.parent) ||
        ts.isConditionalExpression(node.parent) ||
        ts.isArrowFunction(node.parent),
    );
    const holder = condition?.parent;
    const negated =
      isNegated !==
      (ts.isPrefixUnaryExpression(test.parent) &&
        test.parent.operator === ts.SyntaxKind.ExclamationToken);

    // A predicate that excludes types lets every other action through.
    if (negated && position === 0) tests.byShape.push(test);
    else {
      tests.matched.push(...resolveArguments(index, nodes, scope));
      tests.cases.push(test);
    }

    if (condition)
      guarded.add(
        holder && (ts.isIfStatement(holder) || ts.isConditionalExpression(holder))
          ? holder
          : condition,
      );
    // `if (action.type !== …) return state;` guards the rest of the function.
    if (negated && holder && ts.isIfStatement(holder)) guarded.add(holder.parent);
  }

  function testShape(test: ts.Node, { calls }: Place): void {
    const isGuarded = (node: ts.Node): unknown => ts.findAncestor(node, (one) => guarded.has(one));
    if (![test, ...calls].some(isGuarded)) tests.byShape.push(test);
  }

  function readSwitch({ caseBlock }: ts.SwitchStatement, { scope }: Place): void {
    const cases = caseBlock.clauses.filter(ts.isCaseClause);
    const types = cases.map(({ expression }) => expression);
    tests.matched.push(...resolveArguments(index, types, scope));
    tests.cases.push(...cases);
    cases.forEach((clause) => guarded.add(clause));
  }

  function readOperator(node: ts.BinaryExpression, place: Place): void {
    const { of, scope } = place;
    const { left, right } = node;
    const operator = node.operatorToken.getText();

    if (operator === '||') {
      // In a reducer, `|| state.isOpen` takes no further action.
      const mayLetThrough = (operand: ts.Node): boolean =>
        position === 0 ||
        findAll(operand, ts.isPropertyAccessExpression).some((one) => isPart(of(one)));
      alternatives.push(...[left, right].filter(mayLetThrough));
    } else if (/^[!=]==?$/.test(operator) && (isType(of(left)) || isType(of(right)))) {
      matchTypes([isType(of(left)) ? right : left], scope, node, operator.startsWith('!'));
    } else if (
      /^([!=]==?|in|instanceof)$/.test(operator) &&
      (isPart(of(left)) || isPart(of(right)))
    ) {
      testShape(node, place);
      // It takes the class's own type, but only in that form, and its subclasses' types too.
      const use = operator === 'instanceof' && of(left) === probe && toMessageUse(index, of(right));
      if (use) tests.matched.push(use);
    }
  }

  function readTable(lookup: ts.ElementAccessExpression, { of }: Place): void {
    const table = of(lookup.expression);
    if (table.kind !== 'object' || table.hasMore) return index.reportGap(lookup, 'unknown-table');

    tests.matched.push(...[...table.members.keys()].map((type) => ({ type: nameOfType(type) })));
    tests.cases.push(lookup);
    guarded.add(ts.findAncestor(lookup, ts.isFunctionLike) ?? lookup);
  }

  function readCall(call: ts.CallExpression, place: Place): void {
    const { of, scope } = place;
    const method = ts.isPropertyAccessExpression(call.expression) ? call.expression : undefined;
    const values = evaluator.evaluateList(call.arguments, scope);
    const takesType = values.some(isType);

    if (method && takesType && ['includes', 'indexOf', 'has'].includes(method.name.text))
      return matchTypes([method.expression], scope, call);
    if (method && (isType(of(method.expression)) || (takesType && method.name.text === 'test')))
      return testShape(call, place);
    if ((!takesType && !values.some(isAction)) || isLogging(call)) return;

    for (const callee of optionsOf(of(call.expression))) {
      if (callee.kind === 'function' || callee.kind === 'absent') continue;
      if (values[1] && isAction(values[1])) onHandOff?.(callee, call);
      // Code that cannot be read may test anything.
      else testShape(call, place);
    }
  }

  /** Any other expression: a flag of the action that is tested, or the action that is stored. */
  function readOther(node: ts.Node, place: Place): void {
    const { of } = place;
    const isWhole = (): boolean => of(node) === probe || isType(of(node));

    if (isCondition(node) && isPart(of(node)) && !isWhole()) testShape(node, place);
    else if (onHandOff && isReference(node) && isKept(node) && isWhole()) testShape(node, place);
    else if (isCalledIndirectly(node) && isGivenReducer(of(node)))
      onHandOff?.(of(node), node.parent);
  }

  function visit(node: ts.Node, scope: Scope, calls: readonly ts.Node[]): void {
    const of = (child: ts.Node): Value => evaluator.evaluate(child, scope);
    const place = { of, scope, calls };
    const casesBefore = tests.cases.length;

    if (ts.isSwitchStatement(node) && isType(of(node.expression))) readSwitch(node, place);
    else if (ts.isBinaryExpression(node)) readOperator(node, place);
    else if (ts.isElementAccessExpression(node) && isType(of(node.argumentExpression)))
      readTable(node, place);
    else if (ts.isCallExpression(node)) readCall(node, place);
    else readOther(node, place);

    if (tests.cases.length > casesBefore) exact.push(node, ...calls);
  }

  const isGivenReducer = (value: Value): boolean =>
    [...target.scope.parameters.values()].flatMap(flatten).includes(value) ||
    readReducerForm(evaluator, value)?.kind === 'cases';

  const leftOut = followCalls(evaluator, { target, args }, (values) => values.some(carries), visit);
  if (leftOut) index.reportGap(leftOut, 'too-many-calls');

  // A test of the type says nothing of what the other side of `||` takes.
  const hasExactTest = (node: ts.Node): boolean => exact.some((test) => contains(node, test));
  const open = alternatives.filter((one) => !hasExactTest(one) && hasExactTest(one.parent));
  return { ...tests, byShape: [...tests.byShape, ...open] };
}

/** As in `[...state, action]` or `{ last: action.type }`, other than on the way into a call. */
function isKept(node: ts.Node): boolean {
  const literal = ts.isObjectLiteralElementLike(node.parent) ? node.parent.parent : node.parent;
  return (
    (ts.isObjectLiteralExpression(literal) || ts.isArrayLiteralExpression(literal)) &&
    !ts.isCallExpression(literal.parent) &&
    !ts.isPropertyAccessExpression(literal.parent)
  );
}

/** As in `reducer.apply(…)` or `actions.reduce(reducer, state)`. */
function isCalledIndirectly(node: ts.Node): boolean {
  const { parent } = node;
  if (!ts.isIdentifier(node)) return false;
  if (ts.isCallExpression(parent))
    return parent.arguments[0] === node && isMethodCall(parent, 'reduce', 'reduceRight');
  return /^(call|apply|bind)$/.test(methodCallOn(node)?.name ?? '');
}

const isLogging = ({ expression }: ts.CallExpression): boolean =>
  !!dottedNameOf(expression)?.startsWith('console.');

function isCondition(node: ts.Node): boolean {
  const { parent } = node;
  if (ts.isPrefixUnaryExpression(parent) || ts.isBinaryExpression(parent))
    return !ts.isBinaryExpression(parent) || parent.operatorToken.getText() === '&&';
  if (ts.isIfStatement(parent) || ts.isSwitchStatement(parent)) return parent.expression === node;
  return ts.isConditionalExpression(parent) && parent.condition === node;
}
