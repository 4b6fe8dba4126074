import type ts from 'typescript';
import { mentions } from '../../analysis/names';
import type { Skip } from '../../edits';
import type { AnalyzedApp } from '../../ngrx/analyze';
import { ROOT_STORE } from '../../ngrx/registrations/slice-registrations';
import { isForTool } from '../../program/source-files';
import { REAL_STORE, replaces } from '../callers/specs/spec-set-up';
import { callsIn } from '../links/provide-bridge';
import type { Workspace } from '../part';
import { findClassicUses } from './classic-uses';
import { findMirrors } from './mirrors';
import { readStoreSetUp } from './store-set-up';

const OWN_STORES = [...REAL_STORE, 'provideMockStore', 'createMockStore'];

/** The specs that need the app's own Store, or the bridge between theirs and the app's stores. */
export function findSpecNeeds({ project, index }: Workspace, app: AnalyzedApp): Skip[] {
  const pathOf = (node: ts.Node): string => node.getSourceFile().fileName;
  const mirrors = findMirrors([app]);
  const withRoot = project.dependentsOf(callsIn(index, [app], ...ROOT_STORE).map(pathOf));
  const withBridge = project.dependentsOf(
    [...mirrors.map(({ call }) => call), ...app.facts.links.map(({ node }) => node)].map(pathOf),
  );
  const withOddMirror = project.dependentsOf(
    mirrors
      .filter(({ isPlain, call }) => !isPlain && call.arguments.length > 2)
      .map(({ call }) => pathOf(call)),
  );
  const withOwnStore = project.dependentsOf(
    project.specs
      .filter((spec) => mentions(spec, ...OWN_STORES) || replaces(spec, 'Store'))
      .map(pathOf),
  );

  function needsStore(spec: ts.SourceFile): boolean {
    const path = spec.fileName;
    if (!findClassicUses(spec).length || !readStoreSetUp(index, [spec]).needs.length) return false;
    return (
      // An end-to-end test gets the running app's Store, and so need not import the app.
      isForTool(path) ||
      (withRoot.has(path) && !withOwnStore.has(path)) ||
      (withBridge.has(path) && mentions(spec, 'provideStoreEventsBridge')) ||
      (withOddMirror.has(path) && mentions(spec, 'initialState', 'setState'))
    );
  }
  return project.specs.filter(needsStore).map((node) => ({ node, reason: 'spec-needs-store' }));
}
