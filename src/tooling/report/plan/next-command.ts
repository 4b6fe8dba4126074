import { featureCommand } from '../../migrations/feature-command';
import type { SlicePlan } from './plan-models';

/** The command that takes a slice one step on, unless only code that has to stay is left. */
export function nextCommand(
  runner: string,
  slice: Omit<SlicePlan, 'next'>,
  isKeyAmbiguous: boolean,
): string | undefined {
  const { app, key, status, library } = slice;
  if (library || slice.stage === 'done') return undefined;

  const stage = { classic: 'shadow', shadowed: 'switched', moved: 'done' }[status];
  return featureCommand(runner, key, stage, isKeyAmbiguous ? app : undefined);
}
