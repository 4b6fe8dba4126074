import ts from 'typescript';
import { calleeOf } from '../../analysis/calls';
import { CodeIndex } from '../../analysis/code-index';
import { declarationOf } from '../../analysis/declarations';
import { identifiersIn, mentions } from '../../analysis/names';
import { declaredIn, isInert } from '../../analysis/top-level';
import { groupBy } from '../../collections';
import { append, type Edit, imported, remove } from '../../edits';
import {
  EFFECTS_MODULE,
  FOR_ROOT,
  PROVIDE_EFFECTS,
} from '../../ngrx/registrations/effect-registrations';
import { fromSignals } from '../bridge';
import { deleteUnused } from '../cleanup/delete-unused';
import { replaceRegistrations } from '../effects/replace-effects-set-up';
import { callsIn } from '../links/provide-bridge';
import { isInRootInjector } from '../links/root-injector';
import { deleted, review } from '../notes';
import type { PartResult } from '../part';
import { removeListed } from '../root/listed';
import { AppCopies } from './app-copies';
import type { Leaving } from './leaving';
import { findMirrors } from './mirrors';
import { type EagerProvider, replaceProvider } from './replace-providers';
import { readStoreSetUp } from './store-set-up';

/** Takes the set-up of the Store, of effects and of the bridge out of the apps, and of the specs that need none. */
export function removeStore(leaving: Leaving): PartResult {
  const { index, project, apps, files, freeSpecs } = leaving;
  const own = readStoreSetUp(
    index,
    files,
    callsIn(index, apps, PROVIDE_EFFECTS, ...EFFECTS_MODULE),
  );
  const ofSpecs = freeSpecs
    .filter(({ text }) => /provideStore|StoreModule/.test(text))
    .map((spec) => readStoreSetUp(index, [spec]))
    .filter(({ needs }) => !needs.length);
  const roots = [own, ...ofSpecs].flatMap((one) => one.roots);
  const providers = [own, ...ofSpecs].flatMap((one) => one.providers);

  const copies = new AppCopies(project);
  const announcers = findAnnouncers(index, files, own.effects);
  const effects = replaceRegistrations(index, own.effects, announcers);
  const removed = [...roots, ...own.features];
  const wanted = roots.flatMap((call) => findNamedBy(leaving, call));
  return {
    edits: [
      ...roots.map((call) => removeListed(index, call)),
      ...own.features.map(remove),
      ...joinProviders(providers).map((one) =>
        replaceProvider(one, () => fromSignals('provideEagerStores')),
      ),
      ...effects.edits,
      ...announcers.map((call): Edit =>
        append(
          call,
          imported('ANNOUNCE_INIT', copies.pathOf('effects-init', call.getSourceFile())),
        ),
      ),
      ...copies.create(),
      ...deleteUnused(project, { wanted, removed }).edits,
    ],
    notes: [
      ...own.roots.flatMap((call) => [deleted(call, 'Store'), review(call, 'runtime-checks-gone')]),
      ...findMirrors(apps).map(({ call }) => deleted(call, 'mirror')),
      ...effects.notes,
    ],
  };
}

/** The first provider of a list gets the stores of all, which start together anyway. */
function joinProviders(providers: readonly EagerProvider[]): EagerProvider[] {
  const lists = groupBy(providers, ({ call }) => [
    ts.isArrayLiteralExpression(call.parent) ? call.parent : call,
  ]);
  return [...lists.values()].flatMap((own) => {
    const inOrder = own.sort((a, b) => a.call.pos - b.call.pos);
    return inOrder.map(({ call }, position) => ({
      call,
      stores: position ? [] : inOrder.flatMap(({ stores }) => stores),
    }));
  });
}

/** The registrations after which NgRx may dispatch `ROOT_EFFECTS_INIT`, if code hears that. */
export function findAnnouncers(
  index: CodeIndex,
  files: readonly ts.SourceFile[],
  effects: readonly ts.CallExpression[],
): ts.CallExpression[] {
  if (!files.some((file) => mentions(file, 'rootEffectsInit', 'ROOT_EFFECTS_INIT'))) return [];
  const announcing = effects.filter((call) =>
    [PROVIDE_EFFECTS, FOR_ROOT].includes(calleeOf(index.evaluator, call) ?? ''),
  );
  const atRoot = announcing.filter((call) => isInRootInjector(index, call));
  return atRoot.length ? atRoot : announcing;
}

/** The empty map of reducers, and the other constants that the call's arguments name. */
function findNamedBy({ project, checker }: Leaving, call: ts.CallExpression): ts.Identifier[] {
  return call.arguments
    .flatMap(identifiersIn)
    .flatMap((name) => declarationOf(checker, name) ?? [])
    .filter((declaration) => project.sourceFile(declaration.getSourceFile().fileName))
    .flatMap((declaration) =>
      declaredIn(declaration.getSourceFile()).filter(({ parent }) => parent === declaration),
    )
    .filter(isInert);
}
