import type { Analysis, AnalyzedApp } from '../plan/analyze';
import type { Slice } from '../plan/slices';
import { refuse } from './editing';

export interface FeatureOptions {
  readonly slice: string;
  readonly stage?: 'shadow' | 'switched' | 'done';
  readonly app?: string;
  readonly folder?: string;
  readonly ignoreHazards?: boolean;
}

export interface Target {
  readonly slice: Slice;
  /** Several, if they load the slice from one library. */
  readonly apps: readonly AnalyzedApp[];
}

export function findTarget(
  { apps }: Analysis,
  { slice: key, app: wanted }: FeatureOptions,
): Target {
  const found = apps.flatMap((app) =>
    app.slices.filter((slice) => slice.key === key).map((slice) => ({ app, slice })),
  );
  const chosen = found.filter(({ app }) => !wanted || app.name === wanted.replace(/\/$/, ''));

  if (!found.length) {
    const keys = new Set(apps.flatMap(({ slices }) => slices.map((slice) => slice.key)));
    refuse(`There is no slice "${key}". The slices are: ${[...keys].join(', ') || 'none'}.`);
  }
  if (new Set(chosen.map(({ slice }) => slice.origin)).size !== 1) {
    refuse(
      `Choose an app with --app. These have a slice "${key}": ${found.map(({ app }) => app.name).join(', ')}.`,
    );
  }
  const [{ slice }] = chosen;
  return {
    slice,
    apps: found.filter((other) => other.slice.origin === slice.origin).map(({ app }) => app),
  };
}
