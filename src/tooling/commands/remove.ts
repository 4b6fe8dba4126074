import { posix } from 'node:path';
import type { Rule } from '@angular-devkit/schematics';
import type ts from 'typescript';
import { contains } from '../analysis/syntax';
import { refuse, replace } from '../edits';
import { BRIDGE } from '../migrations/bridge';
import { WorkspaceFiles } from '../migrations/cleanup/workspace-files';
import { type BridgeUse, findBridgeUses } from '../migrations/remove/bridge-uses';
import { createCopies } from '../migrations/remove/create-copies';
import { findEagerProviders, replaceProvider } from '../migrations/remove/replace-providers';
import { loadProject, type Project } from '../program/load-project';
import { toFileSystem } from '../program/tree-file-system';
import { type Note, printAccount, review, rewritten, toAccount } from '../report/summary';
import { at } from '../report/views/plan-wording';
import { applyAndFollow } from './follow-lines';

export interface RemoveOptions {
  /** For the helpers, from the workspace's root. */
  readonly folder?: string;
}

const HAS_HANDLERS = /\bwith(EventHandlers|Effects|Hooks)\(/;
const STARTS_BY_ITSELF = /\b(startWith\(|onInit\b|ngrxOnInitEffects\b)/;

/** Replaces what finished slices still use of the bridge with plain code, so that it can be uninstalled. */
export function remove({ folder }: RemoveOptions): Rule {
  return async (tree, { logger }) => {
    const project = loadProject({ fileSystem: toFileSystem(tree), root: '/' });
    const uses = new WorkspaceFiles(project).mentioning(BRIDGE).flatMap(findBridgeUses);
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
      others.filter(({ name = '' }) => !copies.has(name)),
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
    printAccount(logger, await applyAndFollow(tree, edits, toAccount(project, notes)));
    logger.info(`Next: run your tests, and uninstall ${BRIDGE}.`);
  };
}

function assertReplaceable({ locate }: Project, uses: readonly BridgeUse[]): void {
  const needs = uses.map(({ node, name = 'an import' }) => `\n  ${at(locate(node))} ${name}`);
  if (needs.length) {
    refuse(
      `These still need the bridge. Take their slices to --stage done, or remove them by hand:${needs.join('')}`,
    );
  }
}

/** The closest folder above all that need a helper, unless they are in several projects. */
function chooseFolder(nodes: readonly ts.Node[]): string {
  const paths = nodes.map((node) => node.getSourceFile().fileName);
  let folder = posix.dirname(paths[0]);
  while (folder !== '/' && !paths.every((path) => path.startsWith(`${folder}/`)))
    folder = posix.dirname(folder);

  if (!folder.split('/').includes('src'))
    refuse('Several projects use its helpers. Name a folder that all can import with --folder.');
  return folder;
}

/** The bridge held such an event back until every eager store existed. Only the queue does so too. */
function reviewStartUp({ files }: Project): Note[] {
  return files
    .filter(({ text }) => HAS_HANDLERS.test(text))
    .flatMap(({ fileName, text }) =>
      text
        .split('\n')
        .flatMap((line, index) =>
          STARTS_BY_ITSELF.test(line) ? { file: fileName.slice(1), line: index + 1 } : [],
        ),
    )
    .map((place) =>
      review(
        place,
        'If this sends an event as the app starts, inject its store after every store that hears it.',
      ),
    );
}
