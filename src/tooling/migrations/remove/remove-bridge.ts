import { posix } from 'node:path';
import ts from 'typescript';
import { findImportUses, type ImportUse } from '../../analysis/import-uses';
import { mentionsOf } from '../../analysis/names';
import { contains } from '../../analysis/syntax';
import { replace } from '../../edits';
import { at } from '../../program/location';
import type { Project } from '../../program/project';
import { UserError } from '../../user-error';
import { BRIDGE, SIGNALS_ENTRY, SIGNALS_TESTING_ENTRY, TESTING_ENTRY } from '../bridge';
import { folderAbove } from '../import-from-copy';
import { findEagerProviders, replaceProvider } from '../leave/replace-providers';
import { type Note, review, rewritten } from '../notes';
import type { PartResult, Workspace } from '../part';
import { createCopies } from './create-copies';

/** Replaces what finished slices still use of the bridge with plain code. `folder` is for the copies. */
export function removeBridge({ project }: Workspace, folder?: string): PartResult {
  const uses = [...project.files, ...project.specs].flatMap((file) =>
    findImportUses(file, [BRIDGE, SIGNALS_ENTRY, TESTING_ENTRY, SIGNALS_TESTING_ENTRY]),
  );
  const providers = findEagerProviders(uses);
  const others = uses.filter(({ node }) => !providers.some(({ call }) => contains(call, node)));
  const copies = createCopies(() =>
    folder
      ? posix.resolve('/', folder)
      : chooseFolder([
          ...others.map(({ node }) => node),
          ...providers.flatMap(({ stores }) => stores),
        ]),
  );
  assertReplaceable(
    project,
    others.filter(
      ({ name = '', from }) =>
        !copies.has(name) || (from === TESTING_ENTRY && name === 'provideDispatchToStore'),
    ),
  );

  const hasQueue = uses.some(({ name }) => name === 'provideEventQueue');
  const notes = [
    ...providers.map(({ call }) => rewritten(call, 'provider')),
    ...others.map(({ node }) => rewritten(node, 'helper call')),
    ...(providers.length && !hasQueue ? reviewStartUp(project) : []),
  ];
  const edits = [
    ...providers.map((one) => replaceProvider(one, () => copies.use('provideEagerStores'))),
    ...others.map(({ node, name = '' }) => replace(node, copies.use(name))),
    ...copies.create(),
  ];
  return { edits, notes };
}

function assertReplaceable({ locate }: Project, uses: readonly ImportUse[]): void {
  const needs = uses.map(({ node, name = 'an import' }) => `\n  ${at(locate(node))} ${name}`);
  if (needs.length) {
    throw new UserError(
      `These still need the bridge. Take their slices to --stage done, or remove them by hand:${needs.join('')}`,
    );
  }
}

/** The closest folder above all that need a helper, unless they are in several projects. */
function chooseFolder(nodes: readonly ts.Node[]): string {
  const folder = folderAbove(nodes.map((node) => node.getSourceFile().fileName));

  if (!folder.split('/').includes('src'))
    throw new UserError(
      'Several projects use its helpers. Name a folder that all can import with --folder.',
    );
  return folder;
}

/** The bridge held such an event back until every eager store existed. Only the queue does so too. */
function reviewStartUp({ files }: Project): Note[] {
  const namesIn = (file: ts.SourceFile, ...texts: string[]): ts.Identifier[] =>
    texts
      .flatMap((text) => mentionsOf(file, text))
      .filter(({ parent }) => !ts.isImportSpecifier(parent));
  return files
    .filter((file) => namesIn(file, 'withEventHandlers', 'withEffects', 'withHooks').length)
    .flatMap((file) => namesIn(file, 'startWith', 'onInit', 'ngrxOnInitEffects'))
    .map((place) => review(place, 'event-at-start-up'));
}
