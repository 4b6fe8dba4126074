import type ts from 'typescript';
import type { Pipe } from '../../analysis/calls';
import {
  commentsOf,
  type Edit,
  imported,
  insert,
  remove,
  replace,
  replaceRange,
  textWith,
} from '../../edits';
import type { LinkedEvent } from '../links';
import { shapeOf, splitByShape } from '../links/shapes';
import type { Context } from './context';
import { type EventFlow, followEvents } from './follow-events';
import type { Listener } from './read-listener';
import { sharePredicate } from './share-predicate';
import { operator, removeIfOnlyUse, reshape, reshapeAll } from './write-operators';

export interface Listening {
  readonly edits: readonly Edit[];
  /** The edits that lie outside the pipe. */
  readonly outerEdits: readonly Edit[];
  /** What the pipe's values are, as far as they reach its effect's end. */
  readonly passesOn: 'events' | 'nothing' | 'actions';
}

/**
 * Takes the values from `eventsText`. The steps that follow read the payload where that is exact,
 * and otherwise stay as they are, and get actions.
 */
export function listen(
  { evaluator }: Context,
  listener: Listener,
  eventsText: string,
  mayEndIn: readonly EventFlow['atEnd'][],
): Listening {
  const { use, pipe, ofType, events, havePayloads, keepsTypes, isFilteredAhead } = listener;
  const shape = shapeOf(events.flat());
  const filter = use.predicate && sharePredicate(use);
  // With a type argument, `ofType` also states the type that the later steps rely on.
  const staysTyped = keepsTypes || (!!ofType?.typeArguments && shape !== 'same');
  const outerEdits = [
    ...(filter?.edits ?? []),
    ...(ofType && !staysTyped ? ofType.arguments : []).flatMap((one) =>
      removeIfOnlyUse(evaluator.checker, one),
    ),
  ];
  const source = `${eventsText}.on(${writeArguments(listener)})`;

  if (pipe && ofType && !filter && !staysTyped && !isFilteredAhead) {
    const flow: EventFlow | undefined =
      shape === 'same'
        ? { edits: [] }
        : followEvents(
            evaluator,
            pipe,
            pipe.arguments.indexOf(ofType) + 1,
            havePayloads && shape === 'props',
          );
    if (flow && (!flow.atEnd || (mayEndIn.includes(flow.atEnd) && shape === 'props'))) {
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
  }

  const file = use.node.getSourceFile();
  const [actions, ...conversion] = writeActions(listener, eventsText, source);
  const steps = [
    ...conversion,
    ...(filter ? [`${operator('filter', file)}((action) => ${filter.text}(action))`] : []),
    ...(keepsTypes ? [`${operator('map', file)}((action): ${ACTION} => action)`] : []),
  ];
  const first = ofType && !isFilteredAhead ? ofType : pipe?.arguments[0];
  if (!pipe || !first) {
    const text = steps.length ? `${actions}.pipe(${steps.join(', ')})` : actions;
    return { edits: [replace(use.node, text)], outerEdits, passesOn: 'actions' };
  }

  const gap = file.text.slice(first.pos, first.getStart()).includes('\n') ? ',\n' : ', ';
  const dropped = staysTyped ? undefined : ofType;
  const edits =
    dropped === first && steps.length
      ? [replace(dropped, steps.join(gap))]
      : [
          insert(file, first.getStart(), steps.map((step) => step + gap).join('')),
          ...(dropped ? [removeStep(dropped, pipe)] : []),
        ].filter((edit) => edit.kind !== 'text' || edit.text || edit.start < edit.end);
  return { edits: [replace(use.node, actions), ...edits], outerEdits, passesOn: 'actions' };
}

const ACTION = imported('Action', '@ngrx/store', { isType: true });
const namesOf = (events: readonly LinkedEvent[]): string =>
  events.map(({ text }) => text).join(', ');

/** Those of `ofType` keep their comments and lines. */
function writeArguments({ ofType, events, hearsAll }: Listener): string {
  if (!ofType) return hearsAll ? '' : namesOf(events.flat());
  const names = ofType.arguments.map((argument, i) => replace(argument, namesOf(events[i])));
  return textWith(ofType, names).slice(ofType.arguments.pos - ofType.getStart(), -1);
}

/** The stream, and the operator that turns its events into actions unless they have that shape. */
function writeActions(
  { use, events, hearsAll }: Listener,
  eventsText: string,
  source: string,
): string[] {
  const file = use.node.getSourceFile();
  const [same, reshaped] = splitByShape(events.flat());
  if (!reshaped || hearsAll) return [source, ...reshapeAll('toAction', file, events.flat())];

  // A condition would lose the types that tell the actions apart.
  const on = (some: readonly LinkedEvent[]): string => `${eventsText}.on(${namesOf(some)})`;
  return [
    `${imported('merge', 'rxjs')}(${on(same)}, ${on(reshaped)}.pipe(${reshape('toAction', file)}))`,
  ];
}

/** The comments of the step stay, ahead of the next one. */
function removeStep(step: ts.Expression, { arguments: steps }: Pipe): Edit {
  const next = steps.at(steps.indexOf(step) + 1);
  if (!next || !commentsOf(step).length) return remove(step);
  const file = step.getSourceFile();
  return replaceRange(file, step.getStart(), next.pos + file.text.slice(next.pos).search(/\S/), '');
}
