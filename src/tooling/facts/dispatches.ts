import ts from 'typescript';
import { symbolOf } from '../evaluation/resolve-symbol';
import { flatten, membersOf, type Value } from '../evaluation/values';
import { bridgeApi } from './bridge-facts';
import type { CodeIndex, Gap, Site } from './code-index';
import type { Mention } from './mentions';
import { type MessageUse, resolveMessages, toMessageUse } from './messages';
import { valueEmittedTo } from './pipes';

const DISPATCH = [
  '@ngrx/store:Store#.dispatch',
  '@ngrx/store:Store#.next',
  '@ngrx/store:ActionsSubject#.next',
];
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

export function findStoreDispatches(index: CodeIndex): { result: Dispatch[]; gaps: Gap[] } {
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
  return index.withGaps(() =>
    sites.flatMap((site) =>
      messagesOf(site).flatMap((message) =>
        resolveMessages(index, [message], () => site.origin).map((use) => ({
          ...use,
          node: site.origin,
          madeAt: message.node,
        })),
      ),
    ),
  );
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
