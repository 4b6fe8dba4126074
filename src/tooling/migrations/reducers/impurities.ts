import ts from 'typescript';
import { declarationOf } from '../../analysis/declarations';
import { usesOf } from '../../analysis/references';
import { branchesOf, findAll, returnedExpressions, unwrap, writeTo } from '../../analysis/syntax';
import type { Reason } from '../../reason';
import { readsKeys } from './absent-keys';
import { findChangesInPlace } from './changes-in-place';
import type { Case } from '../../ngrx/reducers/read-cases';

/**
 * Why a case depends on more than the values in its state and its action. `isWhole` says that its
 * state is the store's, which is a new object for each case and changes only if a value does.
 */
export function findImpurity(
  checker: ts.TypeChecker,
  { handler, isImmer }: Case,
  isWhole: boolean,
): Reason | undefined {
  const { fn } = handler;

  if (!fn?.parameters.length || !isWhole || isImmer) return undefined;

  const [state] = fn.parameters;
  const uses = usesOf(checker, state, fn);
  if (findChangesInPlace(checker, fn).length) return 'case-mutates-state';
  if (
    returnedExpressions(fn)
      .flatMap(branchesOf)
      .some((result) => isBareCopy(result, uses))
  )
    return 'case-copies-state';
  if (uses.some(readsKeys)) return 'case-reads-keys';
  return uses.some((use) => isComparedWithConstant(checker, use))
    ? 'case-compares-state'
    : undefined;
}

/** The variables of its file that the code assigns to. No other file can do that. */
export function findWrittenVariables(
  checker: ts.TypeChecker,
  code: ts.Node,
): ts.NamedDeclaration[] {
  return findAll(code, ts.isIdentifier)
    .flatMap((name) => (writeTo(name) && declarationOf(checker, name)) || [])
    .filter((declaration) => !ts.findAncestor(declaration, ts.isFunctionLike));
}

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
