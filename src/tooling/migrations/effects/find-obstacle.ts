import ts from 'typescript';
import { declarationOf } from '../../analysis/declarations';
import { findProvided } from '../../analysis/providers';
import { forEachNode, isNamed } from '../../analysis/syntax';
import type { Reason } from '../../reason';
import { findRoots } from '../links/provide-bridge';
import type { Context } from './context';
import type { Effect, EffectGroup } from '../../ngrx/effects/effect';
import type { Candidate } from './plan-handlers';
import type { Entry } from '../../ngrx/registrations/effect-registrations';

const isProvided = ({ index }: Context, name: string): boolean =>
  findProvided(index, `@ngrx/effects:${name}`).length > 0;

/** Why a handler could not do what the effect does. */
export function findObstacle(
  context: Context,
  { effect, listeners }: Candidate,
): Reason | undefined {
  if (listeners.length && isProvided(context, 'Actions')) return 'actions-provided';
  if (readsUnsetField(context.index.project.checker, effect)) return 'effect-reads-unset-field';
  return undefined;
}

/** Why one store could not subscribe to these effects as NgRx does, in the place of the `entries`. */
export function findGroupObstacle(
  context: Context,
  { owner, unread }: EffectGroup,
  effects: readonly Effect[],
  entries: readonly Entry[],
): Reason | undefined {
  if (!Object.values(findRoots(context.index, context.apps)).flat().length)
    return 'no-root-for-handlers';
  if (effects.some(({ recovers }) => recovers) && isProvided(context, 'EFFECTS_ERROR_HANDLER'))
    return 'error-handler-provided';
  if (ts.isSourceFile(owner)) return findRecordObstacle(effects, entries);
  if (unread.length && entries.length)
    return { code: 'sibling-effect-unread', cause: unread[0].node };
  return findClassObstacle(context, owner);
}

function findRecordObstacle(
  effects: readonly Effect[],
  entries: readonly Entry[],
): Reason | undefined {
  const isInOneRun = ({ registers }: Entry): boolean => {
    const start = registers.indexOf(effects[0]?.call);
    return effects.every(({ call }, i) => registers[start + i] === call);
  };
  if (!entries.every(isInOneRun)) return 'record-order-mixed';
  if (entries.length > 1 && entries.some(({ registers }) => registers.length > effects.length))
    return 'record-registered-twice';
  return undefined;
}

function findClassObstacle(context: Context, owner: ts.ClassDeclaration): Reason | undefined {
  if (
    ['ngrxOnRunEffects', 'ngrxOnIdentifyEffects'].some((name) => owner.members.some(isNamed(name)))
  )
    return 'effects-hook';

  const init = owner.members.find(isNamed('ngrxOnInitEffects'));
  if (init && !ts.isMethodDeclaration(init)) return 'init-hook-no-method';

  const hasRelative =
    owner.heritageClauses?.some(({ token }) => token === ts.SyntaxKind.ExtendsKeyword) ||
    context
      .usesOf(owner)
      .some(
        ({ parent }) =>
          ts.isExpressionWithTypeArguments(parent) ||
          (ts.isPropertyAssignment(parent) && /^(provide|useClass)$/.test(parent.name.getText())),
      );
  return hasRelative ? 'effects-class-related' : undefined;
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
