import ts from 'typescript';
import type { Analysis } from '../../ngrx/analyze';
import { createOwnership } from '../../ngrx/ownership';
import { refuse } from '../../reason';
import { type FeatureOptions, findTarget } from '../feature-target';
import type { Workspace } from '../part';
import { nameFiles } from '../slice-files';
import type { MovedSlice } from './moved-slice';

export function findMovedSlice(workspace: Workspace, options: FeatureOptions): MovedSlice {
  const { analysis } = workspace;
  const key = options.slice;
  const common = { ...workspace, key };
  const store = findStoreWithoutMirror(analysis, options);
  if (store) {
    const apps = analysis.apps.filter(({ files }) => files.has(store.getSourceFile().fileName));
    const ownerOf = createOwnership([...apps[0].slices, { key, nodes: [store] }]);
    return { ...common, store, apps, owns: (node) => ownerOf(node) === key };
  }

  const { slice, apps } = findTarget(analysis, options);
  const [first, second] = slice.stores;
  if (!first?.store || second) refuse({ code: 'ambiguous-mirror', slice: key });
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
  if (stores.size > 1) refuse({ code: 'ambiguous-store-name', name });
  return [...stores][0];
}
