import type ts from 'typescript';
import { calleeOf, isPipe } from '../../analysis/calls';
import type { CodeIndex } from '../../analysis/code-index';
import { isObserver } from '../../analysis/pipes';
import { enclosingName, methodCallOn } from '../../analysis/syntax';
import type { Gap } from '../../program/location';
import { resolveArguments } from '../actions/messages';
import type { ServiceUses } from '../store-calls/service-uses';
import { ACTION_STREAMS, isForToken, OF_TYPE, readActionStream } from './action-streams';
import { findEffectSites } from './effect';
import { type Behaviour, EVENT_STREAMS, readCode, readEventHandler } from './read-behaviour';

/** Code that reacts to messages, other than a classic reducer. */
export interface Handler extends Behaviour {
  readonly kind: 'effect' | 'listener' | 'event reducer' | 'event handler';
  readonly name: string;
  readonly node: ts.Node;
  /** What could not be resolved, so that `matched` may be incomplete. */
  readonly gaps: readonly Gap[];
}

export const isClassic = ({ kind }: Handler): boolean => kind === 'effect' || kind === 'listener';

/** Whether the operator stands in a pipe on `events.on()`. */
function filtersEvents({ evaluator }: CodeIndex, { parent }: ts.Node): boolean {
  return (
    isPipe(parent) &&
    EVENT_STREAMS.includes(calleeOf(evaluator, parent.expression.expression) ?? '')
  );
}

export function findHandlers(index: CodeIndex, { uses }: ServiceUses): Handler[] {
  /** The `ofType` calls and action streams that an effect has accounted for. */
  const inEffects = new Set<ts.Node>();

  function toHandler(
    kind: Handler['kind'],
    node: ts.Node,
    read: () => Partial<Behaviour>,
  ): Handler {
    const { result, gaps } = index.withGaps(() => index.attempt(node, read, {}));
    const nothing = { matched: [], produced: [], keys: [], byShape: [], calls: [] };
    return { kind, name: enclosingName(node), node, gaps, ...nothing, ...result };
  }

  const effects = findEffectSites(index).map(({ origin, source }) =>
    toHandler('effect', origin, () => {
      if (source?.kind !== 'function') index.reportGap(origin, 'unknown-effect');
      return readCode(index, source, inEffects);
    }),
  );
  const byType = index
    .sites(OF_TYPE)
    .filter(({ node }) => !inEffects.has(node) && !filtersEvents(index, node))
    .map(({ node, scope, origin }) =>
      toHandler('listener', origin, () => ({
        matched: resolveArguments(index, node.arguments, scope),
      })),
    );
  const others = uses
    .filter(({ service }) => ACTION_STREAMS.includes(service))
    .filter(({ node }) => !inEffects.has(node) && methodCallOn(node)?.name !== 'next')
    .filter(({ node }) => !isForToken(node) && !isObserver(node))
    .map(({ node }) => toHandler('listener', node, () => readActionStream(index, node)))
    .filter(({ matched, byShape, gaps }) => matched.length || byShape.length || gaps.length);
  const cases = index.sites('@ngrx/signals/events:on').map(({ node, scope, origin }) =>
    toHandler('event reducer', origin, () => ({
      matched: resolveArguments(index, node.arguments.slice(0, -1), scope),
      byShape: node.arguments.length === 1 ? [node] : [],
    })),
  );
  const eventHandlers = index.sites(...EVENT_STREAMS).map(({ node, scope, origin }) =>
    toHandler('event handler', origin, () => {
      const matched = resolveArguments(index, node.arguments, scope);
      const { produced, calls } = readEventHandler(index, node, scope);
      return { matched, produced, calls, byShape: node.arguments.length ? [] : [node] };
    }),
  );

  return [...effects, ...byType, ...others, ...cases, ...eventHandlers];
}
