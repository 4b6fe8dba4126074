import ts from 'typescript';
import { contains } from '../../analysis/syntax';

/** A call, after the calls that lead to it. */
export type CallPath = readonly ts.Node[];

/** Whether one run of a function may reach the ends of both paths. In doubt, it may. */
export function mayBothRun(one: CallPath, other: CallPath): boolean {
  const fork = one.findIndex((node, i) => node !== other[i]);
  if (fork < 0 || !other[fork]) return true;

  const [first, second] = [one[fork], other[fork]].sort((a, b) => a.pos - b.pos);
  const shared = ts.findAncestor(first, (node) => contains(node, second));
  if (!shared || shared === first || contains(second, first)) return true;
  if (ts.isIfStatement(shared)) return contains(shared.expression, first);
  if (ts.isConditionalExpression(shared)) return contains(shared.condition, first);
  // What throws in `try` is run again in `catch`.
  if (ts.isTryStatement(shared)) return true;

  const holders = holdersBelow(shared, first);
  const isLeftAfter = (holder: ts.Node): boolean =>
    alwaysReturns(holder) ||
    (ts.isCaseBlock(shared) && holder.parent === shared && endsIn(holder, ts.isBreakStatement));
  return holders.some(mayGoOnElsewhere) || !holders.some(isLeftAfter);
}

export const alwaysReturns = (node: ts.Node): boolean => endsIn(node, ts.isReturnStatement);

function endsIn(node: ts.Node, isEnd: (node: ts.Node) => boolean): boolean {
  const last =
    ts.isBlock(node) || ts.isCaseOrDefaultClause(node) ? node.statements.at(-1) : undefined;
  return last ? endsIn(last, isEnd) : isEnd(node);
}

/** A `return` inside these need not end the function. */
function mayGoOnElsewhere(node: ts.Node): boolean {
  return ts.isFunctionLike(node) || ts.isTryStatement(node);
}

function holdersBelow(top: ts.Node, { parent }: ts.Node): ts.Node[] {
  return parent === top ? [] : [parent, ...holdersBelow(top, parent)];
}
