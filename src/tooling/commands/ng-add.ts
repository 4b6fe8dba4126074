import { posix } from 'node:path';
import type { Rule, Tree } from '@angular-devkit/schematics';
import { NodePackageInstallTask } from '@angular-devkit/schematics/tasks';
import ts from 'typescript';
import { CodeIndex } from '../analysis/code-index';
import { applyEdits, readText, refuse } from '../edits';
import { BRIDGE } from '../migrations/bridge';
import { isNamed } from '../migrations/feature-target';
import { findRoots, provideBridge } from '../migrations/links/provide-bridge';
import { type App, findApps } from '../ngrx/find-apps';
import { loadProject } from '../program/load-project';
import { toFileSystem } from '../program/tree-file-system';
import { addSignals } from './add-signals';

interface Choice {
  readonly name: string;
  readonly index: CodeIndex;
  readonly apps: readonly App[];
}

/** Behind both `ng add` and `nx add`. */
export function ngAdd({ project }: { readonly project?: string }): Rule {
  return async (tree, context) => {
    const signals = addSignals(tree);
    if (!Array.isArray(signals)) refuse(signals.reason);

    // Nx shows schematics an angular.json that is not there.
    const isCli = tree.exists('/angular.json') && !tree.exists('/nx.json');
    const { name, index, apps } = isCli ? chooseInCli(tree, project) : chooseInNx(tree, project);
    const { bridges, bareStores } = findRoots(index, apps);
    if (!bridges.length && !bareStores.length) {
      refuse(
        `${name} has no root Store. Add provideStore() or StoreModule.forRoot() first, or name another app with --project.`,
      );
    }

    await applyEdits(tree, [...signals, ...provideBridge(index, apps)]);
    if (signals.length) context.addTask(new NodePackageInstallTask());
    context.logger.info(
      bareStores.length
        ? `Next, see which slice to move first: npx ${BRIDGE} plan`
        : `${name} has the bridge already.`,
    );
  };
}

function chooseInCli(tree: Tree, wanted?: string): Choice {
  const { config } = ts.parseConfigFileTextToJson('angular.json', readText(tree, '/angular.json'));
  const projects = Object.entries<{ projectType?: string; root?: string }>(
    config?.projects ?? {},
  ).filter(([, { projectType }]) => projectType === 'application');
  const matches = projects.filter(([name]) => !wanted || name === wanted);
  if (matches.length !== 1) refuseToChoose(projects.map(([name]) => name));

  const [[name, { root = '' }]] = matches;
  const index = readCode(tree, posix.resolve('/', root));
  // A project at the workspace root has the other projects below it.
  const apps = findApps(index);
  return { name, index, apps: [apps.find((app) => app.name === '.') ?? apps[0]] };
}

/** `nx add` names no project, so every app with a root Store gets the bridge. */
function chooseInNx(tree: Tree, wanted?: string): Choice {
  const index = readCode(tree, '/');
  const all = findApps(index);
  const apps = all.filter((app) => !wanted || isNamed(index.project, app, wanted));
  if (!apps.length) refuseToChoose(all.map(({ name }) => name));
  return { name: wanted ?? 'This workspace', index, apps };
}

function readCode(tree: Tree, root: string): CodeIndex {
  return new CodeIndex(loadProject({ fileSystem: toFileSystem(tree), root }));
}

function refuseToChoose(names: readonly string[]): never {
  refuse(`Choose an app with --project. This workspace has: ${names.join(', ') || 'none'}.`);
}
