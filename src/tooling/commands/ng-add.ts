import { posix } from 'node:path';
import type { Rule } from '@angular-devkit/schematics';
import { NodePackageInstallTask } from '@angular-devkit/schematics/tasks';
import ts from 'typescript';
import { CodeIndex } from '../analysis/code-index';
import { applyEdits } from '../edits';
import { BRIDGE } from '../migrations/bridge';
import { isAppNamed } from '../migrations/feature-target';
import { findRoots, provideBridge } from '../migrations/links/provide-bridge';
import { type App, findApps } from '../ngrx/find-apps';
import { type FileSystem, readText } from '../program/file-system';
import { loadProject } from '../program/load-project';
import { toFileSystem } from '../program/tree-file-system';
import { UserError } from '../user-error';
import { addSignals } from './add-signals';
import { refusing, writeChanges } from './checked-command';

interface Choice {
  readonly name: string;
  readonly index: CodeIndex;
  readonly apps: readonly App[];
}

/** Behind both `ng add` and `nx add`. */
export function ngAdd({ project }: { readonly project?: string }): Rule {
  return (tree, context) =>
    refusing(async () => {
      const fileSystem = toFileSystem(tree);
      const signals = addSignals(fileSystem);
      if (!Array.isArray(signals)) throw new UserError(signals.problem);

      // Nx shows schematics an angular.json that is not there.
      const isCli = fileSystem.isFile('/angular.json') && !fileSystem.isFile('/nx.json');
      const { name, index, apps } = isCli
        ? chooseInCli(fileSystem, project)
        : chooseInNx(fileSystem, project);
      const { bridges, bareStores } = findRoots(index, apps);
      if (!bridges.length && !bareStores.length) {
        throw new UserError(
          `${name} has no root Store. Add provideStore() or StoreModule.forRoot() first, or name another app with --project.`,
        );
      }

      writeChanges(tree, await applyEdits(fileSystem, [...signals, ...provideBridge(index, apps)]));
      if (signals.length) context.addTask(new NodePackageInstallTask());
      context.logger.info(
        bareStores.length
          ? `Next, see which slice to move first: npx ${BRIDGE} plan`
          : `${name} has the bridge already.`,
      );
    });
}

function chooseInCli(fileSystem: FileSystem, wanted?: string): Choice {
  const { config } = ts.parseConfigFileTextToJson(
    'angular.json',
    readText(fileSystem, '/angular.json'),
  );
  const projects = Object.entries<{ projectType?: string; root?: string }>(
    config?.projects ?? {},
  ).filter(([, { projectType }]) => projectType === 'application');
  const matches = projects.filter(([name]) => !wanted || name === wanted);
  if (matches.length !== 1) refuseToChoose(projects.map(([name]) => name));

  const [[name, { root = '' }]] = matches;
  const index = readCode(fileSystem, posix.resolve('/', root));
  // A project at the workspace root has the other projects below it.
  const apps = findApps(index);
  return { name, index, apps: [apps.find((app) => app.name === '.') ?? apps[0]] };
}

/** `nx add` names no project, so every app with a root Store gets the bridge. */
function chooseInNx(fileSystem: FileSystem, wanted?: string): Choice {
  const index = readCode(fileSystem, '/');
  const all = findApps(index);
  const apps = all.filter((app) => !wanted || isAppNamed(index.project, app, wanted));
  if (!apps.length) refuseToChoose(all.map(({ name }) => name));
  return { name: wanted ?? 'This workspace', index, apps };
}

function readCode(fileSystem: FileSystem, root: string): CodeIndex {
  return new CodeIndex(loadProject({ fileSystem, root }));
}

function refuseToChoose(names: readonly string[]): never {
  throw new UserError(
    `Choose an app with --project. This workspace has: ${names.join(', ') || 'none'}.`,
  );
}
