import ts from 'typescript';
import { findAll } from '../../../evaluation/syntax';
import { type Note, review } from '../account';
import type { Context } from './context';
import type { Handler } from './plan-handlers';

const READS = /^(select|selectSignal|concatLatestFrom|withLatestFrom)$/;

/**
 * An effect runs right after its action's reducers. A handler runs after the messages that were
 * queued by then, so the two differ only for an action that is dispatched while the Store is busy.
 */
export function reviewTiming({ apps }: Context, handlers: readonly Handler[]): Note[] {
  const mayBeQueued = new Set(
    apps.flatMap(({ facts }) =>
      [
        ...facts.handlers.flatMap(({ produced }) => produced),
        ...facts.storeDispatches.filter(({ node }) => isInCallback(node)),
      ].map(({ type }) => type),
    ),
  );
  for (const app of apps)
    app.facts.creations
      .filter(({ node }) => isInCallback(node))
      .forEach(({ type }) => mayBeQueued.add(type));

  return handlers.flatMap(({ reach, listeners }) => {
    const read = [...reach]
      .flatMap((member) => findAll(member, ts.isCallExpression))
      .find(({ expression }) => READS.test(expression.getText().replace(/[^]*\./, '')));
    const isAtRisk = listeners.some(({ events }) =>
      events.flat().some(({ type }) => mayBeQueued.has(type)),
    );
    return read && isAtRisk
      ? review(
          read,
          'A handler runs after the messages that were queued with its own, so this may read newer state than the effect did. If that matters, take the value from the payload.',
        )
      : [];
  });
}

function isInCallback(node: ts.Node): boolean {
  const callback = ts.findAncestor(node, ts.isFunctionLike);
  return !!callback && (ts.isArrowFunction(callback) || ts.isFunctionExpression(callback));
}
