import ts from 'typescript';
import { findProvided } from '../../analysis/providers';
import { forEachNode } from '../../analysis/syntax';
import { findRoots } from '../links/provide-bridge';
import type { Context } from './context';
import type { Effect, EffectGroup } from './find-effects';
import type { Candidate } from './plan-handlers';
import type { Entry } from './registrations';
import { declarationOf, isNamed } from './syntax';

const isProvided = ({ index }: Context, name: string): boolean =>
  findProvided(index, `@ngrx/effects:${name}`).length > 0;

/** Why a handler could not do what the effect does. */
export function findObstacle(
  context: Context,
  { effect, listeners }: Candidate,
): string | undefined {
  if (listeners.length && isProvided(context, 'Actions'))
    return 'The app provides Actions of its own, which a handler would not hear. Move this effect by hand.';
  if (readsUnsetField(context.index.project.checker, effect))
    return 'This effect reads a field before that is set, which only createEffect() hides from the compiler. Set the field above it.';
  return undefined;
}

/** Why one store could not subscribe to these effects as NgRx does, in the place of the `entries`. */
export function findGroupObstacle(
  context: Context,
  { owner, unread }: EffectGroup,
  effects: readonly Effect[],
  entries: readonly Entry[],
): string | undefined {
  if (!Object.values(findRoots(context.index, context.apps)).flat().length)
    return 'No app with a root Store loads this file, so there is no place to provide the bridge. Rewrite it in the workspace of an app.';
  if (effects.some(({ recovers }) => recovers) && isProvided(context, 'EFFECTS_ERROR_HANDLER'))
    return "The app's own EFFECTS_ERROR_HANDLER would not see a handler's errors. Move this effect by hand.";
  if (ts.isSourceFile(owner)) return findRecordObstacle(effects, entries);
  if (unread.length && entries.length)
    return 'Another effect of this class is in a form that is not understood, so their order could not be kept. Mend that one first.';
  return findClassObstacle(context, owner);
}

function findRecordObstacle(
  effects: readonly Effect[],
  entries: readonly Entry[],
): string | undefined {
  const isInOneRun = ({ registers }: Entry): boolean => {
    const start = registers.indexOf(effects[0]?.call);
    return effects.every(({ call }, i) => registers[start + i] === call);
  };
  if (!entries.every(isInOneRun))
    return "Its record lists this file's effects among others, or in two orders, which one store could not keep. List them together.";
  if (entries.length > 1 && entries.some(({ registers }) => registers.length > effects.length))
    return 'What is left of these effects would run once for each registration. Register them once.';
  return undefined;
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
