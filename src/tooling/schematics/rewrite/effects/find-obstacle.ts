import ts from 'typescript';
import { forEachNode } from '../../../evaluation/syntax';
import { findProvided } from '../../../facts/providers';
import { addProvidersBeside } from '../../linking';
import { findRoots } from '../../linking/provide-bridge';
import type { Context } from './context';
import type { Effect, EffectGroup } from './find-effects';
import type { Candidate } from './plan-handlers';
import { hearsRootInit, isRootInit } from './root-init';
import { declarationOf, isNamed } from './syntax';

/** Why a handler could not do what the effect does, where `calls` register it. */
export function findObstacle(
  context: Context,
  { owner }: EffectGroup,
  { effect, listeners }: Candidate,
  calls: readonly ts.CallExpression[],
): string | undefined {
  const { index } = context;
  const isProvided = (name: string): boolean =>
    findProvided(index, `@ngrx/effects:${name}`).length > 0;

  if (!Object.values(findRoots(index, context.apps)).flat().length)
    return 'No app with a root Store loads this file, so there is no place to provide the bridge. Rewrite it in the workspace of an app.';
  if (effect.recovers && isProvided('EFFECTS_ERROR_HANDLER'))
    return "The app's own EFFECTS_ERROR_HANDLER would not see a handler's errors. Move this effect by hand.";
  if (listeners.length && isProvided('Actions'))
    return 'The app provides Actions of its own, which a handler would not hear. Move this effect by hand.';
  if (
    listeners.some(({ events }) => events.flat().some(isRootInit)) &&
    !calls.every((call) => hearsRootInit(index, call))
  )
    return 'Only the first root effects hear ROOT_EFFECTS_INIT, but a handler would too. Use ngrxOnInitEffects.';
  if (calls.some((call) => 'reason' in addProvidersBeside(index, call, [])))
    return 'Its EffectsModule is not in the imports of an NgModule, or in importProvidersFrom(), so there is no place for providers. Move it there.';
  if (readsUnsetField(index.project.checker, effect))
    return 'This effect reads a field before that is set, which only createEffect() hides from the compiler. Set the field above it.';
  return ts.isSourceFile(owner) ? undefined : findClassObstacle(context, owner);
}

function findClassObstacle(context: Context, owner: ts.ClassDeclaration): string | undefined {
  if (
    ['ngrxOnRunEffects', 'ngrxOnIdentifyEffects'].some((name) => owner.members.some(isNamed(name)))
  )
    return 'Handlers have no ngrxOnRunEffects or ngrxOnIdentifyEffects. Move this class by hand.';

  const init = owner.members.find(isNamed('ngrxOnInitEffects'));
  if (init && !ts.isMethodDeclaration(init))
    return 'The ngrxOnInitEffects of this class is no method. Make it one.';

  const hasRelative =
    owner.heritageClauses?.some(({ token }) => token === ts.SyntaxKind.ExtendsKeyword) ||
    context
      .usesOf(owner)
      .some(
        ({ parent }) =>
          ts.isExpressionWithTypeArguments(parent) ||
          (ts.isPropertyAssignment(parent) && /^(provide|useClass)$/.test(parent.name.getText())),
      );
  return hasRelative
    ? 'This class of effects extends another, or is extended or replaced by one. Move them by hand.'
    : undefined;
}

function readsUnsetField(checker: ts.TypeChecker, { source, declaration }: Effect): boolean {
  let found = false;
  forEachNode(source.body, (node) => {
    const field = ts.isPropertyAccessExpression(node) ? declarationOf(checker, node) : undefined;
    if (field && ts.isPropertyDeclaration(field) && !field.questionToken)
      found ||= field.pos >= declaration.pos || !(field.initializer ?? field.exclamationToken);
    return !ts.isFunctionLike(node);
  });
  return found;
}
