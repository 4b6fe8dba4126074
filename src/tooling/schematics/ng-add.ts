import { posix } from 'node:path';
import { chain, noop, type Rule, SchematicsException, type Tree } from '@angular-devkit/schematics';
import { addDependency, addRootProvider, readWorkspace } from '@schematics/angular/utility';
import { bridgeApi } from '../facts/bridge-facts';
import { CodeIndex } from '../facts/code-index';
import { ROOT_STORE } from '../facts/registrations';
import { findApps } from '../plan/find-apps';
import { loadProject } from '../project/load-project';
import { decode } from '../project/text-file';
import { fromBridge } from './bridge';
import { applyEdits } from './editing';
import { addProvidersBeside } from './linking';
import { toFileSystem } from './tree-file-system';

const PACKAGE = 'ngrx-store-events-bridge';
const PROVIDER = 'provideStoreEventsBridge';

export function ngAdd(options: { project?: string }): Rule {
  return async (tree, { logger }) => {
    const signals = addSignals(tree);
    const { name, root } = await findProject(tree, options.project);
    const index = new CodeIndex(loadProject({ fileSystem: toFileSystem(tree), root }));
    // A project at the workspace root has the other projects below it.
    const apps = findApps(index);
    const { files } = apps.find((app) => app.name === '.') ?? apps[0];
    const callsOf = (...apis: string[]): ReturnType<CodeIndex['calls']> =>
      index.calls(...apis).filter((call) => files.has(call.getSourceFile().fileName));

    if (callsOf(bridgeApi(PROVIDER)).length) {
      logger.info(`${name} has the bridge already.`);
      return signals;
    }

    const stores = callsOf(...ROOT_STORE);
    if (!stores.length) {
      throw new SchematicsException(
        `${name} has no root Store. Add provideStore() or StoreModule.forRoot() first, or name another app with --project.`,
      );
    }
    logger.info(`Next, see which slice to move first: npx ${PACKAGE} plan`);

    const edits = addProvidersBeside(index, stores[0], [`${fromBridge(PROVIDER)}()`]);
    if (stores.length > 1 || !Array.isArray(edits)) {
      return chain([
        signals,
        addRootProvider(name, ({ code, external }) => code`${external(PROVIDER, PACKAGE)}()`),
      ]);
    }
    await applyEdits(tree, edits);
    return signals;
  };
}

/** NgRx releases its packages in step, so the Store's range is the right one. */
function addSignals(tree: Tree): Rule {
  const manifest = JSON.parse(decode(tree.read('/package.json') ?? Buffer.from('{}')).text);
  const ranges: Record<string, string | undefined> = {
    ...manifest.devDependencies,
    ...manifest.dependencies,
  };
  const range = ranges['@ngrx/store'];

  if (!range) {
    throw new SchematicsException(
      'package.json has no @ngrx/store. The bridge is for apps that use it: run "ng add @ngrx/store" first.',
    );
  }
  if (Number(/^\D?(\d+)/.exec(range)?.[1]) < 20) {
    throw new SchematicsException(
      `@ngrx/store is at ${range}, and the bridge needs 20 or later. Run "ng update @ngrx/store" first.`,
    );
  }
  return ranges['@ngrx/signals'] ? noop() : addDependency('@ngrx/signals', range);
}

async function findProject(tree: Tree, wanted?: string): Promise<{ name: string; root: string }> {
  const apps = [...(await readWorkspace(tree)).projects].filter(
    ([, { extensions }]) => extensions['projectType'] === 'application',
  );
  const matches = apps.filter(([name]) => !wanted || name === wanted);
  if (matches.length !== 1) {
    throw new SchematicsException(
      `Choose an app with --project. This workspace has: ${apps.map(([name]) => name).join(', ') || 'none'}.`,
    );
  }
  const [[name, { root }]] = matches;
  return { name, root: posix.resolve('/', root) };
}
