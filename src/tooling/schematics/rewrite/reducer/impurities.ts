import ts from 'typescript';
import { findAll, methodCallOn, returnedExpressions } from '../../../evaluation/syntax';
import { readsKeys } from './absent-keys';
import type { Case } from './read-cases';
import {
  branchesOf,
  declarationOf,
  isArrayMutator,
  isAssignment,
  unwrap,
  usesOf,
  writeTo,
} from './syntax';

/**
 * Why a case depends on more than the values in its state and its action. `isWhole` says that its
 * state is the store's, which is a new object for each case and changes only if a value does.
 */
export function findImpurity(
  checker: ts.TypeChecker,
  { handler, isImmer }: Case,
  isWhole: boolean,
): string | undefined {
  const { fn } = handler;

  if (!fn?.parameters.length || !isWhole || isImmer) return undefined;

  const [state] = fn.parameters;
  const uses = usesOf(checker, state, fn);
  if (changesInPlace(checker, fn))
    return 'The case changes its state in place, which no signal notices. Copy what it changes.';
  if (
    returnedExpressions(fn)
      .flatMap(branchesOf)
      .some((result) => isBareCopy(result, uses))
  )
    return 'The case only copies the state, and a patch that changes no value notifies nobody.';
  if (uses.some(readsKeys))
    return 'The case reads which keys the state has, and a SignalStore never loses one. Test their values.';
  return uses.some((use) => isComparedWithConstant(checker, use))
    ? 'The case compares the state by identity, which a SignalStore does not keep. Compare its values.'
    : undefined;
}

/** Such code cannot move or be copied to another file. */
export function writesOuterVariable(checker: ts.TypeChecker, code: ts.Node): boolean {
  return findAll(code, ts.isIdentifier).some((name) => {
    const declaration = writeTo(name) && declarationOf(checker, name);
    return declaration && !ts.findAncestor(declaration, ts.isFunctionLike);
  });
}

/** `state.items.push(…)`, and the same through a variable or a shallow copy. */
function changesInPlace(checker: ts.TypeChecker, fn: ts.FunctionLikeDeclaration): boolean {
  const [state] = fn.parameters;

  function belongsToState(expression: ts.Node, seen: readonly ts.Node[] = []): boolean {
    if (expression === state) return true;
    if (seen.includes(expression)) return false;
    const node = ts.isExpression(expression) ? unwrap(expression) : expression;
    const follow = (next: ts.Node | undefined): boolean =>
      !!next && belongsToState(next, [...seen, expression]);

    if (ts.isIdentifier(node)) return follow(declarationOf(checker, node));
    if (ts.isVariableDeclaration(node))
      return follow(
        ts.isForOfStatement(node.parent.parent) ? node.parent.parent.expression : node.initializer,
      );
    if (ts.isParameter(node)) return follow(loopedOverBy(node.parent));
    if (ts.isBindingElement(node)) return !node.dotDotDotToken && follow(node.parent.parent);
    if (ts.isCallExpression(node)) return isLookUp(node.expression) && follow(node.expression);
    if (!isMember(node)) return false;
    return follow(node.expression) || copiedInto(node).some(follow);
  }

  /** For `copy.key`, what was spread into `copy`, unless that key got a value of its own. */
  function copiedInto(member: Member): ts.Expression[] {
    const declaration = declarationOf(checker, unwrap(member.expression));
    const initializer =
      declaration && ts.isVariableDeclaration(declaration) && declaration.initializer;
    const copy = initializer && unwrap(initializer);
    if (!copy || !ts.isObjectLiteralExpression(copy)) return [];

    const key = ts.isPropertyAccessExpression(member) ? member.name.text : undefined;
    const isReplaced =
      copy.properties.some(({ name }) => name && name.getText() === key) ||
      findAll(fn, isAssignment).some(
        ({ left }) => left.end < member.pos && left.getText() === member.getText(),
      );
    return isReplaced
      ? []
      : copy.properties.filter(ts.isSpreadAssignment).map(({ expression }) => expression);
  }

  const isChange = (member: Member): boolean => {
    const method = methodCallOn(unwrap(member.expression))?.name;
    return (
      !!writeTo(member) || isArrayMutator(method) || /^(add|set|delete|clear)$/.test(method ?? '')
    );
  };
  const assignedTo = findAll(fn, ts.isCallExpression).flatMap((call) =>
    call.expression.getText() === 'Object.assign' ? call.arguments.slice(0, 1) : [],
  );
  const changed = findAll(fn, isMember)
    .filter(isChange)
    .map(({ expression }) => expression);
  // After `state = { ...state }`, the name stands for a copy.
  const reassignment = usesOf(checker, state, fn).find(writeTo);
  return [...changed, ...assignedTo].some(
    (target) =>
      belongsToState(target) &&
      !(reassignment && reassignment.end < target.pos && target.getText() === reassignment.text),
  );
}

type Member = ts.PropertyAccessExpression | ts.ElementAccessExpression;

const isMember = (node: ts.Node): node is Member =>
  ts.isPropertyAccessExpression(node) || ts.isElementAccessExpression(node);

function loopedOverBy({ parent: call }: ts.Node): ts.Expression | undefined {
  const callee = ts.isCallExpression(call) ? call.expression : call;
  return ts.isPropertyAccessExpression(callee) && callee.name.text === 'forEach'
    ? callee.expression
    : undefined;
}

const isLookUp = (callee: ts.Node): boolean =>
  ts.isPropertyAccessExpression(callee) && /^(at|find|get)$/.test(callee.name.text);

function isBareCopy(result: ts.Expression, uses: readonly ts.Node[]): boolean {
  const node = unwrap(result);
  const [only, other] = ts.isObjectLiteralExpression(node) ? node.properties : [];
  return !!only && !other && ts.isSpreadAssignment(only) && uses.includes(only.expression);
}

function isComparedWithConstant(checker: ts.TypeChecker, use: ts.Node): boolean {
  const { parent } = use;
  if (!ts.isBinaryExpression(parent) || !/^[!=]==?$/.test(parent.operatorToken.getText()))
    return false;
  const other = declarationOf(checker, parent.left === use ? parent.right : parent.left);
  return !!other && !ts.findAncestor(other, ts.isFunctionLike);
}
