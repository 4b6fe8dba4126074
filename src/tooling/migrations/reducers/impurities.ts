import ts from 'typescript';
import { findAll, returnedExpressions } from '../../analysis/syntax';
import { readsKeys } from './absent-keys';
import { findChangesInPlace } from './changes-in-place';
import type { Case } from './read-cases';
import { branchesOf, declarationOf, unwrap, usesOf, writeTo } from './syntax';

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
  if (findChangesInPlace(checker, fn).length)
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
