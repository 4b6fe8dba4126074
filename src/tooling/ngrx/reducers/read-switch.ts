import ts from 'typescript';
import { declarationOf, symbolOf } from '../../analysis/declarations';
import { identifiersIn } from '../../analysis/names';
import { usesOf } from '../../analysis/references';
import { contains, findAll, type FunctionNode, unwrap } from '../../analysis/syntax';

/** A reducer that is one `switch` on the action's type, and leaves its state alone otherwise. */
export interface SwitchReducer {
  readonly fn: FunctionNode;
  readonly state: ts.ParameterDeclaration;
  readonly initial: ts.Expression;
  /** The second parameter, or a constant that only gives it another type. */
  readonly action: ts.NamedDeclaration;
  readonly branches: readonly Branch[];
}

/** The clauses that share their code. */
export interface Branch {
  readonly clauses: readonly ts.CaseClause[];
  readonly statements: readonly ts.Statement[];
}

export function readSwitch(checker: ts.TypeChecker, fn: FunctionNode): SwitchReducer | undefined {
  const [state, given] = fn.parameters;
  if (!state?.initializer || !given || fn.typeParameters || !fn.body || !ts.isBlock(fn.body))
    return undefined;

  const statements = [...fn.body.statements];
  const alias = aliasOf(checker, given, statements[0]);
  const action = alias ?? given;
  const [choice, last, extra] = statements.slice(alias ? 1 : 0);
  const returnsState = (one: ts.Statement | undefined): boolean =>
    !!one &&
    ts.isReturnStatement(one) &&
    !!one.expression &&
    declarationOf(checker, unwrap(one.expression)) === state;
  if (!choice || !ts.isSwitchStatement(choice) || extra || (last && !returnsState(last)))
    return undefined;

  const { expression, caseBlock } = choice;
  const isOnType =
    ts.isPropertyAccessExpression(expression) &&
    expression.name.text === 'type' &&
    declarationOf(checker, expression.expression) === action;
  const fallback = caseBlock.clauses.find(ts.isDefaultClause);
  const [only, more] = fallback ? statementsOf(fallback) : [];
  const leavesState = only && !ts.isBreakStatement(only) ? returnsState(only) && !more : !!last;
  if (!isOnType || !leavesState || (fallback && fallback !== caseBlock.clauses.at(-1)))
    return undefined;
  if (alias && usesOf(checker, given, fn).length > 1) return undefined;

  const branches: Branch[] = [];
  let clauses: ts.CaseClause[] = [];
  for (const clause of caseBlock.clauses.filter(ts.isCaseClause)) {
    clauses.push(clause);
    if (!clause.statements.length) continue;
    const own = statementsOf(clause);
    if (!endsInReturn(own.at(-1)) || leavesSwitch(clause) || sharesVariables(checker, clause))
      return undefined;
    branches.push({ clauses, statements: own });
    clauses = [];
  }
  return { fn, state, initial: state.initializer, action, branches };
}

/** `const action = given as TodoActions;` */
function aliasOf(
  checker: ts.TypeChecker,
  given: ts.Node,
  statement?: ts.Statement,
): ts.VariableDeclaration | undefined {
  const [only, other] =
    statement && ts.isVariableStatement(statement) ? statement.declarationList.declarations : [];
  const isAlias =
    only?.initializer && !other && declarationOf(checker, unwrap(only.initializer)) === given;
  return isAlias && ts.isIdentifier(only.name) ? only : undefined;
}

function statementsOf({ statements }: ts.CaseOrDefaultClause): readonly ts.Statement[] {
  const [first, second] = statements;
  return first && !second && ts.isBlock(first) ? first.statements : statements;
}

function endsInReturn(statement: ts.Statement | undefined): boolean {
  if (!statement) return false;
  if (ts.isBlock(statement)) return endsInReturn(statement.statements.at(-1));
  if (ts.isIfStatement(statement))
    return [statement.thenStatement, statement.elseStatement].every(endsInReturn);
  return ts.isReturnStatement(statement) || ts.isThrowStatement(statement);
}

function leavesSwitch(clause: ts.CaseClause): boolean {
  const isLeft = (node: ts.Node): boolean =>
    ts.isCaseBlock(node) || ts.isIterationStatement(node, false);
  return findAll(clause, ts.isBreakStatement).some(
    (one) => ts.findAncestor(one, isLeft) === clause.parent,
  );
}

/** A clause with no block may use what another one declares. */
function sharesVariables(checker: ts.TypeChecker, clause: ts.CaseClause): boolean {
  return identifiersIn(clause).some((name) => {
    const declaration = symbolOf(checker, name)?.valueDeclaration;
    return !!declaration && contains(clause.parent, declaration) && !contains(clause, declaration);
  });
}
