import { CodeIndex } from '../analysis/code-index';
import { groupBy, uniqueBy } from '../collections';
import { loadProject, type ProjectOptions } from '../program/load-project';
import { findDoneStores } from '../report/plan/find-done-stores';
import { findHazards } from '../report/plan/find-hazards';
import { findUnneededLinks } from '../report/plan/find-unneeded-links';
import { findRunner, nextCommand } from '../report/plan/next-command';
import type { Plan } from '../report/plan/plan-models';
import { planSlices } from '../report/plan/plan-slices';
import { suggestOrder } from '../report/plan/suggest-order';
import { UserError } from '../user-error';
import { collectFacts, narrowFacts } from './collect-facts';
import { type App, findApps } from './find-apps';
import { createOwnership } from './ownership';
import { ROOT_STORE } from './registrations/slice-registrations';
import type { AppFacts } from './remaining';
import { findSlices } from './slices';

export interface AnalyzedApp extends App, AppFacts {}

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
        'Give the path of an app or a workspace that imports @ngrx/store.' +
        project.problems
          .map(({ file, reason }) => `\n${file}  ${reason}`)
          .slice(0, 10)
          .join(''),
    );
  }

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
        Object.values({ ...facts, unreadFiles: [] }).some((list) => list.length),
    );

  apps.sort((a, b) => b.slices.length - a.slices.length);

  let plan: Plan | undefined;
  return {
    apps,
    index,
    get plan() {
      // Finding a fact also counts its references and gaps.
      Object.values(allFacts);
      return (plan ??= createPlan(index, apps, countActions()));
    },
  };
}

function createPlan(index: CodeIndex, apps: readonly AnalyzedApp[], actionTotal: number): Plan {
  const { project } = index;
  const runner = findRunner(project);
  const parts = apps.map((app) => {
    const slices = planSlices(app, index);
    const hazards = findHazards(app, project);
    return { slices, hazards, order: suggestOrder(slices, hazards) };
  });
  const all = parts.flatMap((part) => part.slices);
  // A library's slice counts once, however many apps load it.
  const distinct = uniqueBy(all, ({ key, file, line }) => `${file}:${line} ${key}`);
  const byKey = groupBy(distinct, ({ key }) => [key]);
  const slices = all.map((slice) => ({
    ...slice,
    next: nextCommand(runner, slice, byKey.get(slice.key)?.length !== 1),
  }));

  return {
    version: 1,
    totals: {
      files: project.files.length,
      actions: actionTotal,
      effects: index.calls('@ngrx/effects:createEffect').length,
      slices: distinct.length,
      references: index.references.size,
      resolvedReferences: [...index.references.values()].filter(Boolean).length,
    },
    apps: apps.map(({ name }) => name),
    slices,
    done: apps.flatMap((app) => findDoneStores(app, project)),
    order: parts.flatMap(({ order }) => order),
    hazards: parts.flatMap(({ hazards }) => hazards),
    unneededLinks: apps.flatMap((app) => findUnneededLinks(app, project)),
    unresolved: index.unresolved(),
  };
}
