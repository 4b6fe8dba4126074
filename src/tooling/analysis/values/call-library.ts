import ts from 'typescript';
import type { Evaluator } from './evaluator';
import { inject } from './injection';
import { keysOf } from './iteration';
import {
  apiOf,
  type Creator,
  either,
  flatten,
  listOf,
  type Mark,
  membersOf,
  optionsOf,
  textOf,
  unknown,
  type Value,
} from './values';

/** The result of a library function whose meaning the planner knows. */
export function callLibrary(
  evaluator: Evaluator,
  callee: Value,
  args: readonly Value[],
  node: ts.Node,
): Value | undefined {
  const [first = unknown(node), second] = args;

  if (callee.kind === 'member' && callee.of.kind === 'array') {
    const { items } = callee.of;
    if (callee.name === 'concat') return listOf(node, [...items, ...args.flatMap(flatten)]);
    if (callee.name === 'map')
      return {
        kind: 'array',
        node,
        items: items.map((item) => evaluator.call(first, [item], node)),
      };
  }

  switch (apiOf(callee)) {
    case 'global:Set':
    case 'global:Object.freeze':
      return first;
    case 'global:Object.values':
      if (first.kind !== 'object' || first.hasMore) return unknown(node);
      return { kind: 'array', node, items: membersOf(first).map(([, member]) => member) };
    case 'global:Object.keys':
      return keysOf(first, node);
    case 'global:Object.entries': {
      if (first.kind !== 'object' || first.hasMore) return unknown(node);
      const items = membersOf(first).map(([text, member]): Value => ({
        kind: 'array',
        node,
        items: [{ kind: 'string', node, text }, member],
      }));
      return { kind: 'array', node, items };
    }
    case '@angular/core:inject':
      return inject(evaluator, first, node);
    case '@ngrx/store:createAction':
      return { kind: 'creator', node, side: 'action', type: textOf(first) };
    case '@ngrx/signals/events:event':
      return { kind: 'creator', node, side: 'event', type: textOf(first) };
    case '@ngrx/store:createActionGroup':
      return createGroup(evaluator, first, 'action', node);
    case '@ngrx/signals/events:eventGroup':
      return createGroup(evaluator, first, 'event', node);
    case 'ngrx-store-events-bridge:bridgeActions':
    case 'ngrx-store-events-bridge:bridgeEvents': {
      const marker = apiOf(callee)?.split(':')[1] as Mark['marker'];
      const direction = (second && textOf(evaluator.member(second, 'direction'))) ?? 'both';
      return markCreators(first, { marker, direction, node });
    }
    case 'ngrx-store-events-bridge:toAction':
    case 'ngrx-store-events-bridge/signals:toAction':
      return toSide(first, 'action', node);
    case 'ngrx-store-events-bridge:toEvent':
      return toSide(first, 'event', node);
    default:
      return undefined;
  }
}

function toSide(messages: Value, side: Creator['side'], node: ts.Node): Value {
  const converted = optionsOf(messages).map((message): Value =>
    message.kind === 'message'
      ? { kind: 'message', node, creator: { ...message.creator, side } }
      : message,
  );
  return either(node, converted);
}

function createGroup(
  evaluator: Evaluator,
  config: Value,
  side: Creator['side'],
  node: ts.Node,
): Value {
  const source = textOf(evaluator.member(config, 'source'));
  const events = evaluator.member(config, 'events');
  if (events.kind !== 'object') return unknown(node);

  const properties = ts.isObjectLiteralExpression(events.node) ? events.node.properties : [];
  const members = [...events.members.keys()].map((name): [string, () => Value] => {
    const declaration = properties.find(
      (property) => property.name && 'text' in property.name && property.name.text === name,
    );
    const creator: Creator = {
      kind: 'creator',
      node: declaration ?? node,
      side,
      type: source === undefined ? undefined : `[${source}] ${name}`,
    };
    return [side === 'action' ? toActionName(name) : name, () => creator];
  });
  return { kind: 'object', node, members: new Map(members), hasMore: events.hasMore };
}

/** As `createActionGroup` does: "Load Books" becomes `loadBooks`. */
function toActionName(eventName: string): string {
  const words = eventName.trim().split(' ');
  return words
    .map(
      (word, i) =>
        (i ? word.charAt(0).toUpperCase() : word.charAt(0).toLowerCase()) + word.slice(1),
    )
    .join('');
}

function markCreators(source: Value, mark: Mark): Value {
  // The type of a library's action is not known, so its name stands in for it.
  if (source.kind === 'api' && source.name.startsWith('@ngrx/'))
    return { kind: 'creator', node: source.node, side: 'event', type: source.name, mark };
  if (source.kind === 'creator') return { ...source, side: 'event', mark };
  if (source.kind !== 'object') return unknown(mark.node);

  const members = membersOf(source)
    .filter(([, member]) => member.kind !== 'object')
    .map(([name, member]) => [name, markCreators(member, mark)] as const)
    .filter(([, member]) => member.kind === 'creator');
  return {
    kind: 'object',
    node: mark.node,
    members: new Map(members.map(([name, member]) => [name, () => member])),
    hasMore: source.hasMore,
  };
}
