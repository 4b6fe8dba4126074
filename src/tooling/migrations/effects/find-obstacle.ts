import ts from 'typescript';
import { membersOfClass } from '../../analysis/angular-class';
import { declarationOf } from '../../analysis/declarations';
import { findProvided } from '../../analysis/providers';
import { forEachNode, hasModifier, isNamed } from '../../analysis/syntax';
import type { Effect, EffectGroup, Subscribed } from '../../ngrx/effects/effect';
import type { Entry } from '../../ngrx/registrations/effect-registrations';
import type { Reason } from '../../reason';
import { findRoots } from '../links/provide-bridge';
import type { Context } from './context';
import type { Candidate } from './plan-handlers';

const isProvided = ({ index }: Context, name: string): boolean =>
  findProvided(index, `@ngrx/effects:${name}`).length > 0;

/** Why a handler could not do what the effect does. */
export function findObstacle(
  context: Context,
  { effect, listeners, reach }: Candidate,
): Reason | undefined {
  if (listeners.length && isProvided(context, 'Actions')) return 'actions-provided';
  if (readsUnsetField(context.index.project.checker, effect)) return 'effect-reads-unset-field';
  if ([...reach].some((member) => isReplacedInSubclass(context, member)))
    return 'effects-class-related';
  return undefined;
}

/** What the member is here then says nothing of what the effect does. */
function isReplacedInSubclass({ families }: Context, member: ts.Node): boolean {
  if (!ts.isClassElement(member) || hasModifier(member, ts.SyntaxKind.AbstractKeyword))
    return false;
  return families
    .subclassesOf(member.parent as ts.ClassLikeDeclaration)
    .some((heir) => membersOfClass(heir).some(isNamed(member.name?.getText() ?? '')));
}

/** Why one store could not subscribe to these effects as NgRx does, in the place of the `entries`. */
export function findGroupObstacle(
  context: Context,
  { owner, unread }: EffectGroup,
  effects: readonly Subscribed[],
  entries: readonly Entry[],
): Reason | undefined {
  if (!Object.values(findRoots(context.index, context.apps)).flat().length)
    return 'no-root-for-handlers';
  if (effects.some(({ recovers }) => recovers) && isProvided(context, 'EFFECTS_ERROR_HANDLER'))
    return 'error-handler-provided';
  if (ts.isSourceFile(owner)) return findRecordObstacle(effects, entries);
  const unknown = unread.find(({ effect }) => !effect);
  if (unknown && entries.length) return { code: 'sibling-effect-unread', cause: unknown.node };
  return findClassObstacle(context, owner);
}

function findRecordObstacle(
  effects: readonly Subscribed[],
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
  const lineage = [owner, ...context.families.basesOf(owner)];
  const members = lineage.flatMap((one) => [...one.members]);
  if (['ngrxOnRunEffects', 'ngrxOnIdentifyEffects'].some((name) => members.some(isNamed(name))))
    return 'effects-hook';
  const init = members.find(isNamed('ngrxOnInitEffects'));
  if (init && (!ts.isMethodDeclaration(init) || init.parent !== owner))
    return 'init-hook-no-method';

  // A base class of a package may have effects of its own.
  const hasUnknownBase = lineage[lineage.length - 1].heritageClauses?.some(
    ({ token }) => token === ts.SyntaxKind.ExtendsKeyword,
  );
  const isReplaced = context
    .usesOf(owner)
    .some(
      ({ parent }) =>
        ts.isPropertyAssignment(parent) && /^(provide|useClass)$/.test(parent.name.getText()),
    );
  return hasUnknownBase || isReplaced ? 'effects-class-related' : undefined;
}

function readsUnsetField(checker: ts.TypeChecker, { source, declaration }: Effect): boolean {
  let found = false;
  forEachNode(source.body, (node) => {
    const field = ts.isPropertyAccessExpression(node) ? declarationOf(checker, node) : undefined;
    if (
      field?.parent === declaration.parent &&
      ts.isPropertyDeclaration(field) &&
      !field.questionToken
    )
      found ||= field.pos >= declaration.pos || !(field.initializer ?? field.exclamationToken);
    return !ts.isFunctionLike(node);
  });
  return found;
}
