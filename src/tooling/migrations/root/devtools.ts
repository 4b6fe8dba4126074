import { posix } from 'node:path';
import ts from 'typescript';
import { declarationOf } from '../../analysis/declarations';
import { hasNameLike, identifiersIn } from '../../analysis/names';
import { propertyOf } from '../../analysis/syntax';
import { groupBy } from '../../collections';
import { append, createFile, type Edit, imported, quote, replace, type Skip } from '../../edits';
import { Modules } from '../../edits/modules';
import { projectFolderOf } from '../../edits/specifiers';
import type { AnalyzedApp } from '../../ngrx/analyze';
import { ROOT_STORE } from '../../ngrx/registrations/slice-registrations';
import { TOOLKITS } from '../../program/toolkit-types';
import { folderAbove } from '../import-from-copy';
import { findMirrors, type Mirror } from '../leave/mirrors';
import { addProvidersBeside } from '../links/add-providers';
import { callsIn } from '../links/provide-bridge';
import { reachesFile } from '../links/reaches-file';
import { deleted, review, staysClassic } from '../notes';
import { type Job, mergeResults, type PartResult } from '../part';
import { findConditions, removeListed, writeConditions } from './listed';

/** They keep data out of DevTools, which the toolkit would show. */
const FILTERS = ['actionSanitizer', 'stateSanitizer'];

export const toolkitOf = (ngrxMajor: number): string => TOOLKITS[ngrxMajor >= 22 ? 1 : 0];

export function dropDevtools({ index, apps }: Job): PartResult {
  const calls = [...new Set(apps.flatMap(({ facts }) => facts.devtools))] as ts.CallExpression[];
  return {
    edits: calls.map((call) => removeListed(index, call)),
    notes: calls.map((call) => deleted(call, 'DevTools set-up')),
  };
}

/** Gives each store `withDevtools` in place of Store DevTools, once no slice of the app is classic. */
export function replaceDevtools(job: Job): PartResult {
  const calls = [
    ...new Set(job.apps.flatMap(({ facts }) => facts.devtools)),
  ] as ts.CallExpression[];
  const results = calls.map((call) => {
    const apps = job.analysis.apps.filter(({ facts }) => facts.devtools.includes(call));
    const isDue = apps.every(
      (app) => job.apps.includes(app) && app.slices.every(({ status }) => status === 'moved'),
    );
    const edits = isDue ? replaceCall(job, call, apps) : [];
    if (!Array.isArray(edits))
      return { edits: [], notes: [staysClassic(edits.node, edits.reason)] };
    return { edits, notes: edits.length ? [review(call, 'devtools-replaced')] : [] };
  });
  // The stores of one app are edited at a time, since apps may share them.
  return results.find(({ edits }) => edits.length) ?? mergeResults(results);
}

function replaceCall(
  job: Job,
  call: ts.CallExpression,
  apps: readonly AnalyzedApp[],
): Edit[] | Skip {
  const { index, project, evaluator, analysis } = job;
  const config = call.arguments.length ? evaluator.evaluate(call.arguments[0]) : undefined;
  const held = job.heldBack(call);
  if (held) return { node: call, reason: held };
  if (config && FILTERS.some((name) => evaluator.member(config, name).kind !== 'absent'))
    return { node: call, reason: 'devtools-hide-data' };

  const toolkit = (name: string): string => imported(name, toolkitOf(job.ngrxMajor));
  const stores = findMirrors(apps).filter(
    ({ store }) => !hasNameLike(store, /^with(Provided)?Devtools$/),
  );
  const [root] = callsIn(index, apps, ...ROOT_STORE);
  const conditions = root && findConditions(project, call, root);
  const modules = new Modules(project.fileSystem, project.config);
  const projectOf = (node: ts.Node): string =>
    projectFolderOf(modules, node.getSourceFile().fileName);

  const canName = ({ store }: Mirror): boolean =>
    analysis.apps.every(
      (app) => apps.includes(app) || !app.files.has(store.getSourceFile().fileName),
    ) &&
    !!conditions?.every(({ test }) =>
      identifiersIn(test).every((name) => {
        const home = declarationOf(project.checker, name)?.getSourceFile();
        const isOwn = !!home && !!project.sourceFile(home.fileName);
        return (
          !isOwn ||
          (projectOf(home) === projectOf(store) &&
            !reachesFile(project, home.fileName, store.getSourceFile().fileName))
        );
      }),
    );
  const named = conditions ? stores.filter(canName) : [];
  const others = stores.filter((store) => !named.includes(store));
  const setUp = others.length
    ? provideFeature(job, call, others, projectOf)
    : removeSetUp(job, call, conditions?.length === 0);
  if (!Array.isArray(setUp)) return setUp;

  const { text: test, edits } = writeConditions((named.length && conditions) || []);
  return [
    ...edits,
    ...setUp,
    ...named.map(({ store, key }) => {
      const [real, stub] = ['withDevtools', 'withDevToolsStub'].map(
        (one) => `${toolkit(one)}(${quote(key)})`,
      );
      return append(store, test ? `${test} ? ${real} : ${stub}` : real);
    }),
  ];
}

/** The app keeps its name in DevTools, if it always has them. */
function removeSetUp(
  { index, ngrxMajor }: Job,
  call: ts.CallExpression,
  isAlways: boolean,
): Edit[] {
  const name = propertyOf(call.arguments[0], 'name');
  const config = `${imported('provideDevtoolsConfig', toolkitOf(ngrxMajor))}({ name: ${name?.getText()} })`;
  const edits = name && isAlways && addProvidersBeside(index, call, [config], true);
  return Array.isArray(edits) ? edits : [removeListed(index, call)];
}

/** For stores that cannot name the condition: the app provides the feature where it provided DevTools. */
function provideFeature(
  { project, ngrxMajor, apps, index }: Job,
  call: ts.CallExpression,
  stores: readonly Mirror[],
  projectOf: (node: ts.Node) => string,
): Edit[] | Skip {
  const isModule = ts.isPropertyAccessExpression(call.expression);
  const roots = callsIn(index, apps, ...ROOT_STORE).map((root) => root.getSourceFile().fileName);
  const groups = [...groupBy(stores, ({ store }) => [projectOf(store)])].map(([folder, own]) => {
    const paths = own.map(({ store }) => store.getSourceFile().fileName);
    const path = posix.join(folderAbove(paths), 'provide-devtools.ts');
    // An import of a lazy library would put it into the first bundle.
    const isLoaded =
      folder === projectOf(call) ||
      paths.some((one) => roots.some((root) => reachesFile(project, root, one)));
    return { own, path, isPossible: isLoaded && !project.fileSystem.isFile(path) };
  });
  if (!groups.every(({ isPossible }) => isPossible))
    return { node: call, reason: 'devtools-out-of-reach' };

  const items = groups.map(({ path }) =>
    isModule ? imported('DevtoolsModule', path) : `${imported('provideDevtools', path)}()`,
  );
  return [
    replace(
      call,
      items.length === 1 || ts.isArrayLiteralExpression(call.parent)
        ? items.join(', ')
        : `[${items.join(', ')}]`,
    ),
    ...groups.flatMap(({ own, path }) => [
      createFile(path, writeProvider(toolkitOf(ngrxMajor), isModule)),
      ...own.map(({ store, key }) =>
        append(store, `${imported('withProvidedDevtools', path)}(${quote(key)})`),
      ),
    ]),
  ];
}

const writeProvider = (
  toolkit: string,
  isModule: boolean,
): string => `import { inject, InjectionToken, ${isModule ? 'NgModule, ' : ''}type Provider } from '@angular/core';
import { withDevtools, withDevToolsStub } from '${toolkit}';
import type { EmptyFeatureResult, SignalStoreFeature } from '@ngrx/signals';

const DEVTOOLS = new InjectionToken<typeof withDevtools>('DEVTOOLS');

export function provideDevtools(): Provider {
  return { provide: DEVTOOLS, useValue: withDevtools };
}
${isModule ? '\n@NgModule({ providers: [provideDevtools()] })\nexport class DevtoolsModule {}\n' : ''}
/** Shows the store in Redux DevTools, in an app that provides them. */
export function withProvidedDevtools(
  name: string,
): SignalStoreFeature<EmptyFeatureResult, EmptyFeatureResult> {
  return (store) => (inject(DEVTOOLS, { optional: true }) ?? withDevToolsStub)(name)(store);
}
`;
