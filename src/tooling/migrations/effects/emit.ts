import type ts from 'typescript';
import { mentionsKey } from '../../analysis/names';
import { namesOf } from '../../analysis/private-helpers';
import { type Edit, replace } from '../../edits';
import { readCreator } from '../../ngrx/actions/action-creator';
import type { Emission } from '../../ngrx/effects/find-emissions';
import type { Reason } from '../../reason';
import { findTranslator } from '../callers/translators';
import type { LinkedEvent } from '../links';
import { shapeOf } from '../links/shapes';
import { type Context, eventFor } from './context';
import { canSwap, swapCreator } from './swap-creator';

/**
 * How a handler's results get on their way:
 * - `events`: it makes events itself.
 * - `linked actions`: it makes actions as before, and its store turns each into the event.
 * - `any actions`: not all of them are known or linked, so its store gives them to the Store.
 */
export type Output = 'nothing' | 'events' | 'linked actions' | 'any actions';

export interface Emitting {
  readonly output: Output;
  readonly events: readonly LinkedEvent[];
  readonly edits: readonly Edit[];
  /** It may also emit `undefined`, which must not be taken for an action. */
  readonly hasGaps?: boolean;
  /** Why it is `any actions`. */
  readonly reason?: Reason;
}

const toStore = (reason: Reason): Emitting => ({
  output: 'any actions',
  events: [],
  edits: [],
  reason,
});

function emit(
  context: Context,
  emissions: readonly Emission[],
  file: ts.SourceFile,
  maySwap: boolean,
): Emitting {
  const messages = emissions.filter(({ isEmpty }) => !isEmpty);
  return {
    ...emitMessages(context, messages, file, maySwap),
    hasGaps: messages.length < emissions.length,
  };
}

/** What one effect emits, and whether its own creators may be swapped. */
export interface Emitter {
  readonly emissions: readonly Emission[];
  readonly maySwap: boolean;
}

/** Decides for a group's effects together: a helper returns events to all its callers, or to none. */
export function emitAll(
  context: Context,
  emitters: readonly Emitter[],
  file: ts.SourceFile,
  specs: readonly ts.SourceFile[],
): Emitting[] {
  const results = emitters.map(({ emissions, maySwap }) => emit(context, emissions, file, maySwap));
  const calls = emitters
    .filter((_, i) => results[i].edits.length)
    .flatMap(({ emissions }) => emissions.flatMap(({ via = [] }) => via));
  const shared = calls.find(
    ({ helper }) =>
      specs.some((spec) => mentionsKey(spec, helper.name?.getText() ?? '')) ||
      namesOf(context.index.project.checker, helper).some(
        (name) => !calls.some((call) => call.name === name),
      ),
  )?.helper;
  if (!shared) return results;

  const usesIt = ({ via = [] }: Emission): boolean => via.some(({ helper }) => helper === shared);
  const rest = emitters.map((one) =>
    one.emissions.some(usesIt) ? { ...one, maySwap: false } : one,
  );
  return emitAll(context, rest, file, specs);
}

function emitMessages(
  context: Context,
  emissions: readonly Emission[],
  file: ts.SourceFile,
  maySwap: boolean,
): Emitting {
  const events: LinkedEvent[] = [];
  const swaps: Edit[] = [];
  /** Those that the effect would still make in the shape of their actions. */
  const unswapped: LinkedEvent[] = [];

  for (const { message, swappable, isPointFree } of emissions) {
    const event = message && eventFor(context, message, file);
    if (!event || 'reason' in event) return toStore('handler-emits-unlinked');
    if (findTranslator(context, event.type)) return toStore('handler-emits-translated');
    events.push(event);

    const { creator } = message;
    const form = creator && readCreator(context.evaluator, creator).form;
    // As a callback, a creator with no props is given a value, which would become the payload.
    const fits =
      creator &&
      canSwap(context.evaluator, creator, event) &&
      !(isPointFree && form === 'no props');
    if (!maySwap || !swappable || !fits) unswapped.push(event);
    else if (isPointFree) swaps.push(replace(swappable, event.text));
    else swaps.push(...swapCreator(swappable.parent as ts.CallExpression, event));
  }

  const needsConversion = ({ shape, isBare }: LinkedEvent): boolean =>
    shape === 'props' && !(isBare && shapeOf(events) === 'same');
  return unswapped.some(needsConversion)
    ? { output: 'linked actions', events, edits: [] }
    : { output: 'events', events, edits: swaps };
}
