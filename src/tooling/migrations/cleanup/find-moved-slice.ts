import ts from 'typescript';
import { refuse } from '../../edits';
import type { Analysis } from '../../ngrx/analyze';
import { createOwnership } from '../../ngrx/ownership';
import { remember } from '../../remember';
import { type FeatureOptions, findTarget } from '../feature-target';
import { nameFiles } from '../slice-files';
import type { MovedSlice } from './step';
import { WorkspaceFiles } from './workspace-files';

const filesByAnalysis = new WeakMap<Analysis, WorkspaceFiles>();

export function findMovedSlice(analysis: Analysis, options: FeatureOptions): MovedSlice {
  const key = options.slice;
  const files = remember(
    filesByAnalysis,
    analysis,
    () => new WorkspaceFiles(analysis.index.project),
  );
  const common = { key, analysis, files };
  const store = findStoreWithoutMirror(analysis, options);
  if (store) {
    const apps = analysis.apps.filter(({ files }) => files.has(store.getSourceFile().fileName));
    const ownerOf = createOwnership([...apps[0].slices, { key, nodes: [store] }]);
    return { ...common, store, apps, owns: (node) => ownerOf(node) === key };
  }

  const { slice, apps } = findTarget(analysis, options);
  const [first, second] = slice.stores;
  if (!first?.store || second)
    refuse(
      `Cannot tell which one signalStore() has taken over "${key}". Give only one store its mirror.`,
    );
  return {
    ...common,
    slice,
    apps,
    store: first.store,
    owns: (node) => apps[0].ownerOf(node) === key,
  };
}

/** Without its mirror a slice has no key in the code, so its store is known by the name that it was given. */
export function findStoreWithoutMirror(
  { apps }: Analysis,
  { slice: key, app }: FeatureOptions,
): ts.CallExpression | undefined {
  const chosen = apps.filter(({ name }) => !app || name === app.replace(/\/$/, ''));
  if (chosen.some(({ slices }) => slices.some((slice) => slice.key === key))) return undefined;

  const { name } = nameFiles(key, '/').store;
  const stores = new Set(
    chosen
      .flatMap(({ facts }) => facts.signalStores)
      .map(({ node }) => node)
      .filter(({ parent }) => ts.isVariableDeclaration(parent) && parent.name.getText() === name),
  );
  if (stores.size > 1) refuse(`Several stores are called ${name}. Choose an app with --app.`);
  return [...stores][0];
}
