import { uniqueBy } from '../collections';
import { CodeIndex } from '../facts/code-index';
import { collectFacts, type Facts, narrowFacts } from '../facts/collect-facts';
import { ROOT_STORE } from '../facts/registrations';
import { loadProject, type ProjectOptions } from '../project/load-project';
import { UserError } from '../user-error';
import { type App, findApps } from './find-apps';
import { findHazards } from './find-hazards';
import { findUnneededLinks } from './find-unneeded-links';
import { createOwnership } from './ownership';
import type { Plan } from './plan-models';
import { planSlices } from './plan-slices';
import { findSlices, type Slice } from './slices';
import { suggestOrder } from './suggest-order';

export interface AnalyzedApp extends App {
  readonly facts: Facts;
  readonly slices: readonly Slice[];
}

export interface Analysis {
  /** Made when it is first read. */
  readonly plan: Plan;
  /** The syntax behind the plan, for the generator. */
  readonly apps: readonly AnalyzedApp[];
  readonly index: CodeIndex;
}

export function analyze(options: ProjectOptions): Analysis {
  const project = loadProject(options);
  if (!project.files.some(({ text }) => /from\s*['"]@ngrx\//.test(text))) {
    throw new UserError(
      `Found no NgRx code in the ${project.files.length} TypeScript files under ${options.root}. ` +
        'Give the path of an app or a workspace that imports @ngrx/store.',
    );
  }

  const index = new CodeIndex(project);
  const { facts: allFacts, actionTotal } = collectFacts(index);
  const storeFiles = index.calls(...ROOT_STORE).map((node) => node.getSourceFile().fileName);
  const apps = findApps(index)
    .map((app) => {
      const facts = narrowFacts(allFacts, app.files);
      return { ...app, facts, slices: findSlices(facts) };
    })
    .filter(
      ({ facts, files }) =>
        Object.values(facts).some((list) => list.length) ||
        storeFiles.some((file) => files.has(file)),
    );

  apps.sort((a, b) => b.slices.length - a.slices.length);

  let plan: Plan | undefined;
  return {
    apps,
    index,
    get plan() {
      return (plan ??= createPlan(index, apps, actionTotal));
    },
  };
}

function createPlan(index: CodeIndex, apps: readonly AnalyzedApp[], actionTotal: number): Plan {
  const { project } = index;
  const parts = apps.map(({ name, facts, slices }) => {
    const ownerOf = createOwnership(slices);
    const slicePlans = planSlices(name, facts, slices, ownerOf, project);
    const hazards = findHazards(name, facts, slices, ownerOf, project);
    return {
      slices: slicePlans,
      hazards,
      order: suggestOrder(slicePlans, hazards),
      unneededLinks: findUnneededLinks(name, facts, slices, project),
    };
  });
  const slices = parts.flatMap((part) => part.slices);

  return {
    version: 1,
    totals: {
      files: project.files.length,
      actions: actionTotal,
      effects: index.calls('@ngrx/effects:createEffect').length,
      // A library's slice counts once, however many apps load it.
      slices: uniqueBy(slices, ({ key, file, line }) => `${file}:${line} ${key}`).length,
      references: index.references.size,
      resolvedReferences: [...index.references.values()].filter(Boolean).length,
    },
    apps: apps.map(({ name }) => name),
    slices,
    order: parts.flatMap(({ order }) => order),
    hazards: parts.flatMap(({ hazards }) => hazards),
    unneededLinks: parts.flatMap(({ unneededLinks }) => unneededLinks),
    unresolved: index.unresolved(),
  };
}
