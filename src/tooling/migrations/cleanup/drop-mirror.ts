import ts from 'typescript';
import { findReferences } from '../../analysis/references';
import { remove, type Skip } from '../../edits';
import { findMirrorNeeds } from '../../ngrx/remaining';
import { rewritten } from '../../report/summary';
import type { PartResult } from '../part';
import { findSelectors } from './classic-code';
import { holdersOf } from './declarations';
import { deleteUnused } from './delete-unused';
import { keeps } from './keeps';
import type { MovedSlice } from './step';

const USES_STORE = /\b(Mock|provideMock|createMock|provide)?Store(Module)?\b/;
const SEEDS_OR_READS = /\b(initialState|setState|select|selectSignal)\b/;

/** Takes the slice out of the Store, once nothing can read or write it there. */
export function dropMirror(moved: MovedSlice): PartResult {
  const { analysis, files, slice, apps, store, key, owns } = moved;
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
  if (mirror.parent !== store)
    needs.push({ node: mirror, reason: 'it is not given to signalStore() directly' });

  if (needs.length) return { edits: [], notes: keeps('the mirror', needs) };

  const helpersIn = analysis.index.project.files.filter(owns);
  const { edits } = deleteUnused(files, { wanted: [], removed: [mirror], helpersIn });
  return { edits: [remove(mirror), ...edits], notes: [rewritten(mirror, 'deleted mirror')] };
}

function findHostedReducer({ slice }: MovedSlice): Skip[] {
  return (slice?.stores ?? [])
    .filter(({ hosted }) => hosted)
    .map(({ site }) => ({ node: site.node, reason: 'the store still hosts a classic reducer' }));
}

/** A selector that leaves the analysis' sight may be selected anywhere. */
function findSelectorUsers(moved: MovedSlice): Skip[] {
  const { files } = moved;
  const selectors = findSelectors(moved);
  return selectors
    .flatMap((name) => findReferences(files, name).uses)
    .filter((use) => !files.isTest(use) && !holdersOf(use).some((one) => selectors.includes(one)))
    .map((node) => ({
      node,
      reason: ts.isSourceFile(node)
        ? 'a library exports a selector of the slice'
        : 'this uses a selector of the slice',
    }));
}

/** A `MockStore` seeds the SignalStore through its mirror, and a real Store shows it. */
function findSpecs({ files, store }: MovedSlice): Skip[] {
  const loadingStore = files.dependentsOf(store.getSourceFile());
  return files.tests
    .filter((path) => USES_STORE.test(files.text(path)) && SEEDS_OR_READS.test(files.text(path)))
    .map((path) => files.source(path))
    .filter((file) => [...files.dependentsOf(file)].some((path) => loadingStore.has(path)))
    .map((node) => ({ node, reason: 'a spec may set or read the slice through the Store' }));
}
