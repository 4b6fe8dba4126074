import { count } from '../collections';
import type { Location, Plan, SlicePlan } from '../plan/plan-models';

export const at = ({ file, line }: Location): string => `${file}:${line}`;

export function describeTotals({ totals }: Plan): string {
  return (
    `${count(totals.slices, 'slice')}, ${count(totals.actions, 'action')} and ${count(totals.effects, 'effect')} in ${count(totals.files, 'file')}. ` +
    `Resolved ${totals.resolvedReferences.toLocaleString('en')} of ${count(totals.references, 'action reference')}.`
  );
}

export function describeProgress(slices: readonly SlicePlan[]): string {
  const own = slices.filter(({ library }) => !library);
  const statuses = ['classic', 'shadowed', 'moved'].map(
    (status) => `${own.filter((slice) => slice.status === status).length} ${status}`,
  );
  return [
    ...statuses,
    ...(own.length < slices.length ? [`${slices.length - own.length} from a library`] : []),
  ].join(', ');
}

/** One line for `plan` and for the generators' account. It takes `findRemaining`'s result too. */
export function describeRemaining(
  remaining: Readonly<Record<keyof SlicePlan['remaining'], readonly unknown[]>>,
): string {
  const left = (['case', 'effect', 'dispatcher', 'reader'] as const)
    .filter((noun) => remaining[`${noun}s`].length)
    .map((noun) => count(remaining[`${noun}s`].length, noun));
  return left.length ? `classic code left: ${left.join(', ')}` : 'no classic code left';
}

export function describeSlice({
  status,
  library,
  actions,
  effects,
  links,
  needsMirror,
}: SlicePlan): string {
  if (library) return `from ${library}, so it stays in the Store`;

  return [
    status,
    count(actions.length, 'action'),
    count(effects.length, 'effect'),
    count(links.length, 'link'),
    needsMirror ? 'needs a mirror' : 'no outside readers',
  ].join(' · ');
}

/** The part of a plan that concerns one app, its slices in the suggested order. */
export function partOf(
  plan: Plan,
  app: string,
): Pick<Plan, 'hazards' | 'unneededLinks'> & { slices: (SlicePlan & { reason?: string })[] } {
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
    hazards: within(plan.hazards),
    unneededLinks: within(plan.unneededLinks),
  };
}
