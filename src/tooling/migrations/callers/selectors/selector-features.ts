import { strings } from '@angular-devkit/core';
import ts from 'typescript';
import { declarationOf } from '../../../analysis/declarations';
import { stemOf, topLevelNames, unusedName } from '../../../analysis/names';
import { onlyResultOf } from '../../../analysis/syntax';
import { closureOf, memoize } from '../../../collections';
import { append, type Edit, imported } from '../../../edits';
import { Modules } from '../../../edits/modules';
import { withoutPlaceholders } from '../../../edits/placeholders';
import { projectFolderOf } from '../../../edits/specifiers';
import type { Slice } from '../../../ngrx/slices';
import { SELECT } from '../../../ngrx/store-calls/store-call';
import { isTakenInBarrel } from '../../barrels';
import { loadedBy } from '../../links/reaches-file';
import type { Context } from '../change';
import { findAllMockedFiles } from '../specs/mocked-modules';
import { FEATURES, type MemberStore } from './member';
import { stateOfStore, writeStateType } from './state-type';
import { namesNotToHide, StoreMembers } from './store-members';

/** `signalStore()` takes 15 features and its config. */
const MAX_ARGUMENTS = 16;
const MAX_TYPE_LENGTH = 120;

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
  const names = new Set(topLevelNames(store.getSourceFile()).keys());
  const isTaken = (name: string, file: ts.SourceFile): boolean =>
    names.has(name) ||
    topLevelNames(file).has(name) ||
    isTakenInBarrel(context.project, file, name);
  let room = MAX_ARGUMENTS - store.arguments.length - FEATURES.length;

  return memoize((file: ts.SourceFile): StoreMembers | undefined => {
    const wanted = `with${strings.classify(stemOf(file.fileName).replace(/[^\p{L}\d]+/gu, '-'))}Selectors`;
    const own = [...topLevelNames(file)].find(
      ([one, node]) => one.startsWith(wanted) && ts.isFunctionDeclaration(node),
    );
    const [name, existing] = own ?? [unusedName(wanted, { has: (one) => isTaken(one, file) })];
    if (existing) {
      const call = ts.isFunctionDeclaration(existing) && onlyResultOf(existing);
      const isInStore = store.arguments.some(
        (one) =>
          ts.isCallExpression(one) &&
          [one.expression, ...one.arguments].some(
            (part) => declarationOf(checker, part) === existing,
          ),
      );
      return call && ts.isCallExpression(call) && isInStore
        ? new StoreMembers(evaluator, whole.token, { call }, whole)
        : undefined;
    }

    const type =
      room > 0 && canImport(context, slice, store.getSourceFile(), file) && stateType(undefined);
    // Each feature would repeat a type that has no name.
    if (!type || withoutPlaceholders(type).length > MAX_TYPE_LENGTH) return undefined;
    room--;
    names.add(name);
    whole.reserve(namesNotToHide(evaluator, file));
    const create = (features: readonly string[]): Edit[] => {
      const args = [`{ state: ${imported('type', '@ngrx/signals')}<${type}>() }`, ...features].join(
        ',\n',
      );
      const feature = `${imported('signalStoreFeature', '@ngrx/signals')}(\n${args},\n)`;
      return [
        append(file, `\nexport function ${name}() {\nreturn ${feature};\n}`),
        // Called directly, a feature with input keeps TypeScript from inferring those ahead of it.
        append(store, `${imported('withFeature', '@ngrx/signals')}(${imported(name, file)})`),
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
