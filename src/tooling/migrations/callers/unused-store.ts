import ts from 'typescript';
import { wordPattern } from '../../analysis/angular-class';
import { symbolOf } from '../../analysis/declarations';
import { mentions } from '../../analysis/names';
import { usesOf } from '../../analysis/references';
import { findAll, isAssignment, isNamed } from '../../analysis/syntax';
import { commentsOf, type Edit, remove } from '../../edits';
import { keepForPosition } from '../keep-for-position';
import type { Context } from './change';
import { type Injection, isMadeByInjector } from './injection';
import { accessesOf, isUsedIndirectly, isUsedOutside } from './member-users';

/** Removes the injected Store, if `replaced` are all of its uses. */
export function removeUnusedStore(
  context: Context,
  injection: Injection,
  replaced: readonly ts.Node[],
): { declaration?: ts.Node; edits: Edit[] } | undefined {
  const { checker } = context.index.project;

  if (injection.kind === 'in place') return { declaration: injection.home, edits: [] };
  if (injection.kind === 'parameter') return undefined;
  if (injection.kind === 'variable') {
    const { home } = injection;
    return usesOf(checker, home, home.getSourceFile()).every((use) => replaced.includes(use))
      ? { declaration: home, edits: [remove(home)] }
      : undefined;
  }

  const { home, declaration } = injection;
  if (!declaration) return undefined;
  const name = declaration.name?.getText() ?? '';
  const isMember = !ts.isParameter(declaration) || !!ts.getModifiers(declaration)?.length;
  const uses = isMember ? accessesOf(home, name).filter((use) => !replaced.includes(use)) : [];
  const setter = uses.length === 1 ? findSetter(checker, uses[0]) : undefined;
  const isUsedAsMember =
    isMember &&
    ((uses.length > 0 && !setter) ||
      isUsedIndirectly(home, name) ||
      wordPattern(name).test(context.templates.of(home)?.text ?? '') ||
      isUsedOutside(context, home, declaration));
  if (isUsedAsMember) return undefined;

  const parameter = ts.isParameter(declaration) ? declaration : setter?.parameter;
  if (!parameter) return { declaration, edits: [remove(declaration)] };
  const constructor = parameter.parent as ts.ConstructorDeclaration;
  const isUsed = usesOf(checker, parameter, constructor).some(
    (use) => !replaced.includes(use) && use.parent !== setter?.statement.expression,
  );
  if (isUsed || !mayChangeParameters(context, home)) {
    const edits = keepForPosition(parameter, isUsed);
    return edits.length ? { edits } : undefined;
  }

  const { body } = constructor;
  const isLeftEmpty =
    body?.statements.every((one) => one === setter?.statement) && !commentsOf(body).length;
  const removed =
    constructor.parameters.length === 1 && isLeftEmpty
      ? [constructor]
      : [parameter, ...(setter ? [setter.statement] : [])];
  if (parameter !== declaration)
    return { declaration, edits: [declaration, ...removed].map(remove) };
  return { declaration, edits: removed.map(remove) };
}

/** `this.store = store;` in the constructor. */
function findSetter(
  checker: ts.TypeChecker,
  { parent }: ts.Node,
): { statement: ts.ExpressionStatement; parameter: ts.ParameterDeclaration } | undefined {
  if (!isAssignment(parent) || !ts.isIdentifier(parent.right)) return undefined;
  const statement = parent.parent;
  const parameter = symbolOf(checker, parent.right)?.valueDeclaration;
  const isPlain = !!parameter && ts.isParameter(parameter) && !parameter.modifiers;
  return isPlain &&
    ts.isExpressionStatement(statement) &&
    ts.isConstructorDeclaration(parameter.parent) &&
    statement.parent === parameter.parent.body
    ? { statement, parameter }
    : undefined;
}

/** Subclasses and a provider's `deps` pass arguments by their position. */
function mayChangeParameters(context: Context, owner: ts.ClassDeclaration): boolean {
  const hasDeps = context.graph
    .usersOf(owner)
    .flatMap((user) => findAll(user, ts.isPropertyAssignment))
    .some((property) => isNamed('deps')(property) && mentions(property, 'Store'));
  return (
    !context.families.subclassesOf(owner).length && isMadeByInjector(context, owner) && !hasDeps
  );
}
