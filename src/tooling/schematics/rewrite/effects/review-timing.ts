import ts from 'typescript';
import { contains, findAll, returnedExpressions } from '../../../evaluation/syntax';
import type { Handler as Listener } from '../../../facts/handlers';
import { type Note, review } from '../account';
import { isHolder, tokenOf } from './action-streams';
import type { Context } from './context';
import { findEmissions } from './find-emissions';
import { FLATTENING, WAITING } from './operators';
import type { MovedGroup } from './plan-group';
import type { Handler } from './plan-handlers';
import type { Entry } from './registrations';
import { declarationOf, isInlineFunction, isNamed, isPipe, rxjsCalleeOf } from './syntax';

const READS = /^(select|selectSignal|concatLatestFrom|withLatestFrom)$/;
const INITIALIZER = /provideEnvironmentInitializer|ENVIRONMENT_INITIALIZER/;

/** The places where a handler may see something else than its effect did. */
export function reviewTiming(
  context: Context,
  groups: readonly MovedGroup[],
  entries: readonly Entry[],
): Note[] {
  const handlers = groups.flatMap(({ handlers }) => handlers);
  const effects = context.apps
    .flatMap(({ facts }) => facts.handlers)
    .filter(({ kind }) => kind === 'effect');
  const classic = effects.filter(
    ({ node }) => !handlers.some(({ effect }) => effect.call === node),
  );

  return [
    ...reviewLateReads(context, handlers, classic),
    ...reviewEarlyState(context, handlers, effects),
    ...reviewOrder(context, handlers, classic),
    ...reviewStart(context, groups, entries, effects),
    ...reviewInitializers(groups),
  ];
}

/**
 * An effect runs right after its action's reducers. A handler runs after the messages that were
 * queued by then, so the two differ only for an action that is dispatched while the Store is busy.
 */
function reviewLateReads(
  context: Context,
  handlers: readonly Handler[],
  classic: readonly Listener[],
): Note[] {
  const { apps } = context;
  const viaStore = apps
    .flatMap(({ facts }) => facts.handlers)
    .filter(({ node }) => handlers.some(({ effect, reason }) => reason && effect.call === node));
  const queued = [
    ...[...classic, ...viaStore]
      .filter(({ node }) => answersAtOnce(context, node))
      .flatMap(({ produced }) => produced),
    ...apps.flatMap(({ facts }) => facts.storeDispatches).filter(({ node }) => isInReaction(node)),
  ];

  return handlers.flatMap((handler) => {
    const read = [...handler.reach]
      .flatMap((member) => findAll(member, ts.isCallExpression))
      .find(({ expression }) => READS.test(expression.getText().replace(/[^]*\./, '')));
    return read && hearsAny(handler, queued)
      ? review(
          read,
          'A handler runs after the messages that were queued with its own, so this may read newer state than the effect did. If that matters, take the value from the payload.',
        )
      : [];
  });
}

/** An event changes a SignalStore at once, where an action waits for the Store's queue. */
function reviewEarlyState(
  context: Context,
  handlers: readonly Handler[],
  effects: readonly Listener[],
): Note[] {
  const answering = handlers.filter(
    ({ effect, reason }) => effect.dispatches && !reason && answersAtOnce(context, effect.call),
  );
  return effects.flatMap(({ node, matched }) => {
    const isNear = answering.some(
      ({ effect, events }) =>
        effect.call !== node && events.some(({ type }) => matched.some((one) => one.type === type)),
    );
    const read = isNear && findSignalStoreUse(context, node);
    return read
      ? review(
          read,
          'A handler now answers with events, which change a SignalStore at once, so this may read newer state than it did. If that matters, take the value from the payload.',
        )
      : [];
  });
}

/** Classic effects get a message before all handlers, wherever they are registered. */
function reviewOrder(
  context: Context,
  handlers: readonly Handler[],
  classic: readonly Listener[],
): Note[] {
  const rivals = classic
    .filter(({ node, produced }) => produced.length && answersAtOnce(context, node))
    .flatMap(({ matched }) => matched);
  return handlers
    .filter((handler) => handler.effect.dispatches && hearsAny(handler, rivals))
    .filter(({ effect }) => answersAtOnce(context, effect.call))
    .map(({ effect }) =>
      review(
        effect.call,
        "A classic effect answers the same action, and now does so before this handler. If the answers' order matters, move that effect too.",
      ),
    );
}

/** NgRx dispatches what a class emits as it starts before it starts the effects listed later. */
function reviewStart(
  context: Context,
  groups: readonly MovedGroup[],
  entries: readonly Entry[],
  effects: readonly Listener[],
): Note[] {
  const isMoved = (entry: Entry): boolean => groups.some((moved) => moved.entries.includes(entry));

  return entries.flatMap((entry, i) => {
    const init = entry.registers
      .filter(ts.isClassDeclaration)
      .flatMap(({ members }) => members.filter(ts.isMethodDeclaration))
      .find(isNamed('ngrxOnInitEffects'));
    const types = [
      ...(init ? findEmissions(context.index, init, 'action').map(({ message }) => message) : []),
      ...effects
        .filter(({ matched, byShape }) => !matched.length && !byShape.length)
        .filter(({ node }) => entry.registers.some((one) => contains(one, node)))
        .filter(({ node }) => answersAtOnce(context, node) && startsAtOnce(node))
        .flatMap(({ produced }) => produced),
    ].map((message) => message?.type);
    if (!types.length) return [];

    const later = entries
      .slice(i + 1)
      .filter((other) => other.call.getSourceFile() === entry.call.getSourceFile())
      .filter((other) => isMoved(entry) || isMoved(other))
      .flatMap(({ registers }) => registers);
    return effects
      .filter(({ node }) => later.some((one) => contains(one, node)))
      .filter(({ matched }) => matched.some(({ type }) => types.includes(type)))
      .map(({ node }) =>
        review(
          node,
          'This started too late for an action that earlier effects dispatch as they start, and now hears it. Check that it should.',
        ),
      );
  });
}

/** Eager stores are created before an injector's initializers, and effects among them. */
function reviewInitializers(groups: readonly MovedGroup[]): Note[] {
  const calls = groups
    .filter(({ isStoreNew }) => isStoreNew)
    .flatMap(({ entries }) => entries.map(({ call }) => call));
  return [...new Set(calls)]
    .flatMap(({ parent, pos }) =>
      ts.isArrayLiteralExpression(parent) ? parent.elements.filter(({ end }) => end <= pos) : [],
    )
    .filter((provider) => INITIALIZER.test(provider.getText()))
    .map((provider) =>
      review(
        provider,
        'Handlers start before this initializer, and their effects started after it. Check that they do not need its work as they start.',
      ),
    );
}

/** The sources that emit as they are subscribed. */
const startsAtOnce = (effect: ts.Node): boolean =>
  /\b(of|from|defer|startWith|select)\(/.test(effect.getText());

function hearsAny({ listeners }: Handler, messages: readonly { type: string }[]): boolean {
  return listeners.some(({ events }) =>
    events.flat().some((event) => messages.some(({ type }) => type === event.type)),
  );
}

/** Whether the effect may emit before its action's turn has ended. A service is taken to answer later. */
function answersAtOnce({ index: { evaluator } }: Context, effect: ts.Node): boolean {
  function isAtOnce(stream: ts.Node): boolean {
    if (isInlineFunction(stream)) return returnedExpressions(stream).some(isAtOnce);
    if (ts.isParenthesizedExpression(stream)) return isAtOnce(stream.expression);
    if (ts.isConditionalExpression(stream))
      return [stream.whenTrue, stream.whenFalse].some(isAtOnce);
    if (isPipe(stream))
      return isAtOnce(stream.expression.expression) && stream.arguments.every(isPrompt);
    if (!ts.isCallExpression(stream)) return !/^empty$/i.test(stream.getText());

    const { expression } = stream;
    const isServiceCall =
      ts.isPropertyAccessExpression(expression) &&
      !/^(select|map|flatMap|filter)$/.test(expression.name.text) &&
      expression.expression.kind !== ts.SyntaxKind.ThisKeyword;
    return !isServiceCall && !WAITING.includes(rxjsCalleeOf(evaluator, stream));
  }

  function isPrompt(step: ts.Expression): boolean {
    const name = rxjsCalleeOf(evaluator, step);
    return FLATTENING.includes(name)
      ? isAtOnce((step as ts.CallExpression).arguments[0])
      : !WAITING.includes(name);
  }
  return !ts.isCallExpression(effect) || isAtOnce(effect.arguments[0] ?? effect);
}

/** Code that a message or a change of state may have set off. */
function isInReaction(node: ts.Node): boolean {
  const owner = ts.findAncestor(node, ts.isClassLike);
  const callback = ts.findAncestor(node, ts.isFunctionLike);
  return !!owner?.getText().includes('createEffect(') || (!!callback && isInlineFunction(callback));
}

function findSignalStoreUse(
  { index: { evaluator } }: Context,
  effect: ts.Node,
): ts.Node | undefined {
  return findAll(effect, ts.isPropertyAccessExpression).find(({ expression }) => {
    const holder = declarationOf(evaluator.checker, expression);
    const token = holder && isHolder(holder) ? tokenOf(evaluator, holder) : undefined;
    const store = token && declarationOf(evaluator.checker, token);
    return !!store && /\bsignalStore\(/.test(store.getText());
  });
}
