import ts from 'typescript';
import { mentionsOf } from '../../analysis/names';
import { findDependents } from '../../analysis/references';
import { holdersOf } from '../../analysis/top-level';
import { remove, type Skip } from '../../edits';
import { findMirrorNeeds } from '../../ngrx/remaining';
import type { Gap } from '../../program/location';
import { isForTool } from '../../program/source-files';
import { REAL_STORE } from '../callers/specs/spec-set-up';
import { deleted, keeps } from '../notes';
import type { PartResult } from '../part';
import { findSelectors } from './classic-code';
import { deleteUnused } from './delete-unused';
import type { MovedSlice } from './moved-slice';

const STORE_NAMES = [...REAL_STORE, 'Store', 'MockStore', 'provideMockStore', 'createMockStore'];
const SEEDS_OR_READS = ['initialState', 'setState', 'select', 'selectSignal'];

/** Takes the slice out of the Store, once nothing can read or write it there. */
export function dropMirror(moved: MovedSlice): PartResult {
  const { analysis, project, slice, apps, store, key, owns } = moved;
  if (!slice) return { edits: [], notes: [] };

  const mirror = slice.stores[0].site.node;
  const needs: Skip[] = [
    ...apps.flatMap((app) =>
      findMirrorNeeds(app, app.slices.find((other) => other.key === key) ?? slice),
    ),
    ...findHostedReducer(moved),
    ...findSpecs(moved),
  ];
  if (!needs.length) needs.push(...findSelectorUsers(moved));
  if (mirror.parent !== store) needs.push({ node: mirror, reason: 'mirror-is-indirect' });

  if (needs.length) return { edits: [], notes: keeps('the mirror', needs) };

  const helpersIn = analysis.index.project.files.filter(owns);
  const { edits } = deleteUnused(project, { wanted: [], removed: [mirror], helpersIn });
  return { edits: [remove(mirror), ...edits], notes: [deleted(mirror, 'mirror')] };
}

function findHostedReducer({ slice }: MovedSlice): Skip[] {
  return (slice?.stores ?? [])
    .filter(({ hosted }) => hosted)
    .map(({ site }): Gap => ({ node: site.node, reason: 'reducer-is-hosted' }));
}

/** A selector that leaves the analysis' sight may be selected anywhere. */
function findSelectorUsers(moved: MovedSlice): Skip[] {
  const { project } = moved;
  const selectors = findSelectors(moved);
  return selectors
    .flatMap((name) => findDependents(project, name))
    .filter((use) => !project.isSpec(use) && !holdersOf(use).some((one) => selectors.includes(one)))
    .map((node): Gap => ({
      node,
      reason: ts.isSourceFile(node) ? 'selector-is-exported' : 'selector-is-used',
    }));
}

/** A spec's Store seeds the SignalStore or its mock through the mirror, or shows that. */
function findSpecs(moved: MovedSlice): Skip[] {
  const { project, store } = moved;
  const loadingStore = project.dependentsOf([store.getSourceFile().fileName]);
  const has = (spec: ts.SourceFile, names: readonly string[]): boolean =>
    names.some((name) => mentionsOf(spec, name).length);
  const running = project.specs
    .filter(
      (spec) =>
        (has(spec, STORE_NAMES) && has(spec, SEEDS_OR_READS)) ||
        (has(spec, REAL_STORE) && has(spec, ['provideMockSignalStore'])),
    )
    .filter(({ fileName }) =>
      [...project.dependentsOf([fileName])].some((path) => loadingStore.has(path)),
    );
  // An end-to-end test gets the running app's Store, and so need not import the app.
  const selecting = findSelectors(moved)
    .flatMap((name) => findDependents(project, name))
    .filter(project.isSpec)
    .map((use) => use.getSourceFile())
    .filter((spec) => isForTool(spec.fileName));
  return [...new Set([...running, ...selecting])].map((node) => ({
    node,
    reason: 'spec-uses-slice',
  }));
}
