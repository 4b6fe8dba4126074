import { CodeIndex } from '../analysis/code-index';
import { importsFrom } from '../analysis/names';
import type { Project } from '../program/project';
import { collectFacts, type Facts, narrowFacts } from './collect-facts';
import { type App, findApps } from './find-apps';
import { createOwnership } from './ownership';
import { ROOT_STORE } from './registrations/slice-registrations';
import type { AppFacts } from './remaining';
import { findSlices } from './slices';

export interface AnalyzedApp extends App, AppFacts {}

export interface Analysis {
  readonly apps: readonly AnalyzedApp[];
  readonly index: CodeIndex;
  /** Those of all apps. */
  readonly facts: Facts;
  countActions(): number;
}

export function usesNgrx({ files }: Project): boolean {
  return files.some((file) => importsFrom(file, '@ngrx/'));
}

/** Stops at the first, since each kind is found only when it is read. */
function hasFacts(facts: Facts): boolean {
  const kinds = Object.keys(facts) as (keyof Facts)[];
  return ['signalStores' as const, ...kinds].some(
    (kind) => kind !== 'unreadFiles' && kind !== 'failures' && facts[kind].length,
  );
}

export function analyze(project: Project): Analysis {
  const index = new CodeIndex(project);
  const { facts: allFacts, countActions } = collectFacts(index);
  const storeFiles = index.calls(...ROOT_STORE).map((node) => node.getSourceFile().fileName);
  const apps = findApps(index)
    .map((app) => {
      const facts = narrowFacts(allFacts, app.files);
      const slices = findSlices(facts);
      return { ...app, facts, slices, ownerOf: createOwnership(slices) };
    })
    .filter(
      ({ slices, facts, files }) =>
        slices.length ||
        storeFiles.some((file) => files.has(file)) ||
        (project.files.some(
          (file) =>
            files.has(file.fileName) && importsFrom(file, '@ngrx/', 'ngrx-store-events-bridge'),
        ) &&
          hasFacts(facts)),
    );

  apps.sort((a, b) => b.slices.length - a.slices.length);

  return { apps, index, facts: allFacts, countActions };
}
