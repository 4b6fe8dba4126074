import ts from 'typescript';
import { contains, findAll } from '../../../evaluation/syntax';
import { append, type Skip } from '../../editing';
import type { LinkedEvent } from '../../linking';
import { chooseInjector, findInjectable } from './choose-injector';
import type { Context } from './context';
import type { Effect, EffectGroup } from './find-effects';
import { findObstacle } from './find-obstacle';
import { findHandlerStore, type HandlerStore, writeHandlerStore } from './handler-store';
import { type Candidate, findCandidates, type HandlerPlan, planHandlers } from './plan-handlers';
import { planInit } from './plan-init';
import type { Entry, Registrations } from './registrations';
import { declarationOf } from './syntax';

/** A group's handlers, and what their registration needs. */
export interface MovedGroup extends HandlerPlan {
  readonly group: EffectGroup;
  readonly entries: readonly Entry[];
  readonly storeName: string;
  /** The store was written by an earlier run, and is registered already. */
  readonly isStoreNew: boolean;
  readonly injector: 'root' | 'beside';
  /** Some of the group's effects stay classic. */
  readonly isMixed: boolean;
  readonly events: readonly LinkedEvent[];
  /** What still dispatches to the Store, and why. */
  readonly viaStore: readonly Skip[];
}

export function planGroup(
  shared: Context,
  group: EffectGroup,
  registrations: Registrations,
): { moved?: MovedGroup; skips: Skip[] } {
  const { owner, effects, unread } = group;
  const registered = (effect: Effect): ts.Node => (ts.isSourceFile(owner) ? effect.call : owner);
  const entriesOf = (effect: Effect): Entry[] =>
    registrations.entries.filter(({ registers }) => registers.includes(registered(effect)));
  const entries = effects.map(entriesOf).find(({ length }) => length) ?? [];
  const calls = [...new Set(entries.map(({ call }) => call))];
  const context = { ...shared, registrars: calls };

  function veto(candidate: Candidate): Skip | undefined {
    const { effect } = candidate;
    const because = (reason: string): Skip => ({ node: effect.call, reason });
    const own = entriesOf(effect);
    if (!own.length || registrations.isOutOfReach(registered(effect)))
      return because(
        'This effect is not, or not only, listed in a provideEffects() or an EffectsModule, so it is not known when it starts. List it there alone.',
      );
    if (own.length !== entries.length || own.some((entry) => !entries.includes(entry)))
      return because(
        'This effect is registered apart from the others of its file. Move it to a file of its own.',
      );
    const reason = findObstacle(context, group, candidate, calls);
    return reason ? because(reason) : undefined;
  }

  const { candidates, skips } = findCandidates(context, group, veto);
  if (!candidates.length) return { skips };

  const isMixed = ts.isSourceFile(owner)
    ? entries.some(({ registers }) => registers.length > candidates.length)
    : candidates.length < effects.length + unread.length;
  const existing = findHandlerStore(context, group);
  const injector = placeHandlers(context, group, entries, isMixed, existing);
  if (typeof injector === 'object') {
    const { reason } = injector;
    return {
      skips: [...skips, ...candidates.map(({ effect }) => ({ node: effect.call, reason }))],
    };
  }

  const exposed = effects.filter((effect) => isExposed(context, group, effect, entries, existing));
  const plan = planHandlers(context, group, candidates, (effect) => exposed.includes(effect));
  const init = ts.isSourceFile(owner) || isMixed ? undefined : planInit(context, owner);
  const rankOf = ({ effect }: Candidate): number => entries[0].registers.indexOf(effect.call);
  const subscriptions = [...plan.handlers].sort((a, b) => rankOf(a) - rankOf(b));
  const store = writeHandlerStore(
    context,
    group,
    [...subscriptions, ...(init ? [init] : [])],
    injector === 'root',
  );
  const injectable =
    injector === 'root' && !ts.isSourceFile(owner) ? findInjectable(context, owner) : undefined;
  const provideInRoot =
    injectable && !injectable.arguments.length
      ? [append(injectable, "{ providedIn: 'root' }")]
      : [];

  return {
    skips,
    moved: {
      ...plan,
      group,
      entries,
      storeName: store.name,
      isStoreNew: !existing,
      injector,
      isMixed,
      events: [...plan.handlers.flatMap(({ events }) => events), ...(init?.events ?? [])],
      viaStore: [
        ...plan.handlers.flatMap(({ effect, reason }) =>
          reason ? { node: effect.call, reason } : [],
        ),
        ...(init?.reason ? [{ node: init.method, reason: init.reason }] : []),
      ],
      edits: [...plan.edits, ...(init?.edits ?? []), ...store.edits, ...provideInRoot],
    },
  };
}

function placeHandlers(
  context: Context,
  group: EffectGroup,
  entries: readonly Entry[],
  isMixed: boolean,
  existing: HandlerStore | undefined,
): MovedGroup['injector'] | { reason: string } {
  const isFunctional = ts.isSourceFile(group.owner);
  if (isFunctional && isMixed && entries.length > 1)
    return {
      reason:
        'What is left of these effects would run once for each registration. Register them once.',
    };
  // The store has chosen its injector already. A class's services came with it.
  if (existing && !(isFunctional && existing.isInRoot)) return 'beside';

  const calls = [...new Set(entries.map(({ call }) => call))];
  const injector = chooseInjector(context, group, calls, isMixed);
  return existing && injector === 'beside'
    ? {
        reason:
          "This effect may get a service from its route or module, but its file's handlers are in root. Move it to a file of its own.",
      }
    : injector;
}

/** Whether code other than NgRx's may subscribe to the effect. */
function isExposed(
  context: Context,
  { owner }: EffectGroup,
  { declaration, name }: Effect,
  entries: readonly Entry[],
  store: HandlerStore | undefined,
): boolean {
  const { checker } = context.index.project;
  if (ts.isSourceFile(owner))
    return context.usesOf(declaration).some(({ parent }) => ts.isCallExpression(parent));

  const isUsedInside = findAll(owner, ts.isPropertyAccessExpression).some(
    (access) => access.name.text === name && declarationOf(checker, access) === declaration,
  );
  return (
    isUsedInside ||
    context
      .usesOf(owner)
      .filter(
        (use) =>
          !entries.some(({ item }) => item === use) && !(store && contains(store.factory, use)),
      )
      // In the effects' own file, the name is sure to be there.
      .map((use) =>
        use.getSourceFile() === owner.getSourceFile()
          ? ts.findAncestor(use, ({ parent }) => ts.isSourceFile(parent))
          : use.getSourceFile(),
      )
      .map((node) => (node && node !== owner ? node.getText() : ''))
      .some((code) => code.includes(name) || code.includes('templateUrl'))
  );
}
