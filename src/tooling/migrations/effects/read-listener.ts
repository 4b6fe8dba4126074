import ts from 'typescript';
import { calleeOf, libraryCall, type Pipe, pipeOn, rxjsCalleeOf } from '../../analysis/calls';
import { isCertain } from '../../analysis/possible-values';
import { isInlineFunction, methodCallOn, nodesIn, writeTo } from '../../analysis/syntax';
import type { Evaluator } from '../../analysis/values/evaluator';
import type { Creator } from '../../analysis/values/values';
import { uniqueBy } from '../../collections';
import type { Skip } from '../../edits';
import { readCreator } from '../../ngrx/actions/action-creator';
import { findActionTests } from '../../ngrx/actions/action-tests';
import { type MessageUse, toMessageUse } from '../../ngrx/actions/messages';
import { OF_TYPE, readActionStream } from '../../ngrx/effects/action-streams';
import type { StreamUse } from '../../ngrx/effects/stream-uses';
import type { LinkedEvent } from '../links';
import { findUnheardMessage } from '../links/all-actions';
import { type Note, review } from '../notes';
import { type Context, eventFor } from './context';
import { mayBeTranslation } from './may-be-translation';

/** They treat each action alike whether or not others have been filtered out ahead of them. */
const COMMUTING = ['takeUntil', 'takeUntilDestroyed', 'skipUntil', 'observeOn', 'delay', 'share'];

/** A use of the actions that can take events instead. */
export interface Listener {
  readonly use: StreamUse;
  readonly pipe?: Pipe;
  /** The step that `events.on()` replaces. Without one, all steps stay and get actions. */
  readonly ofType?: ts.CallExpression;
  /** A `filter` ahead of `ofType` looks at the actions. */
  readonly isFilteredAhead?: boolean;
  /** The events for each argument of `ofType`, or else one list. */
  readonly events: readonly (readonly LinkedEvent[])[];
  /** It may take any action, and so listens to all events. */
  readonly hearsAll?: boolean;
  /** Each of them is sure to have a payload, and that holds the props as the app wrote them. */
  readonly havePayloads: boolean;
  /** The later steps get the very type that `ofType` gave them. */
  readonly keepsTypes: boolean;
}

type Reader = Pick<Context, 'index' | 'evaluator'>;

/** Without `lists` of the messages that its first steps let through, it may take any action. */
export function readFirstSteps(
  context: Reader,
  use: StreamUse,
): Pick<Listener, 'pipe' | 'ofType'> & { step?: ts.Node; lists?: MessageUse[][] } {
  const { evaluator } = context;
  const pipe = pipeOn(use.node);
  const steps =
    pipe?.arguments.filter((one) => !COMMUTING.includes(libraryCall(evaluator, one) ?? '')) ?? [];
  const [step] = steps;
  const next = steps.find((one) => !isPureFilter(evaluator, one));
  const ofType =
    next && ts.isCallExpression(next) && calleeOf(evaluator, next) === OF_TYPE ? next : undefined;
  const lists = ofType ? readOfType(context, ofType) : readTests(context, use, step);
  return { pipe, step, ofType, lists };
}

export function readListener(
  context: Context,
  use: StreamUse,
  keepsTypes: boolean,
): Listener | Skip {
  const { index } = context;
  const file = use.node.getSourceFile();
  const { pipe, step, ofType, lists } = readFirstSteps(context, use);

  if (!lists) {
    const all = findAllEvents(context, file);
    return 'reason' in all
      ? { node: use.node, ...all }
      : { use, pipe, events: [all], hearsAll: true, havePayloads: false, keepsTypes };
  }

  const events: LinkedEvent[][] = [];
  for (const messages of lists) {
    const own: LinkedEvent[] = [];
    for (const message of messages) {
      const event = eventFor(context, message, file);
      if ('reason' in event) return { node: step ?? use.node, reason: event.reason };
      if (mayBeTranslation(context.apps, event.type))
        return { node: step ?? use.node, reason: 'of-type-translated' };
      own.push(event);
    }
    events.push(own);
  }
  const havePayloads = lists.flat().every(({ type, creator = findCreator(context, type) }) => {
    return !!creator && readCreator(index.evaluator, creator).alwaysHasProps;
  });
  return events.length && events.every(({ length }) => length)
    ? {
        use,
        pipe,
        ofType,
        isFilteredAhead: !!ofType && ofType !== step,
        events,
        havePayloads,
        keepsTypes,
      }
    : { node: step ?? use.node, reason: 'of-type-empty' };
}

/** It does nothing but test one action, so it need not see those that a later step drops. */
function isPureFilter(evaluator: Evaluator, step: ts.Expression): boolean {
  const [predicate] =
    rxjsCalleeOf(evaluator, step) === 'filter' ? (step as ts.CallExpression).arguments : [];
  return (
    isInlineFunction(predicate) &&
    predicate.parameters.length < 2 &&
    !nodesIn(predicate).some((node) => ts.isCallOrNewExpression(node) || !!writeTo(node))
  );
}

/** The messages of each argument, if they are all known. */
function readOfType(
  { index, evaluator }: Reader,
  ofType: ts.CallExpression,
): MessageUse[][] | undefined {
  if (!ofType.arguments.every((argument) => isCertain(evaluator, argument))) return undefined;
  const lists = ofType.arguments.map((argument) =>
    evaluator.evaluateList([argument]).map((value) => toMessageUse(index, value)),
  );
  return lists.every((list): list is MessageUse[] => list.every(Boolean)) ? lists : undefined;
}

/** The messages that a `filter`, or the subscriber itself, lets through by their type. */
function readTests(
  { index, evaluator }: Reader,
  { node }: StreamUse,
  step?: ts.Node,
): MessageUse[][] | undefined {
  const isSubscribed = !step && methodCallOn(pipeOn(node) ?? node)?.name === 'subscribe';
  const predicate =
    rxjsCalleeOf(evaluator, step) === 'filter' &&
    evaluator.evaluate((step as ts.CallExpression).arguments[0]);
  // The second parameter counts all actions.
  const isFilter =
    predicate && predicate.kind === 'function' && predicate.node.parameters.length === 1;
  if (!isFilter && !isSubscribed) return undefined;

  const { result, gaps } = index.withGaps(() =>
    isFilter ? findActionTests(index, predicate, 0) : readActionStream(index, node),
  );
  return result.matched.length && !result.byShape.length && !gaps.length
    ? [uniqueBy(result.matched, ({ type }) => type)]
    : undefined;
}

function findCreator({ apps }: Context, type: string): Creator | undefined {
  return apps.flatMap(({ facts }) => facts.actions).find((one) => one.type === type && one.creator)
    ?.creator;
}

function findAllEvents(
  context: Context,
  file: ts.SourceFile,
): LinkedEvent[] | Pick<Skip, 'reason'> {
  const reason = findUnheardMessage(context);
  return reason ? { reason } : context.linker.allEvents(file, { atRoot: true });
}

export function reviewHearing({ use, hearsAll }: Listener): Note[] {
  return hearsAll ? [review(use.node, 'hears-linked-only')] : [];
}
