import ts from 'typescript';
import type { CodeIndex, Site } from '../../analysis/code-index';
import { symbolOf } from '../../analysis/declarations';
import type { Mention } from '../../analysis/mentions';
import { isObserver, valueEmittedTo } from '../../analysis/pipes';
import { contains } from '../../analysis/syntax';
import { flatten, membersOf, unknown, type Value } from '../../analysis/values/values';
import type { Gap } from '../../program/location';
import { type MessageUse, resolveMessages, toMessageUse } from '../actions/messages';
import { bridgeApi } from '../bridge-facts';
import { findEffectSites } from '../effects/effect';
import type { Handler } from '../effects/handlers';
import type { ServiceUses } from './service-uses';
import { STORE_DISPATCH } from './store-call';

const DISPATCH = [STORE_DISPATCH, '@ngrx/store:Store#.next', '@ngrx/store:ActionsSubject#.next'];
/** These take creators only to know their types. */
const NAMING = [
  '@ngrx/store:on',
  '@ngrx/store:union',
  '@ngrx/effects:ofType',
  '@ngrx/signals/events:on',
  '@ngrx/signals/events:Events#.on',
  '@ngrx/signals/events:ReducerEvents#.on',
  ...[
    'bridgeActions',
    'bridgeEvents',
    'actionToEvent',
    'eventToAction',
    'provideStoreEventsBridge',
    'provideBridgeLinks',
    'withBridgeLinks',
  ].map(bridgeApi),
];
const MAX_NESTING = 3;

export interface Dispatch extends MessageUse {
  readonly node: ts.Node;
  /** For `Store.dispatch`, the expression that makes the message. */
  readonly madeAt?: ts.Node;
}

export function findStoreDispatches(
  index: CodeIndex,
  { uses }: ServiceUses,
): { result: Dispatch[]; gaps: Gap[] } {
  const { evaluator } = index;

  function messagesOf({ node, scope, origin, args }: Site): Value[] {
    const [argument] = node.arguments;
    const declaration =
      argument &&
      ts.isIdentifier(argument) &&
      symbolOf(evaluator.checker, argument)?.valueDeclaration;
    const emitted =
      declaration && ts.isParameter(declaration)
        ? valueEmittedTo(evaluator, declaration.parent, scope)
        : undefined;
    // The Store also takes a function that returns the action.
    return (emitted ? [emitted] : args.slice(0, 1))
      .flatMap((arg) => flatten(arg.kind === 'function' ? evaluator.call(arg, [], origin) : arg))
      .filter(({ kind }) => kind !== 'absent');
  }

  const sites = index.nearestSites(DISPATCH, (site) =>
    messagesOf(site).every((message) => toMessageUse(index, message)),
  );
  const observers = uses
    .filter(({ service, node }) => DISPATCH.includes(`${service}#.next`) && isObserver(node))
    .map(({ node }) => ({
      origin: node.parent,
      messages: flatten(valueEmittedTo(evaluator, node, evaluator.topScope) ?? unknown(node)),
    }));

  return index.withGaps(() =>
    [...sites.map((site) => ({ ...site, messages: messagesOf(site) })), ...observers].flatMap(
      ({ origin, messages }) =>
        messages.flatMap((message) =>
          resolveMessages(index, [message], () => origin).map((use) => ({
            ...use,
            node: origin,
            madeAt: message.node,
          })),
        ),
    ),
  );
}

/** The effects that dispatch, although no action is made in them. */
export function findEffectsOfUnknownOutput(
  index: CodeIndex,
  handlers: readonly Handler[],
  creations: readonly Dispatch[],
): Gap[] {
  const makers = new Set(
    handlers.filter(({ produced }) => produced.length).map(({ node }) => node),
  );
  return index.withGaps(() =>
    findEffectSites(index)
      .filter(({ origin, dispatches }) => !makers.has(origin) && dispatches !== false)
      .filter(({ origin }) => !creations.some(({ node }) => contains(origin, node)))
      .forEach(({ origin }) => index.reportGap(origin, 'unknown-effect-output')),
  ).gaps;
}

/**
 * Each place that makes a message or passes its creator on, alone or in a group. A class or a plain
 * object counts only if its type is among `knownTypes`.
 */
export function findCreations(
  index: CodeIndex,
  mentions: readonly Mention[],
  knownTypes: ReadonlySet<string>,
): Dispatch[] {
  const naming = new Set<ts.Node>(
    index
      .calls(...NAMING)
      .flatMap((call) => call.arguments.filter((arg) => !ts.isFunctionLike(arg))),
  );
  const usesByValue = new Map<Value, MessageUse[]>();

  function usesIn(value: Value, depth = 0): MessageUse[] {
    let uses = usesByValue.get(value);
    if (!uses) {
      uses = flatten(value).flatMap((part) => {
        const use = ['creator', 'message', 'class', 'instance', 'object'].includes(part.kind)
          ? toMessageUse(index, part)
          : undefined;
        if (use && (use.creator || knownTypes.has(use.type))) return use;
        return part.kind === 'object' && depth < MAX_NESTING
          ? membersOf(part).flatMap(([, member]) => usesIn(member, depth + 1))
          : [];
      });
      usesByValue.set(value, uses);
    }
    return uses;
  }

  const isNaming = (node: ts.Node): boolean =>
    ts.isExpressionWithTypeArguments(node.parent) ||
    !!ts.findAncestor(node, (ancestor) =>
      ts.isFunctionLike(ancestor) ? 'quit' : naming.has(ancestor),
    );
  return mentions.flatMap(({ node, value }) => {
    const uses = usesIn(value);
    return uses.length && !isNaming(node) ? uses.map((use) => ({ ...use, node })) : [];
  });
}
