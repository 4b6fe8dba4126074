import ts from 'typescript';
import type { MethodCall } from '../../analysis/calls';
import { memoize } from '../../collections';
import { type Edit, insert, replace, type Skip } from '../../edits';
import type { Slice } from '../../ngrx/slices';
import { findCreationsOf } from '../../ngrx/store-calls/dispatched-actions';
import { fromBridge } from '../bridge';
import { canSwap, swapCreator } from '../effects/swap-creator';
import type { LinkedEvent, Linker } from '../links';
import { findRegistrars } from '../links/register-links';
import { shapeOf, writeConversion } from '../links/shapes';
import type { Change, Context, Token } from './change';
import { runsAfter } from './start-up';
import { findTranslator } from './translators';
import { findShapeOfAnyAction, findStoreHearer, writeDispatchEffect } from './unknown-dispatch';

export const DISPATCHER: Token = { name: 'Dispatcher', from: '@ngrx/signals/events' };

export interface DispatchChange extends Change {
  readonly events: readonly LinkedEvent[];
  /** Whether the code now names the events, rather than converting its actions. */
  readonly namesEvents: boolean;
}

type EventFor = (type: string, caller: ts.Node) => ReturnType<Linker['eventFor']>;

/** An event without its link is lost, so one that may come before its feature is linked at the root. */
export function findEvents(context: Context, linker: Linker): EventFor {
  const { index, apps } = context;
  const moved = apps.flatMap(({ slices }) => slices).filter(({ status }) => status === 'moved');
  const loadingOf = memoize((slice: Slice) => {
    const registrars = findRegistrars(index, apps, slice);
    return registrars.length ? runsAfter(context, registrars) : (): boolean => true;
  });

  return (type, caller) => {
    const slice =
      context.slice ??
      moved.find(({ reduced }) => reduced.has(type)) ??
      moved.find(({ key }) => apps.some(({ ownerOf }) => ownerOf(caller) === key));
    const atRoot = !!slice && !loadingOf(slice)(caller);
    return linker.eventFor(type, caller.getSourceFile(), { slice, atRoot });
  };
}

function convert(action: ts.Expression, events: readonly LinkedEvent[]): Edit[] | undefined {
  const shape = shapeOf(events);
  if (shape === 'mixed')
    return ts.isIdentifier(action)
      ? [replace(action, writeConversion('toEvent', action.text, events))]
      : undefined;
  return wrap(action, shape);
}

function wrap(action: ts.Expression, shape: LinkedEvent['shape']): Edit[] {
  const file = action.getSourceFile();
  return shape === 'same'
    ? []
    : [insert(file, action.getStart(), `${fromBridge('toEvent')}(`), insert(file, action.end, ')')];
}

/** Once nothing hears the Store, an action need not be known: all that hears it is linked. */
function rewriteUnknownDispatch(context: Context, node: MethodCall): DispatchChange | Skip {
  const skip: Skip = { node, reason: 'dispatch-of-unknown-action' };
  const cause = findStoreHearer(context);
  if (cause) return { node, reason: { code: 'dispatch-of-unknown-action', cause } };
  const [action] = node.arguments;
  const shape = action && !ts.isSpreadElement(action) && findShapeOfAnyAction(context, node);
  if (!shape) return skip;

  const store = node.expression.expression;
  const change = { node, store, token: DISPATCHER, events: [], namesEvents: false };
  const type = context.checker.getTypeAtLocation(action);
  if (!type.getCallSignatures().length)
    return {
      ...change,
      edits: (dispatcher) => [replace(store, dispatcher), ...wrap(action, shape)],
    };

  const toEvent = (text: string): string =>
    shape === 'same' ? text : `${fromBridge('toEvent')}(${text})`;
  const edits = (dispatcher: string): Edit[] =>
    writeDispatchEffect(node, dispatcher, toEvent) ?? [];
  return edits('').length ? { ...change, edits } : skip;
}

export function rewriteDispatch(
  context: Context,
  node: MethodCall,
  eventFor: EventFor,
): DispatchChange | Skip {
  const { evaluator } = context.index;
  const [action] = node.arguments;
  const creations = node.arguments.length === 1 ? findCreationsOf(evaluator, action) : undefined;
  if (!creations?.every(({ creator }) => creator.type && creator.side === 'action'))
    return rewriteUnknownDispatch(context, node);

  const events: LinkedEvent[] = [];
  for (const { creator } of creations) {
    const translator = findTranslator(context, creator.type as string);
    if (translator)
      return {
        node,
        reason: { code: 'dispatch-is-translated', cause: translator.node },
      };
    const event = eventFor(creator.type as string, node);
    if ('reason' in event) return { node, reason: event.reason };
    events.push(event);
  }
  const namesEvents = creations.every(
    ({ creator, privateCall }, i) => privateCall && canSwap(evaluator, creator, events[i]),
  );
  const toEvents = namesEvents
    ? creations.flatMap(({ privateCall }, i) =>
        swapCreator(privateCall as ts.CallExpression, events[i]),
      )
    : convert(action, events);
  if (!toEvents) return { node, reason: 'dispatch-mixes-shapes' };
  const store = node.expression.expression;
  return {
    node,
    store,
    token: DISPATCHER,
    events,
    namesEvents,
    edits: (dispatcher) => [replace(store, dispatcher), ...toEvents],
  };
}
