import ts from 'typescript';
import { wordPattern } from '../../analysis/angular-class';
import { declarationOf } from '../../analysis/declarations';
import { mentionsKey } from '../../analysis/names';
import { contains, findAll, isNamed } from '../../analysis/syntax';
import { append, type Skip } from '../../edits';
import type { Effect, EffectGroup, Subscribed } from '../../ngrx/effects/effect';
import { findEmissions } from '../../ngrx/effects/find-emissions';
import type { EffectRegistrations, Entry } from '../../ngrx/registrations/effect-registrations';
import type { Reason } from '../../reason';
import type { LinkedEvent } from '../links';
import { chooseInjector, findInjectable, type InjectorChoice } from './choose-injector';
import type { Context } from './context';
import { findHandlerStores, type HandlerStore } from './find-handler-stores';
import { findGroupObstacle, findObstacle } from './find-obstacle';
import { findOwnLinks } from './handler-links';
import { type Subscription, updateHandlerStore, writeHandlerStore } from './handler-store';
import { findCandidates, type HandlerPlan, planHandlers } from './plan-handlers';
import { planInit } from './plan-init';

/** A group's handlers, and what their registration needs. */
export interface MovedGroup extends HandlerPlan {
  readonly group: EffectGroup;
  readonly entries: readonly Entry[];
  /** All that the store subscribes to. An effect that stays classic is among them, to keep its place. */
  readonly subscribed: readonly Subscribed[];
  readonly storeName: string;
  /** Otherwise an earlier run has written and registered the store. */
  readonly isStoreNew: boolean;
  readonly injector: InjectorChoice;
  /** Some of the group's effects stay classic. */
  readonly isMixed: boolean;
  readonly hasOwnLinks: boolean;
  readonly events: readonly LinkedEvent[];
  /** What still dispatches to the Store, and why. */
  readonly viaStore: readonly Skip[];
}

export interface GroupPlan {
  readonly moved?: MovedGroup;
  readonly skips: readonly Skip[];
}

export function planGroup(
  context: Context,
  group: EffectGroup,
  registrations: EffectRegistrations,
): GroupPlan {
  const { index } = context;
  const { owner, effects, unread } = group;
  const stores = findHandlerStores(index, group);
  const storeOf = (effect: Subscribed): HandlerStore | undefined =>
    stores.find((store) => store.itemOf(effect));
  const registered = (effect: Subscribed): ts.Node =>
    storeOf(effect)?.call ?? (ts.isSourceFile(owner) ? effect.call : owner);
  const entriesOf = (effect: Subscribed): Entry[] =>
    registrations.entries.filter(({ registers }) => registers.includes(registered(effect)));
  // A class may have no effect, and be registered for its `ngrxOnInitEffects()`.
  const hasOnlyInit =
    !effects.length &&
    !unread.length &&
    !ts.isSourceFile(owner) &&
    !owner.heritageClauses?.some(({ token }) => token === ts.SyntaxKind.ExtendsKeyword);
  const entries = hasOnlyInit
    ? registrations.entries.filter(({ registers }) => registers.includes(owner))
    : (effects.map(entriesOf).find(({ length }) => length) ?? []);
  const calls = [...new Set(entries.map(({ call }) => call))];

  function whyNotSubscribed(effect: Subscribed): Reason | undefined {
    const own = entriesOf(effect);
    if (!own.length || registrations.isOutOfReach(registered(effect))) return 'effect-not-listed';
    const isApart = own.length !== entries.length || own.some((one) => !entries.includes(one));
    return isApart ? 'effect-listed-apart' : undefined;
  }

  // A record has its own order. That of a class is the order in which its fields are set.
  const lineage = ts.isSourceFile(owner)
    ? []
    : [owner, ...context.families.basesOf(owner)].reverse();
  const rankOf = ({ call }: Subscribed): number =>
    lineage.length
      ? lineage.findIndex((one) => contains(one, call))
      : entries[0].registers.indexOf(call);
  const subscribed = [...effects, ...unread.flatMap(({ effect }) => effect ?? [])]
    .filter((effect) => !whyNotSubscribed(effect))
    .sort((a, b) => rankOf(a) - rankOf(b) || a.call.pos - b.call.pos);
  const existing = subscribed.map(storeOf).find(Boolean);
  const obstacle = findGroupObstacle(context, group, subscribed, existing ? [] : entries);

  const { candidates, skips } = findCandidates(context, group, (candidate) => {
    const { effect } = candidate;
    const reason = whyNotSubscribed(effect) ?? obstacle ?? findObstacle(context, candidate);
    return reason ? { node: effect.call, reason } : undefined;
  });
  if (!candidates.length && !(hasOnlyInit && entries.length && !obstacle)) return { skips };

  // A store that exists has its injector already.
  const injector = existing ? 'beside' : chooseInjector(context, group, calls, stores.length > 0);
  if (typeof injector === 'object') {
    const { reason } = injector;
    return {
      skips: [...skips, ...candidates.map(({ effect }) => ({ node: effect.call, reason }))],
    };
  }

  const exposed = effects.filter((effect) => isExposed(context, group, effect, entries, stores));
  const plan = planHandlers(context, group, candidates, (effect) => exposed.includes(effect));
  const init = ts.isSourceFile(owner) || existing ? undefined : planInit(context, owner);
  const events = [...plan.handlers.flatMap(({ events }) => events), ...(init?.events ?? [])];
  const links = findOwnLinks(index, events, calls, existing?.links);

  const subscriptions = subscribed.map(
    (effect) => plan.handlers.find((one) => one.effect === effect) ?? asClassic(context, effect),
  );
  const store = existing
    ? updateHandlerStore(group, existing, plan.handlers, links)
    : writeHandlerStore(context, group, {
        subscriptions: [...subscriptions, ...(init ? [{ ...init, emitted: init.events }] : [])],
        links,
        injector,
      });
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
      subscribed,
      storeName: store.name,
      isStoreNew: !existing,
      hasOwnLinks: links.length > 0 || !!existing?.links,
      injector,
      isMixed: candidates.length < effects.length + unread.length,
      events,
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

function asClassic({ index }: Context, effect: Subscribed): Subscription {
  if (!effect.dispatches) return { effect, output: 'nothing' };
  const hasGaps =
    !effect.source || findEmissions(index, effect.source, 'stream').some(({ isEmpty }) => isEmpty);
  return { effect, output: 'any actions', hasGaps };
}

/** Whether code other than NgRx's may subscribe to the effect. */
function isExposed(
  context: Context,
  { owner }: EffectGroup,
  { declaration, name }: Effect,
  entries: readonly Entry[],
  stores: readonly HandlerStore[],
): boolean {
  const { checker } = context.index.project;
  const isInStore = (use: ts.Node): boolean => stores.some(({ factory }) => contains(factory, use));
  if (ts.isSourceFile(owner))
    return context
      .usesOf(declaration)
      .some((use) => ts.isCallExpression(use.parent) && !isInStore(use));

  const isUsedInside = findAll(owner, ts.isPropertyAccessExpression).some(
    (access) => access.name.text === name && declarationOf(checker, access) === declaration,
  );
  return (
    isUsedInside ||
    context
      .usesOf(owner)
      .filter((use) => !entries.some(({ item }) => item === use) && !isInStore(use))
      // In the effects' own file, the name is sure to be there.
      .map((use) =>
        use.getSourceFile() === owner.getSourceFile()
          ? ts.findAncestor(use, ({ parent }) => ts.isSourceFile(parent))
          : use.getSourceFile(),
      )
      .some(
        (code) =>
          !!code &&
          code !== owner &&
          (mentionsKey(code, name, 'templateUrl') || hasInTemplate(code, name)),
      )
  );
}

function hasInTemplate(code: ts.Node, name: string): boolean {
  return findAll(code, ts.isPropertyAssignment)
    .filter(isNamed('template'))
    .some(({ initializer }) => wordPattern(name).test(initializer.getText()));
}
