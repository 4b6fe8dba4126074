import ts from 'typescript';
import { identifiersIn } from '../../analysis/names';
import {
  branchesOf,
  contains,
  dottedNameOf,
  findAll,
  isAssignment,
  isInlineFunction,
  isNameOf,
  isUndefined,
  isWrite,
  nodesIn,
  onlyResultOf,
  returnedExpressions,
  unwrap,
  valueOfProperty,
  withoutParentheses,
} from '../../analysis/syntax';
import type { Evaluator } from '../../analysis/values/evaluator';
import { nameOfType } from '../../analysis/values/ngrx-constants';
import {
  apiOf,
  calledApiOf,
  flatten,
  textOf,
  type Value,
  type ValueOf,
} from '../../analysis/values/values';

export const STORAGE_SYNC = 'ngrx-store-localstorage:localStorageSync';
/** The options of `localStorageSync` that get the whole state. */
const SEE_ALL = ['syncCondition', 'mergeReducer'];

/** All that a root meta-reducer does, if that is one of a few known things. */
export type MetaReducerKind =
  | { readonly kind: 'freeze' | 'other' }
  | Logger
  /** It passes on no state for these types, but for the `spared` keys. */
  | {
      readonly kind: 'reset';
      readonly types: readonly string[];
      readonly spared: readonly string[];
    }
  /** Absent `keys` may be any. */
  | { readonly kind: 'storage sync'; readonly keys?: readonly string[] };

export interface Logger {
  readonly kind: 'logger';
  /** The reducer that it returns, and that one's call of the inner reducer. */
  readonly reducer: ts.FunctionLikeDeclaration;
  readonly call: ts.CallExpression;
}

/** The reducer that a meta-reducer returns, and nothing else. */
interface Wrapper {
  readonly reducer: ts.FunctionLikeDeclaration;
  readonly body: ts.Node;
  readonly state: string;
  readonly action: string;
  /** Those of the inner reducer. Each passes the action on. */
  readonly calls: readonly ts.CallExpression[];
}

export function readMetaReducerKind(evaluator: Evaluator, value: Value): MetaReducerKind {
  if (apiOf(value) === 'ngrx-store-freeze:storeFreeze') return { kind: 'freeze' };
  const result = value.kind === 'function' ? onlyResultOf(value.node) : undefined;
  const inner = value.kind === 'function' ? value.node.parameters[0]?.name.getText() : undefined;
  const applied =
    result &&
    ts.isCallExpression(result) &&
    result.arguments.length === 1 &&
    result.arguments[0].getText() === inner;
  const sync = applied ? evaluator.evaluate(result.expression) : value;
  if (sync.kind === 'call' && calledApiOf(sync) === STORAGE_SYNC)
    return { kind: 'storage sync', keys: readSyncedKeys(evaluator, sync) };

  const wrapper = result && inner ? readWrapper(unwrap(result), inner) : undefined;
  return (wrapper && (readLogger(wrapper) ?? readReset(evaluator, wrapper))) ?? { kind: 'other' };
}

function readSyncedKeys(
  evaluator: Evaluator,
  { args: [config] }: ValueOf<'call'>,
): string[] | undefined {
  if (!config || SEE_ALL.some((name) => evaluator.member(config, name).kind !== 'absent'))
    return undefined;
  const keys = flatten(evaluator.member(config, 'keys')).flatMap((one) =>
    one.kind === 'object' && !one.hasMore ? [...one.members.keys()] : [textOf(one)],
  );
  return keys.every((key) => key !== undefined) ? keys : undefined;
}

function readWrapper(reducer: ts.Node, inner: string): Wrapper | undefined {
  if (!isInlineFunction(reducer) || reducer.parameters.length !== 2) return undefined;
  if (reducer.parameters.some(({ name, initializer }) => initializer || !ts.isIdentifier(name)))
    return undefined;
  const [state, action] = reducer.parameters.map(({ name }) => name.getText());
  const { body } = reducer;
  const calls = findAll(body, ts.isCallExpression).filter(({ expression }) =>
    isNameOf(expression, inner),
  );
  const isPlain =
    identifiersIn(body).filter(({ text }) => text === inner).length === calls.length &&
    calls.every((call) => call.arguments.length === 2 && isNameOf(call.arguments[1], action));
  return isPlain ? { reducer, body, state, action, calls } : undefined;
}

/** Anything that it does besides calling the inner reducer. */
const deedsOf = ({ body, calls }: Wrapper): ts.Node[] =>
  nodesIn(body).filter(
    (node) =>
      (ts.isCallOrNewExpression(node) && !calls.includes(node as ts.CallExpression)) ||
      isWrite(node) ||
      ts.isThrowStatement(node) ||
      ts.isTryStatement(node) ||
      ts.isDeleteExpression(node) ||
      ts.isPostfixUnaryExpression(node),
  );

function readLogger(wrapper: Wrapper): Logger | undefined {
  const {
    reducer,
    state,
    action,
    calls: [call, other],
  } = wrapper;
  if (!call || other || !isNameOf(call.arguments[0], state)) return undefined;

  const holder = ts.isVariableDeclaration(call.parent) ? [call.parent.name.getText()] : [];
  const returned = returnedExpressions(reducer);
  const deeds = deedsOf(wrapper).map(
    (node) => (ts.isCallExpression(node) && dottedNameOf(node.expression)) || '',
  );
  const isLog = (name: string): boolean => name.startsWith('console.');
  const onlyReads = (name: string): boolean =>
    name.startsWith(`${action}.type.`) || name === 'JSON.stringify' || name === 'isDevMode';
  return returned.length &&
    returned.every((one) => one === call || isNameOf(one, ...holder)) &&
    deeds.some(isLog) &&
    deeds.every((name) => isLog(name) || onlyReads(name))
    ? { kind: 'logger', reducer, call }
    : undefined;
}

function readReset(evaluator: Evaluator, wrapper: Wrapper): MetaReducerKind | undefined {
  const { reducer, body, state, calls } = wrapper;
  const deeds = deedsOf(wrapper);
  const writes = deeds.filter(isAssignment).filter(({ left }) => isNameOf(left, state));
  const [blank, other] = [
    ...writes.map(({ right }) => right),
    ...calls.map((call) => call.arguments[0]),
  ]
    .flatMap(branchesOf)
    .filter((one) => !isNameOf(one, state));
  const guards = nodesIn(body).filter(
    (node) =>
      ts.isIfStatement(node) || ts.isConditionalExpression(node) || ts.isSwitchStatement(node),
  );
  const returnsResult = returnedExpressions(reducer)
    .flatMap(branchesOf)
    .every((one) => calls.includes(one as ts.CallExpression));
  if (!blank || other || deeds.length > writes.length || guards.length !== 1 || !returnsResult)
    return undefined;

  const spared = readSparedKeys(unwrap(blank), state);
  const types = findTypesLeadingTo(blank, guards[0], `${wrapper.action}.type`).map(
    (type) => type && textOf(evaluator.evaluate(type)),
  );
  return spared && types.length && types.every((type) => type !== undefined)
    ? { kind: 'reset', types: types.map(nameOfType), spared }
    : undefined;
}

/** Of `undefined`, `{}` or `{ auth: state.auth }`. */
function readSparedKeys(blank: ts.Expression, state: string): string[] | undefined {
  if (isUndefined(blank)) return [];
  if (!ts.isObjectLiteralExpression(blank)) return undefined;
  const keys = blank.properties.map((one) => {
    const key = one.name?.getText();
    const value = valueOfProperty(one);
    // As `state.auth`, `state?.auth` or `state!['auth']`.
    const read =
      value &&
      unwrap(value)
        .getText()
        .replace(/[!?]/g, '')
        .replace(/\.?\[['"](\w+)['"]\]/, '.$1');
    return read === `${state}.${key}` ? key : undefined;
  });
  return keys.every((key) => key !== undefined) ? keys : undefined;
}

/** What `type` is compared with on the way to `place`. An undefined item stands for any other test. */
function findTypesLeadingTo(
  place: ts.Node,
  guard: ts.Node,
  type: string,
): (ts.Expression | undefined)[] {
  function comparedIn(test: ts.Expression, holds: boolean): (ts.Expression | undefined)[] {
    const inner = withoutParentheses(test);
    if (!ts.isBinaryExpression(inner)) return [undefined];
    const sides = [inner.left, inner.right];
    const operator = inner.operatorToken.getText();
    if (operator === (holds ? '||' : '&&')) return sides.flatMap((side) => comparedIn(side, holds));
    const position = sides.findIndex((side) => side.getText() === type);
    return [
      position >= 0 && operator.startsWith(holds ? '==' : '!=') ? sides[1 - position] : undefined,
    ];
  }

  if (!contains(guard, place)) return [];
  if (ts.isIfStatement(guard))
    return comparedIn(guard.expression, contains(guard.thenStatement, place));
  if (ts.isConditionalExpression(guard))
    return comparedIn(guard.condition, contains(guard.whenTrue, place));

  const { expression, caseBlock } = guard as ts.SwitchStatement;
  const position = caseBlock.clauses.findIndex((clause) => contains(clause, place));
  const leading = caseBlock.clauses.slice(0, position + 1);
  if (
    expression.getText() !== type ||
    leading.slice(0, -1).some(({ statements }) => statements.length)
  )
    return [];
  return leading.map((clause) => (ts.isCaseClause(clause) ? clause.expression : undefined));
}
