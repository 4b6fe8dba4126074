import ts from 'typescript';
import { calleeOf } from '../../analysis/calls';
import { mentionsKey } from '../../analysis/names';
import { contains, findAll, hasKeyword, isTypeNamed } from '../../analysis/syntax';
import { uniqueBy } from '../../collections';
import type { Edit, Skip } from '../../edits';
import { OF_TYPE } from '../../ngrx/effects/action-streams';
import type { Effect, EffectGroup } from '../../ngrx/effects/effect';
import { findEmissions } from '../../ngrx/effects/find-emissions';
import { findStreamUses } from '../../ngrx/effects/stream-uses';
import type { LinkedEvent } from '../links';
import { shapeOf } from '../links/shapes';
import type { Context } from './context';
import { emitAll, type Emitting } from './emit';
import type { EventFlow } from './follow-events';
import { listen, type Listening } from './listen';
import { reachOf } from './reach';
import { type Listener, readListener } from './read-listener';
import { type ParameterChange, replaceHolders } from './replace-holders';
import { unwrapEffect } from './unwrap-effect';
import { removeType } from './write-operators';

/** A type that says no more than `createEffect` did: `any`, or an Observable of `Action`, `unknown` or `any`. */
function isLoose(type: ts.TypeNode): boolean {
  const [value] = isTypeNamed(type, 'Observable') ? (type.typeArguments ?? []) : [];
  if (!value) return type.kind === ts.SyntaxKind.AnyKeyword;
  if (!isTypeNamed(value, 'Action'))
    return [ts.SyntaxKind.AnyKeyword, ts.SyntaxKind.UnknownKeyword].includes(value.kind);
  return (value.typeArguments ?? []).every(({ kind }) => kind === ts.SyntaxKind.StringKeyword);
}

const typesOf = ({ declaration, source }: Effect): ts.TypeNode[] =>
  [declaration.type, source.type].flatMap((type) => type ?? []);

/** An effect that can move, with the members of its class that it uses. */
export interface Candidate {
  readonly effect: Effect;
  readonly reach: ReadonlySet<ts.Node>;
  readonly listeners: readonly Listener[];
}

export interface Handler extends Candidate, Omit<Emitting, 'edits'> {
  /** Its own values are events now, where they were actions. */
  readonly givesEvents: boolean;
  readonly emitted: readonly LinkedEvent[];
  /** It has neither `toAction` nor `toEvent`. */
  readonly isPlain: boolean;
  /** All that it hears and emits. */
  readonly events: readonly LinkedEvent[];
}

export interface HandlerPlan {
  readonly handlers: readonly Handler[];
  readonly parameters: readonly ParameterChange[];
  readonly edits: readonly Edit[];
}

/** Sorts a group's effects into those that can move and those that cannot. `veto` adds reasons. */
export function findCandidates(
  context: Context,
  { effects, unread }: EffectGroup,
  veto: (candidate: Candidate) => Skip | undefined,
): { candidates: Candidate[]; skips: Skip[] } {
  const { index } = context;
  const { checker } = index.evaluator;
  const skips = [...unread];
  const classicUsers = unread.map(({ node }) => ({
    node,
    reach: reachOf(checker, node) as ReadonlySet<ts.Node>,
  }));
  let candidates: Candidate[] = [];

  function leave({ reach }: Candidate, skip: Skip): void {
    skips.push(skip);
    classicUsers.push({ node: skip.node, reach });
  }

  for (const effect of effects) {
    const reach = reachOf(checker, effect.declaration);
    // If the usual form does not compile, there is one that keeps the types of `ofType`.
    const keepsTypes = !!context.heldBack(effect.source);
    const held = keepsTypes ? context.heldBack(effect.call) : undefined;
    if (held) {
      leave({ effect, reach, listeners: [] }, { node: effect.call, reason: held });
      continue;
    }
    const read = [...reach]
      .flatMap((one) => findStreamUses(index, one))
      .map((use) => readListener(context, use, keepsTypes));
    const candidate = { effect, reach, listeners: read.filter((one) => 'use' in one) };
    const skip =
      read.find((one) => 'reason' in one) ?? findOtherStream(context, candidate) ?? veto(candidate);
    if (skip) leave(candidate, skip);
    else candidates.push(candidate);
  }

  // A member that listens cannot serve both sides.
  const classicUserOf = ({ listeners }: Candidate): ts.Node | undefined =>
    classicUsers.find(({ reach }) =>
      listeners.some(({ use }) => [...reach].some((member) => contains(member, use.node))),
    )?.node;
  for (let tied = candidates.find(classicUserOf); tied; tied = candidates.find(classicUserOf)) {
    candidates = candidates.filter((one) => one !== tied);
    leave(tied, {
      node: tied.effect.call,
      reason: { code: 'effect-shares-stream', cause: classicUserOf(tied) },
    });
  }
  return { candidates, skips };
}

function findOtherStream({ index }: Context, { reach, listeners }: Candidate): Skip | undefined {
  const ofType = [...reach]
    .flatMap((one) => findAll(one, ts.isCallExpression))
    .find((call) => calleeOf(index.evaluator, call) === OF_TYPE);
  return ofType && !listeners.length
    ? {
        node: ofType,
        reason: 'unknown-stream',
      }
    : undefined;
}

/** With `isExposed`, code outside the group may subscribe to the effects, and expects actions. */
export function planHandlers(
  context: Context,
  { owner }: EffectGroup,
  candidates: readonly Candidate[],
  isExposed: (effect: Effect) => boolean,
): HandlerPlan {
  const { index } = context;
  const file = owner.getSourceFile();
  const specs = context.specs.importing(file);
  const listeners = uniqueBy(
    candidates.flatMap(({ listeners }) => listeners),
    ({ use }) => use.node,
  );
  const holders = replaceHolders(
    context,
    owner,
    listeners.map(({ use }) => use),
  );
  const edits: Edit[] = [];
  const unplaced = new Set(holders.edits);
  const listenTo = (listener: Listener, mayEndIn: readonly EventFlow['atEnd'][]): Listening => {
    const listening = listen(context, listener, holders.textFor(listener.use), mayEndIn);
    edits.push(...listening.outerEdits);
    return listening;
  };

  const isTested = ({ name }: Effect): boolean => specs.some((spec) => mentionsKey(spec, name));
  const emittings = emitAll(
    context,
    candidates.map(({ effect }) => ({
      emissions: effect.dispatches ? findEmissions(index, effect.source, 'stream') : [],
      // A spec has no plain way to pipe a handler that may be `false`.
      maySwap:
        !isExposed(effect) &&
        typesOf(effect).every(isLoose) &&
        !(effect.isOptional && isTested(effect)),
    })),
    file,
    specs,
  );

  const handlers = candidates.map((candidate, i): Handler => {
    const { effect } = candidate;
    const { declaration, source, dispatches } = effect;
    const types = typesOf(effect);
    const emitting: Emitting = dispatches
      ? emittings[i]
      : { output: 'nothing', events: [], edits: [] };

    const own = candidate.listeners.filter(({ use }) => contains(source, use.node));
    const isUnseen = !isExposed(effect) && !dispatches && !types.length;
    // A spec can turn events back into the actions that it expects, but only where they come alone.
    const mayEndIn: EventFlow['atEnd'][] = !isTested(effect)
      ? ['events', 'mixed']
      : effect.isOptional
        ? []
        : ['events'];
    const listenings = own.map((one) => listenTo(one, isUnseen ? mayEndIn : []));

    // `Observable<Action>` would mislead, and `Observable<unknown>` could not be turned into events.
    const dropsTypes =
      dispatches &&
      types.every(isLoose) &&
      (emitting.output === 'events' ||
        types.some((type) => hasKeyword(type, ts.SyntaxKind.UnknownKeyword)));
    const inner = [...unplaced].filter((edit) => liesIn(source, edit));
    inner.forEach((edit) => unplaced.delete(edit));
    if (dropsTypes && declaration.type) edits.push(removeType(declaration.type));
    if (dropsTypes && source.type && effect.isFunctional) inner.push(removeType(source.type));
    edits.push(
      ...unwrapEffect(effect, [
        ...inner,
        ...listenings.flatMap(({ edits }) => edits),
        ...emitting.edits.filter((edit) => liesIn(source, edit)),
      ]),
      ...emitting.edits.filter((edit) => !liesIn(source, edit)),
    );

    return {
      ...candidate,
      ...emitting,
      givesEvents:
        (emitting.edits.length > 0 && shapeOf(emitting.events) !== 'same') ||
        listenings.some(({ passesOn }) => passesOn === 'events'),
      emitted: emitting.events,
      isPlain:
        ['events', 'nothing'].includes(emitting.output) &&
        own.length === candidate.listeners.length &&
        listenings.every(({ passesOn }) => passesOn !== 'actions'),
      events: [...candidate.listeners.flatMap(({ events }) => events.flat()), ...emitting.events],
    };
  });

  const inHelpers = listeners.filter(
    ({ use }) => !candidates.some(({ effect }) => contains(effect.source, use.node)),
  );
  for (const listener of inHelpers) edits.push(...listenTo(listener, []).edits);
  return { handlers, parameters: holders.parameters, edits: [...edits, ...unplaced] };
}

const liesIn = (node: ts.Node, edit: Edit): boolean =>
  'node' in edit
    ? contains(node, edit.node)
    : 'start' in edit &&
      edit.file === node.getSourceFile().fileName &&
      node.pos <= edit.start &&
      edit.end <= node.end;
