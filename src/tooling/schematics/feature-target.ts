import { SchematicsException } from '@angular-devkit/schematics';
import { bridgeApi } from '../facts/bridge-facts';
import type { Analysis, AnalyzedApp } from '../plan/analyze';
import type { Slice } from '../plan/slices';
import { at } from '../report/wording';

export interface FeatureOptions {
  readonly slice: string;
  readonly stage?: 'shadow' | 'switched';
  readonly app?: string;
  readonly folder?: string;
  readonly ignoreHazards?: boolean;
}

export interface Target {
  readonly slice: Slice;
  /** Several, if they load the slice from one library. */
  readonly apps: readonly AnalyzedApp[];
}

export function refuse(reason: string): never {
  throw new SchematicsException(`Nothing was changed. ${reason}`);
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

export function assertSafe(
  { plan, index }: Analysis,
  { slice, apps }: Target,
  { ignoreHazards }: FeatureOptions,
): void {
  const { key, registrations } = slice;
  const [{ site, facts, metaReducers, hasInitialState }] = registrations;
  const place = at(index.project.locate(site.origin));
  const bridgeFiles = index
    .calls(bridgeApi('provideStoreEventsBridge'))
    .map((call) => call.getSourceFile().fileName);
  const bridgeless = apps.find(({ files }) => !bridgeFiles.some((file) => files.has(file)));

  if (facts.library)
    refuse(
      `"${key}" belongs to ${facts.library}, and stays in the Store. Read it with withStoreSelectors().`,
    );
  if (registrations.length > 1) {
    refuse(
      `"${key}" is registered more than once: ${registrations.map(({ site }) => at(index.project.locate(site.origin))).join(', ')}. Register it in one place first.`,
    );
  }
  if (site.origin !== site.node)
    refuse(
      `"${key}" is registered through a helper, at ${place}. Call provideState() there directly first.`,
    );
  if (bridgeless)
    refuse(
      `The app in "${bridgeless.name}" has no provideStoreEventsBridge(). Run "ng add ngrx-store-events-bridge" first.`,
    );

  const hazards = plan.hazards.filter(
    (hazard) => hazard.slices.includes(key) && apps.some(({ name }) => name === hazard.app),
  );
  const broken = plan.unresolved.filter(
    ({ file, reason }) =>
      reason.startsWith('syntax error') &&
      [site.node, ...slice.nodes].some((node) => index.project.locate(node).file === file),
  );
  if (broken.length) refuse(`There is a syntax error at ${at(broken[0])}. Fix it first.`);

  // The generated store would silently lack these.
  const canBeIgnored = !metaReducers.length && !hasInitialState;
  if (hazards.length && !(ignoreHazards && canBeIgnored)) {
    const lines = new Set(hazards.map((hazard) => `  ${at(hazard)}  ${hazard.message}`));
    refuse(
      [
        `Moving "${key}" is not safe yet:`,
        ...lines,
        ...(canBeIgnored ? ['Once you have dealt with each of these, add --ignore-hazards.'] : []),
      ].join('\n'),
    );
  }
}
