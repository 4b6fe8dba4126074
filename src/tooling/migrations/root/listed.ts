import ts from 'typescript';
import { calledNameOf } from '../../analysis/calls';
import type { CodeIndex } from '../../analysis/code-index';
import { findDependents } from '../../analysis/references';
import { contains } from '../../analysis/syntax';
import { holdersOf } from '../../analysis/top-level';
import { type Edit, portable, remove, replace } from '../../edits';
import type { Project } from '../../program/project';
import { removeProvider } from '../links/add-providers';

/** A test that has to come out as `holds` says. */
export interface Condition {
  readonly test: ts.Expression;
  readonly holds: boolean;
}

/** The tests on which it depends that an app with this `root` Store has the item. Undefined if they cannot be told. */
export function findConditions(
  project: Project,
  item: ts.Node,
  root: ts.Node,
  depth = 0,
): Condition[] | undefined {
  const { fileName } = item.getSourceFile();
  const isSwapped =
    project.twins.has(fileName) || [...project.twins.values()].flat().includes(fileName);
  if (isSwapped || depth > 10) return undefined;

  const conditions: Condition[] = [];
  for (let node = item; node.parent; node = node.parent) {
    const { parent } = node;
    if (!ts.isSourceFile(parent) && contains(parent, root)) return conditions.reverse();
    if (ts.isConditionalExpression(parent) && node !== parent.condition)
      conditions.push({ test: parent.condition, holds: node === parent.whenTrue });
    else if (ts.isFunctionLike(parent) || ts.isIfStatement(parent) || ts.isBinaryExpression(parent))
      return undefined;
  }

  // The list may be in a constant or a module, which is itself listed under a condition.
  const uses = holdersOf(item)
    .flatMap((name) => findDependents(project, name))
    .filter((use) => !project.isSpec(use));
  const outer = uses.map((use) =>
    isStart(use) ? [] : findConditions(project, use, root, depth + 1),
  );
  if (outer.some((list) => !list || (list.length && outer.length > 1))) return undefined;
  return [...(outer[0] ?? []), ...conditions.reverse()];
}

/** However the app gets to start, it starts with these providers. */
const isStart = ({ parent }: ts.Node): boolean => /^bootstrap/.test(calledNameOf(parent));

/** The conditions as one test, for any file. */
export function writeConditions(conditions: readonly Condition[]): { text: string; edits: Edit[] } {
  const parts = conditions.map(({ test, holds }) => {
    const isNegation =
      ts.isPrefixUnaryExpression(test) && test.operator === ts.SyntaxKind.ExclamationToken;
    const inner = isNegation ? test.operand : test;
    const { text, edits } = portable(inner);
    const isBare = ts.isLeftHandSideExpression(inner) || (conditions.length === 1 && holds);
    return { text: `${holds === isNegation ? '!' : ''}${isBare ? text : `(${text})`}`, edits };
  });
  return {
    text: parts.map(({ text }) => text).join(' && '),
    edits: parts.flatMap(({ edits }) => edits),
  };
}

/** Takes an item away, with the lists and conditions around it that hold nothing else. */
export function removeListed(index: CodeIndex, item: ts.Expression): Edit {
  const isEmptyList = (node: ts.Node): boolean =>
    ts.isArrayLiteralExpression(node) && !node.elements.length;
  let outermost: ts.Node = item;
  for (let node: ts.Node = item; ; node = node.parent) {
    const { parent } = node;
    const isOnlyBranch =
      ts.isConditionalExpression(parent) && [parent.whenTrue, parent.whenFalse].some(isEmptyList);
    const isOnlyItem = ts.isArrayLiteralExpression(parent) && parent.elements.length === 1;
    if (isOnlyBranch || ts.isSpreadElement(parent)) outermost = parent;
    else if (!isOnlyItem && !ts.isParenthesizedExpression(parent)) break;
  }

  if (outermost === item && ts.isCallExpression(item)) {
    const isBranchOfModule =
      ts.isConditionalExpression(item.parent) && /Module\./.test(item.expression.getText());
    return isBranchOfModule ? replace(item, '[]') : removeProvider(index, item);
  }
  return ts.isArrayLiteralExpression(outermost.parent)
    ? remove(outermost)
    : replace(outermost, '[]');
}
