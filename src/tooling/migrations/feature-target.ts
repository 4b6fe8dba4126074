import { posix } from 'node:path';
import ts from 'typescript';
import { type Analysis, type AnalyzedApp, usesNgrx } from '../ngrx/analyze';
import type { App } from '../ngrx/find-apps';
import type { Slice } from '../ngrx/slices';
import type { Project } from '../program/project';
import { UserError } from '../user-error';

export interface FeatureOptions {
  readonly slice: string;
  readonly stage?: 'shadow' | 'switched' | 'done';
  readonly app?: string;
  readonly folder?: string;
  /** Set by `migrate`, which moves every slice. */
  readonly isForAll?: boolean;
  /** Has no effect: a hosted reducer gets every action, so no hazard stands in its way. */
  readonly ignoreHazards?: boolean;
}

export interface Target {
  readonly slice: Slice;
  /** Several, if they load the slice from one library. */
  readonly apps: readonly AnalyzedApp[];
}

export function findTarget(
  { apps, index }: Analysis,
  { slice: key, app: wanted }: FeatureOptions,
): Target {
  const found = apps.flatMap((app) =>
    app.slices.filter((slice) => slice.key === key).map((slice) => ({ app, slice })),
  );
  const chosen = found.filter(({ app }) => !wanted || isAppNamed(index.project, app, wanted));

  if (!found.length) {
    if (!usesNgrx(index.project)) throw new UserError('This workspace has no NgRx code.');
    const keys = new Set(apps.flatMap(({ slices }) => slices.map((slice) => slice.key)));
    throw new UserError(
      `There is no slice "${key}". The slices are: ${[...keys].join(', ') || 'none'}.`,
    );
  }
  if (new Set(chosen.map(({ slice }) => slice.origin)).size !== 1) {
    throw new UserError(
      `Choose an app with --app. These have a slice "${key}": ${found.map(({ app }) => app.name).join(', ')}.`,
    );
  }
  const [{ slice }] = chosen;
  return {
    slice,
    apps: found.filter((other) => other.slice.origin === slice.origin).map(({ app }) => app),
  };
}

/** An app goes by its folder, and by its name in Nx. */
export function isAppNamed({ fileSystem }: Project, { name }: App, wanted: string): boolean {
  const path = posix.join('/', name, 'project.json');
  const { config } = ts.parseConfigFileTextToJson(path, String(fileSystem.read(path) ?? ''));
  return posix.resolve('/', wanted) === posix.resolve('/', name) || config?.name === wanted;
}
