import ts from 'typescript';
import { declarationOf } from '../../analysis/declarations';
import { usesOf } from '../../analysis/references';
import {
  findAll,
  isArrayMutator,
  isWrite,
  methodCallOn,
  unwrap,
  writeTo,
} from '../../analysis/syntax';

/** What a reducer changes as in `state.items.push(…)`, also through a variable or a shallow copy. */
export function findChangesInPlace(
  checker: ts.TypeChecker,
  fn: ts.FunctionLikeDeclaration,
): ts.Node[] {
  const [state] = fn.parameters;
  if (!state) return [];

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
      findAll(fn, isWrite).some(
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
  return [...changed, ...assignedTo].filter(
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
