import { strings } from '@angular-devkit/core';
import ts from 'typescript';
import { declarationOf } from '../../../analysis/declarations';
import { stemOf, topLevelNames } from '../../../analysis/names';
import { onlyResultOf } from '../../../analysis/syntax';
import { closureOf, memoize } from '../../../collections';
import { append, type Edit, imported } from '../../../edits';
import { Modules } from '../../../edits/modules';
import { projectFolderOf } from '../../../edits/specifiers';
import type { Slice } from '../../../ngrx/slices';
import { SELECT } from '../../../ngrx/store-calls/store-call';
import { isTakenInBarrel } from '../../barrels';
import { loadedBy } from '../../links/reaches-file';
import type { Context } from '../change';
import { findAllMockedFiles } from '../specs/mocked-modules';
import { FEATURES, type MemberStore } from './member';
import { stateOfStore, writeStateType } from './state-type';
import { StoreMembers } from './store-members';

/** `signalStore()` takes 15 features and its config. */
const MAX_ARGUMENTS = 16;

/**
 * Finds the feature of a slice's store that holds the selectors of a file, in that file. Absent if
 * the type of the state, which such a feature has to state, is not known.
 */
export function createFeatureFinder(
  context: Context,
  slice: Slice,
  store: ts.CallExpression,
  whole: StoreMembers,
): MemberStore['featureIn'] {
  const { evaluator, checker } = context;
  if (!stateOfStore(checker, store)) return undefined;
  const stateType = memoize(() => writeStateType(context, slice, store));
  let room = MAX_ARGUMENTS - store.arguments.length - FEATURES.length;

  return memoize((file: ts.SourceFile): StoreMembers | undefined => {
    const name = `with${strings.classify(stemOf(file.fileName).replace(/[^\p{L}\d]+/gu, '-'))}Selectors`;
    const existing = topLevelNames(file).get(name);
    if (existing) {
      const call = ts.isFunctionDeclaration(existing) && onlyResultOf(existing);
      const isInStore = store.arguments.some(
        (one) => ts.isCallExpression(one) && declarationOf(checker, one.expression) === existing,
      );
      return call && ts.isCallExpression(call) && isInStore
        ? new StoreMembers(evaluator, whole.token, { call }, whole)
        : undefined;
    }

    const type =
      room > 0 && canImport(context, slice, store.getSourceFile(), file) && stateType(undefined);
    if (!type || isTakenInBarrel(context.project, file, name)) return undefined;
    room--;
    whole.reserve(topLevelNames(file).keys());
    const create = (features: readonly string[]): Edit[] => {
      const args = [`{ state: ${imported('type', '@ngrx/signals')}<${type}>() }`, ...features].join(
        ',\n',
      );
      const feature = `${imported('signalStoreFeature', '@ngrx/signals')}(\n${args},\n)`;
      return [
        append(file, `\nexport function ${name}() {\nreturn ${feature};\n}`),
        append(store, `${imported(name, file)}()`),
      ];
    };
    return new StoreMembers(evaluator, whole.token, { create }, whole);
  });
}

/** The file lies with the store, and loads neither it nor a reader that is going to import it. */
function canImport(
  context: Context,
  { key }: Slice,
  storeFile: ts.SourceFile,
  file: ts.SourceFile,
): boolean {
  const { project, index, apps, fileSystem } = context;
  const modules = new Modules(fileSystem, project.config);
  const isBeside =
    projectFolderOf(modules, file.fileName) === projectFolderOf(modules, storeFile.fileName) &&
    apps.some(({ ownerOf }) => ownerOf(file) === key);
  if (!isBeside || findAllMockedFiles(context).has(file)) return false;

  const loaded = closureOf([file.fileName], (path) => loadedBy(project, path));
  return ![storeFile, ...index.calls(...SELECT, '@ngrx/signals:signalStore')].some((node) =>
    loaded.has(node.getSourceFile().fileName),
  );
}
