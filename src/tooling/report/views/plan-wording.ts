import { count, uniqueBy } from '../../collections';
import { at } from '../../program/location';
import type { DoneStore, Hazard, Plan, SlicePlan, UnneededLink } from '../plan/plan-models';

/** `reason` is there while the slice has yet to move. */
export type RankedSlice = SlicePlan & { readonly reason?: string };

/** The part of a plan that concerns one app. */
export interface AppPart {
  /** In the suggested order. */
  readonly slices: readonly RankedSlice[];
  readonly done: readonly DoneStore[];
  readonly unneededLinks: readonly UnneededLink[];
}

export function describeTotals({ totals }: Plan): string {
  return (
    `${count(totals.slices, 'slice')}, ${count(totals.actions, 'action')} and ${count(totals.effects, 'effect')} in ${count(totals.files, 'file')}. ` +
    `Resolved ${totals.resolvedReferences.toLocaleString('en')} of ${count(totals.references, 'action reference')}.`
  );
}

export function countStages({ slices, done }: AppPart): [stage: string, count: number][] {
  const own = slices.filter(({ library }) => !library);
  return [
    ...['classic', 'shadowed', 'hosted', 'native'].map((stage): [string, number] => [
      stage,
      own.filter((slice) => slice.stage === stage).length,
    ]),
    ['done', own.filter(({ stage }) => stage === 'done').length + done.length],
  ];
}

export function describeProgress(part: AppPart): string {
  const fromLibraries = part.slices.filter(({ library }) => library).length;
  const counts = [...countStages(part), ['from a library', fromLibraries]].filter(([, n]) => n);
  return counts.map(([stage, n]) => `${n} ${stage}`).join(', ') || 'no slices';
}

function describeRemaining({
  cases,
  effects,
  dispatchers,
  readers,
}: SlicePlan['remaining']): string {
  const listeners = effects.filter(({ kind }) => kind === 'listener').length;
  const left = Object.entries({
    case: cases.length,
    effect: effects.length - listeners,
    listener: listeners,
    dispatcher: dispatchers.length,
    reader: readers.length,
  }).flatMap(([noun, n]) => (n ? count(n, noun) : []));
  return left.length ? `classic code left: ${left.join(', ')}` : 'no classic code left';
}

export function describeSlice(slice: SlicePlan): string {
  const { stage, library, actions, remaining, needsMirror, unresolved } = slice;
  if (library) return `from ${library}, which only migrate moves`;

  const isIncomplete = slice.matchesByShape || unresolved.some(({ about }) => about === 'reducer');
  return [
    stage,
    `${isIncomplete ? 'at least ' : ''}${count(actions.length, 'action')}`,
    describeRemaining(remaining),
    needsMirror ? 'needs a mirror' : 'needs no mirror',
    ...(unresolved.length ? [`${unresolved.length} unresolved`] : []),
  ].join(' · ');
}

export function partOf(plan: Plan, app: string): AppPart {
  const within = <Item extends { app: string }>(items: readonly Item[]): Item[] =>
    items.filter((item) => item.app === app);
  const slices = new Map(within(plan.slices).map((slice) => [slice.key, slice]));
  const ordered = within(plan.order).flatMap(({ key, reason }) => {
    const slice = slices.get(key);
    slices.delete(key);
    return slice ? { ...slice, reason } : [];
  });
  return {
    slices: [...ordered, ...slices.values()],
    done: within(plan.done),
    unneededLinks: within(plan.unneededLinks),
  };
}

/** A slice that is half way goes before one that has not started. */
export function nextSliceOf({ slices }: AppPart): RankedSlice | undefined {
  return slices.find(({ stage }) => stage === 'shadowed') ?? slices.find(({ next }) => next);
}

/** Each once, however many apps load its code. */
export function hazardsOf({ hazards }: Plan, severity: Hazard['severity']): Hazard[] {
  return uniqueBy(
    hazards.filter((hazard) => hazard.severity === severity),
    (hazard) => `${at(hazard)} ${hazard.message}`,
  );
}
