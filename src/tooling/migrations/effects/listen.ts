import ts from 'typescript';
import { calleeOf, type Pipe, pipeOn } from '../../analysis/calls';
import { isCertain } from '../../analysis/possible-values';
import type { Creator } from '../../analysis/values/values';
import {
  commentsOf,
  type Edit,
  imported,
  remove,
  replace,
  replaceRange,
  type Skip,
  textWith,
} from '../../edits';
import { readCreator } from '../../ngrx/actions/action-creator';
import { toMessageUse } from '../../ngrx/actions/messages';
import { OF_TYPE } from '../../ngrx/effects/action-streams';
import type { StreamUse } from '../../ngrx/effects/stream-uses';
import type { LinkedEvent } from '../links';
import { type Context, eventFor } from './context';
import { type EventFlow, followEvents } from './follow-events';
import { mayBeTranslation } from './may-be-translation';
import { sharePredicate } from './share-predicate';
import { operator, removeIfOnlyUse, reshape } from './write-operators';

/** An `actions$.pipe(ofType(…), …)` that can listen to events instead. */
export interface Listener {
  readonly use: StreamUse;
  readonly pipe: Pipe;
  readonly ofType: ts.CallExpression;
  /** The events for each argument of `ofType`. */
  readonly events: readonly (readonly LinkedEvent[])[];
  /** Each of them is sure to have a payload, and that holds the props as the app wrote them. */
  readonly havePayloads: boolean;
  /** The later steps get the very type that `ofType` gave them. */
  readonly keepsTypes: boolean;
}

export interface Listening {
  readonly edits: readonly Edit[];
  /** The edits that lie outside the pipe. */
  readonly outerEdits: readonly Edit[];
  /** What the pipe's values are, as far as they reach its effect's end. */
  readonly passesOn: 'events' | 'nothing' | 'actions';
}

export function readListener(
  context: Context,
  use: StreamUse,
  keepsTypes: boolean,
): Listener | Skip {
  const { index } = context;
  const { evaluator } = index;
  const pipe = pipeOn(use.node);
  const ofType = pipe?.arguments[0];
  if (!pipe || !ofType || !ts.isCallExpression(ofType) || calleeOf(evaluator, ofType) !== OF_TYPE)
    return {
      node: use.node,
      reason: 'no-of-type',
    };

  const events: LinkedEvent[][] = [];
  let havePayloads = true;
  for (const argument of ofType.arguments) {
    const own: LinkedEvent[] = [];
    for (const value of evaluator.evaluateList([argument])) {
      const message = isCertain(evaluator, argument) ? toMessageUse(index, value) : undefined;
      const event: ReturnType<typeof eventFor> = message
        ? eventFor(context, message, pipe.getSourceFile())
        : { reason: 'of-type-unknown' };
      if ('reason' in event) return { node: argument, reason: event.reason };
      if (mayBeTranslation(context.apps, event.type))
        return {
          node: argument,
          reason: 'of-type-translated',
        };
      own.push(event);
      const creator = message?.creator ?? findCreator(context, event.type);
      havePayloads &&= !!creator && readCreator(evaluator, creator).alwaysHasProps;
    }
    events.push(own);
  }
  return events.length && events.every(({ length }) => length)
    ? { use, pipe, ofType, events, havePayloads, keepsTypes }
    : { node: ofType, reason: 'of-type-empty' };
}

function findCreator({ apps }: Context, type: string): Creator | undefined {
  return apps.flatMap(({ facts }) => facts.actions).find((one) => one.type === type)?.creator;
}

/**
 * Takes the values from `eventsText`. The steps that follow read the payload where that is exact,
 * and otherwise stay as they are, and get actions.
 */
export function listen(
  { index }: Context,
  { use, pipe, ofType, events, havePayloads, keepsTypes }: Listener,
  eventsText: string,
  mayEndIn: readonly EventFlow['atEnd'][],
): Listening {
  const { evaluator } = index;
  const file = pipe.getSourceFile();
  const names = ofType.arguments.map((argument, i) =>
    replace(argument, events[i].map(({ text }) => text).join(', ')),
  );
  const list = textWith(ofType, names).slice(ofType.arguments.pos - ofType.getStart());
  const source = `${eventsText}.on(${list}`;

  const filter = use.predicate && sharePredicate(use);
  const reshaped = events.flat().filter(({ shape }) => shape === 'props');
  const same = events.flat().filter(({ shape }) => shape === 'same');
  // With a type argument, `ofType` also states the type that the later steps rely on.
  const staysTyped = keepsTypes || !!ofType.typeArguments;
  const flow: EventFlow | undefined =
    filter || staysTyped
      ? undefined
      : reshaped.length
        ? followEvents(evaluator, pipe, havePayloads && !same.length)
        : { edits: [] };

  const outerEdits = [
    ...(filter?.edits ?? []),
    ...(staysTyped
      ? []
      : ofType.arguments.flatMap((one) => removeIfOnlyUse(evaluator.checker, one))),
  ];

  if (flow && (!flow.atEnd || (mayEndIn.includes(flow.atEnd) && !same.length))) {
    const edits =
      pipe.arguments.length > 1
        ? [replace(use.node, source), removeStep(ofType, pipe)]
        : [replace(pipe, source)];
    return {
      edits: [...edits, ...flow.edits],
      outerEdits,
      passesOn: flow.atEnd === 'events' ? 'events' : 'nothing',
    };
  }

  // The events of `bridgeEvents` have their actions' shape already.
  const on = (some: readonly LinkedEvent[]): string =>
    `${eventsText}.on(${some.map(({ text }) => text).join(', ')})`;
  const toAction = reshape('toAction', file);
  const isMixed = same.length > 0 && reshaped.length > 0;
  const actions = isMixed
    ? `${imported('merge', 'rxjs')}(${on(same)}, ${on(reshaped)}.pipe(${toAction}))`
    : source;
  const steps = [
    ...(same.length ? [] : [toAction]),
    ...(filter ? [`${operator('filter', file)}((action) => ${filter.text}(action))`] : []),
    ...(keepsTypes
      ? [
          `${operator('map', file)}((action): ${imported('Action', '@ngrx/store', { isType: true })} => action)`,
        ]
      : []),
    ...(staysTyped ? [ofType.getText()] : []),
  ];
  const gap = file.text.slice(ofType.pos, ofType.getStart()).includes('\n') ? '\n' : ' ';
  return {
    edits: [
      replace(use.node, actions),
      steps.length ? replace(ofType, steps.join(`,${gap}`)) : removeStep(ofType, pipe),
    ],
    outerEdits,
    passesOn: 'actions',
  };
}

/** The comments of the first step stay, ahead of the next one. */
function removeStep(step: ts.Expression, { arguments: [, next] }: Pipe): Edit {
  if (!next || !commentsOf(step).length) return remove(step);
  const file = step.getSourceFile();
  return replaceRange(file, step.getStart(), next.pos + file.text.slice(next.pos).search(/\S/), '');
}
