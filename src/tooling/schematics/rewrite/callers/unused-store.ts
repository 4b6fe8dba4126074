import ts from 'typescript';
import { type Edit, remove } from '../../editing';
import { wordPattern } from './angular-class';
import { referencesTo } from './calls';
import type { Context } from './change';
import { type Injection, isMadeByInjector } from './injection';
import { accessesOf, isUsedIndirectly, isUsedOutside } from './member-users';

/** Removes the injected Store, if `replaced` are all of its uses. */
export function removeUnusedStore(
  context: Context,
  injection: Injection,
  replaced: readonly ts.Node[],
): { declaration: ts.Node; edits: Edit[] } | undefined {
  const { checker } = context.index.project;
  const areReplaced = (uses: readonly ts.Node[]): boolean =>
    uses.every((use) => replaced.includes(use));

  if (injection.kind === 'in place') return { declaration: injection.home, edits: [] };
  if (injection.kind === 'variable') {
    const { home } = injection;
    return areReplaced(referencesTo(checker, home, home.getSourceFile()))
      ? { declaration: home, edits: [remove(home)] }
      : undefined;
  }

  const { home, declaration } = injection;
  if (!declaration) return undefined;
  const name = declaration.name?.getText() ?? '';
  const isMember = !ts.isParameter(declaration) || !!ts.getModifiers(declaration)?.length;
  const isUsedAsMember =
    isMember &&
    (!areReplaced(accessesOf(home, name)) ||
      isUsedIndirectly(home, name) ||
      wordPattern(name).test(context.templates.of(home)?.text ?? '') ||
      isUsedOutside(context, home, declaration));
  if (isUsedAsMember) return undefined;
  if (!ts.isParameter(declaration)) return { declaration, edits: [remove(declaration)] };

  const constructor = declaration.parent as ts.ConstructorDeclaration;
  if (
    !areReplaced(referencesTo(checker, declaration, constructor)) ||
    !mayChangeParameters(context, home)
  )
    return undefined;
  const isLeftEmpty =
    constructor.parameters.length === 1 && /^\{\s*\}$/.test(constructor.body?.getText() ?? '');
  return { declaration, edits: [remove(isLeftEmpty ? constructor : declaration)] };
}

/** Subclasses and a provider's `deps` pass arguments by their position. */
function mayChangeParameters(context: Context, owner: ts.ClassDeclaration): boolean {
  const hasDeps = context.graph
    .usersOf(owner)
    .some((user) => /\bdeps\s*:[^\]]*\bStore\b/.test(user.getText()));
  return (
    !context.families.subclassesOf(owner).length && isMadeByInjector(context, owner) && !hasDeps
  );
}
