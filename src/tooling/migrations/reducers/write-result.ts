import ts from 'typescript';
import { usesOf } from '../../analysis/references';
import {
  branchesOf,
  type FunctionNode,
  isPlainName,
  returnedExpressions,
  withoutParentheses,
  writeTo,
} from '../../analysis/syntax';
import type { Evaluator } from '../../analysis/values/evaluator';
import { type Edit, insert, insertBefore, quote, remove, replace } from '../../edits';
import { mutationAt } from '../../ngrx/reducers/result-keys';
import type { Case } from '../../ngrx/reducers/read-cases';
import { keysToClear, readResult, type StateKeys } from './state-keys';

/** Where a case's state lies in the store: under a path, where it is replaced whole, or at the top. */
export type Slot =
  | { readonly path: readonly string[]; readonly keys?: undefined }
  | { readonly path?: undefined; readonly keys: StateKeys; readonly writeType: () => string };

/** The text around a case's result that makes it a patch of the store. */
export type Frame = readonly [before: string, after: string];

export const toKey = (key: string): string => (isPlainName(key) ? key : quote(key));

/** `parents` names the objects on the way down a path. */
export function frameFor(
  evaluator: Evaluator,
  one: Case,
  slot: Slot,
  parents: readonly string[],
  result?: ts.Expression,
): Frame {
  if (slot.path) {
    const opened = slot.path.map(
      (key, i) => `{\n${i ? `...${parents[i - 1]},\n` : ''}${toKey(key)}: `,
    );
    return [opened.join(''), '\n}'.repeat(opened.length)];
  }
  const cleared = clearedBy(evaluator, one, slot.keys, result);
  return cleared.length ? [`{ ${cleared.join(', ')}, ...`, ' }'] : ['', ''];
}

/** Without strictNullChecks, an `undefined` in a result that has no declared type is an implicit `any`. */
export function writeReturnType(
  evaluator: Evaluator,
  one: Case,
  slot: Slot,
  declared: string | undefined,
): string {
  if (slot.keys) {
    const type = declared ?? (clearedBy(evaluator, one, slot.keys).length && slot.writeType());
    return type ? `: Partial<${type}>` : '';
  }
  return declared && slot.path.length === 1 ? `: { ${toKey(slot.path[0])}?: ${declared} }` : '';
}

function clearedBy(
  evaluator: Evaluator,
  one: Case,
  keys: StateKeys,
  result?: ts.Expression,
): string[] {
  return keysToClear(keys, readResult(evaluator, one, result)).map(
    (key) => `${toKey(key)}: undefined`,
  );
}

/** Turns each state that an inline function returns into a patch. */
export function patchResults(
  evaluator: Evaluator,
  one: Case,
  fn: FunctionNode,
  slot: Slot,
  parents: readonly string[],
): Edit[] {
  const [state] = fn.parameters;
  const uses = state ? usesOf(evaluator.checker, state, fn) : [];
  const isChanged = uses.some((use) => mutationAt(use) || writeTo(use));
  const isState = (node: ts.Node): boolean => !isChanged && uses.some((use) => use === node);

  function put(node: ts.Expression, [before, after]: Frame): Edit[] {
    const file = node.getSourceFile();
    const isShort = !node.getText().includes('\n') && !ts.isObjectLiteralExpression(node);
    const lay = (text: string): string => (isShort ? text.replaceAll('\n', ' ') : text);
    const [open, close] = before && node === fn.body ? '()' : ['', ''];
    return [
      insert(file, node.getStart(), open + lay(before)),
      insert(file, node.end, lay(after) + close),
    ];
  }

  function patch(node: ts.Expression): Edit[] {
    if (isState(node)) return [replace(node, node === fn.body ? '({})' : '{}')];
    if (slot.path || !ts.isObjectLiteralExpression(node))
      return put(node, frameFor(evaluator, one, slot, parents, node));

    const [first] = node.properties;
    if (first && ts.isSpreadAssignment(first) && isState(first.expression)) return [remove(first)];
    const cleared = clearedBy(evaluator, one, slot.keys, node);
    if (!cleared.length) return [];
    return [first ? insertBefore(first, ...cleared) : replace(node, `{ ${cleared.join(', ')} }`)];
  }

  return returnedExpressions(fn)
    .flatMap((result) => (slot.path ? [withoutParentheses(result)] : branchesOf(result)))
    .flatMap(patch);
}
