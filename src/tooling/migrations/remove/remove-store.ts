import ts from 'typescript';
import { calleeOf } from '../../analysis/calls';
import { declarationOf } from '../../analysis/declarations';
import { findImportUses } from '../../analysis/import-uses';
import { identifiersIn } from '../../analysis/names';
import { findAll } from '../../analysis/syntax';
import { declaredIn } from '../../analysis/top-level';
import { uniqueBy } from '../../collections';
import { type Edit, replace, type Skip } from '../../edits';
import type { AnalyzedApp } from '../../ngrx/analyze';
import { ROOT_STORE } from '../../ngrx/registrations/slice-registrations';
import { findPackageNeeding } from '../../program/package-needs';
import type { Project } from '../../program/project';
import { BRIDGE, fromSignals } from '../bridge';
import { deleteUnused } from '../cleanup/delete-unused';
import { removeProvider } from '../links';
import { callsIn } from '../links/provide-bridge';
import { deleted, keeps } from '../notes';
import type { PartResult, Workspace } from '../part';
import { replaceProvider } from './replace-providers';
import { readStoreSetUp, type StoreSetUp } from './store-needs';

/** Both entry points export these. */
const SHARED_EXPORTS = ['resubscribeOnError', 'toAction'];

/** Takes the Store and the bridge out of each wanted app that needs neither, and out of the specs. */
export function removeStore(
  workspace: Workspace,
  isWanted: (app: AnalyzedApp) => boolean = () => true,
): PartResult {
  const {
    project,
    analysis: { index, apps },
  } = workspace;
  const setUps = apps.map((app) => ({ app, ...readApp(workspace, app) }));
  const staying = setUps.filter(({ app, needs }) => needs.length || !isWanted(app));
  // Apps may share their root providers.
  const freed = setUps.filter(
    ({ roots }) =>
      roots.length && !staying.some((other) => other.roots.some((call) => roots.includes(call))),
  );

  const specs = freed.length && !staying.some(({ roots }) => roots.length) ? project.specs : [];
  const ofSpecs = specs
    .filter(({ text }) => /provideStore|StoreModule/.test(text))
    .map((spec) =>
      readStoreSetUp(
        index,
        [spec],
        findAll(spec, ts.isCallExpression).filter((call) =>
          ROOT_STORE.includes(calleeOf(index.evaluator, call) ?? ''),
        ),
      ),
    )
    .filter(({ needs }) => !needs.length);

  const roots = [...new Set([...freed, ...ofSpecs].flatMap((one) => one.roots))];
  const providers = uniqueBy(
    [...freed, ...ofSpecs].flatMap((one) => one.providers),
    ({ call }) => call,
  );
  const files = project.files.filter(({ fileName }) =>
    freed.some(({ app }) => app.files.has(fileName)),
  );
  return {
    edits: [
      ...roots.map((call) => removeProvider(index, call)),
      ...providers.map((one) => replaceProvider(one, () => fromSignals('provideEagerStores'))),
      ...[...files, ...specs].flatMap(importFromSignals),
      ...deleteArguments(project, roots),
    ],
    notes: [
      ...roots.map((call) => deleted(call, 'Store')),
      ...keeps(
        'the Store',
        staying.flatMap(({ app, roots, needs }) => (isWanted(app) && roots.length ? needs : [])),
      ),
    ],
  };
}

function readApp({ project, analysis: { index } }: Workspace, app: AnalyzedApp): StoreSetUp {
  const files = project.files.filter(({ fileName }) => app.files.has(fileName));
  const setUp = readStoreSetUp(index, files, callsIn(index, [app], ...ROOT_STORE));
  if (setUp.needs.length || !setUp.roots.length) return setUp;

  const name = findPackageNeeding(project, files, '@ngrx/store');
  const needs: Skip[] = [
    ...[...project.brokenFiles, ...project.unresolvedImports].map(({ node }): Skip => ({
      node,
      reason: 'unread-code-may-use-store',
    })),
    ...(name
      ? [{ node: setUp.roots[0], reason: { code: 'package-may-use-store', name } } as const]
      : []),
  ];
  return { ...setUp, needs };
}

const importFromSignals = (file: ts.SourceFile): Edit[] =>
  findImportUses(file, [BRIDGE]).flatMap(({ node, name = '' }) =>
    SHARED_EXPORTS.includes(name) ? replace(node, fromSignals(name)) : [],
  );

/** The empty map of reducers goes, and with it the root state's type if nothing else names that. */
function deleteArguments(project: Project, roots: readonly ts.CallExpression[]): Edit[] {
  const wanted = roots
    .flatMap((call) => call.arguments.flatMap(identifiersIn))
    .flatMap((name) => declarationOf(project.checker, name) ?? [])
    .flatMap((declaration) =>
      project.sourceFile(declaration.getSourceFile().fileName)
        ? declaredIn(declaration.getSourceFile()).filter(({ parent }) => parent === declaration)
        : [],
    );
  return wanted.length ? deleteUnused(project, { wanted, removed: roots }).edits : [];
}
