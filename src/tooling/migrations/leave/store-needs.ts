import ts from 'typescript';
import { calleeOf } from '../../analysis/calls';
import { mentionsOf } from '../../analysis/names';
import { findReferences } from '../../analysis/references';
import { holdersOf } from '../../analysis/top-level';
import { closureOf, uniqueBy } from '../../collections';
import type { Skip } from '../../edits';
import { Modules } from '../../edits/modules';
import { projectFolderOf } from '../../edits/specifiers';
import { findMessageUsers } from '../../ngrx/actions/message-users';
import type { AnalyzedApp } from '../../ngrx/analyze';
import { CREATE_EFFECT } from '../../ngrx/effects/effect';
import { EFFECTS_MODULE, PROVIDE_EFFECTS } from '../../ngrx/registrations/effect-registrations';
import { ROOT_STORE } from '../../ngrx/registrations/slice-registrations';
import { findPackagesNeeding } from '../../program/package-needs';
import { listsOnlyHandlers } from '../effects/replace-effects-set-up';
import { ROUTER_ACTIONS, ROUTER_CONNECTIONS } from '../links/all-actions';
import { callsIn } from '../links/provide-bridge';
import type { Workspace } from '../part';
import { findCopy } from './app-copies';
import { CONNECTED_COPIES, findClassicUses, isMark, isPure } from './classic-uses';
import { findAnnouncers } from './remove-store';
import { findSpecNeeds } from './spec-needs';
import { readStoreSetUp, type StoreSetUp } from './store-set-up';

export interface AppSetUp extends StoreSetUp {
  readonly app: AnalyzedApp;
}

/** Each app's set-up, with all that keeps its Store. */
export function findStoreNeeds(
  workspace: Workspace,
  isWanted: (app: AnalyzedApp) => boolean,
): AppSetUp[] {
  const setUps = workspace.analysis.apps.map((app) => readApp(workspace, app));
  const isStaying = ({ app, roots, needs }: AppSetUp): boolean =>
    roots.length > 0 && (needs.length > 0 || !isWanted(app));

  // Apps that share a part of the set-up leave together.
  for (let count = -1; count !== setUps.filter(isStaying).length;) {
    count = setUps.filter(isStaying).length;
    setUps.forEach((one, position) => {
      if (isStaying(one)) return;
      const needs = setUps
        .filter(isStaying)
        .flatMap((other) => findShared(workspace, one.app, other.app));
      setUps[position] = { ...one, needs: [...one.needs, ...needs] };
    });
  }
  return setUps;
}

export const filesOf = ({ project }: Workspace, app: AnalyzedApp): ts.SourceFile[] =>
  project.files.filter(({ fileName }) => app.files.has(fileName));

function readApp(workspace: Workspace, app: AnalyzedApp): AppSetUp {
  const { index } = workspace;
  const effects = callsIn(index, [app], PROVIDE_EFFECTS, ...EFFECTS_MODULE);
  const setUp = readStoreSetUp(index, filesOf(workspace, app), effects);
  if (!setUp.roots.length) return { ...setUp, app };

  const unfinished = effects.filter((call) => !listsOnlyHandlers(index, call));
  const hasEffects = callsIn(index, [app], CREATE_EFFECT).length > 0;
  return {
    ...setUp,
    app,
    needs: [
      ...setUp.needs,
      // A classic effect is listed itself, and its registration goes with it.
      ...(hasEffects ? [] : unfinished).map((node): Skip => ({ node, reason: 'effects-are-used' })),
      ...findUnread(workspace, app),
      ...findExported(workspace, app),
      ...findRouterNeeds(workspace, app),
      ...findSplitTokens(workspace, app),
      ...findSpecNeeds(workspace, app),
    ],
  };
}

/** The files that the app starts from, and all that they import. A workspace has others too. */
export function findLoadedFiles(
  workspace: Workspace,
  app: Pick<AnalyzedApp, 'files'>,
): ts.SourceFile[] {
  const { index, project } = workspace;
  const starts = [...index.entryPoints(), ...index.calls(...ROOT_STORE)]
    .map((node) => node.getSourceFile().fileName)
    .filter((path) => app.files.has(path));
  const loaded = closureOf(starts, (path) => project.imports.get(path) ?? []);
  return project.files.filter(({ fileName }) => loaded.has(fileName));
}

function findUnread(workspace: Workspace, app: AnalyzedApp): Skip[] {
  const { project } = workspace;
  const loaded = findLoadedFiles(workspace, app);
  const paths = new Set(
    loaded.flatMap(({ fileName }) => [fileName, ...(project.imports.get(fileName) ?? [])]),
  );
  const unread = [...project.brokenFiles, ...project.unresolvedImports].filter(({ node }) =>
    paths.has(node.getSourceFile().fileName),
  );
  return [
    ...uniqueBy([...unread, ...app.facts.unreadFiles], ({ node }) => node).map(
      ({ node }): Skip => ({ node, reason: 'unread-code-may-use-store' }),
    ),
    ...findPackagesNeeding(project, loaded, '@ngrx/store').map(
      ({ node, name, isInstalled }): Skip => ({
        node,
        reason: { code: isInstalled ? 'package-uses-store' : 'package-may-use-store', name },
      }),
    ),
  ];
}

/** Code outside the workspace may select or dispatch what a library exports. */
function findExported(workspace: Workspace, app: AnalyzedApp): Skip[] {
  const holders = filesOf(workspace, app)
    .flatMap(findClassicUses)
    .filter(
      (use) =>
        isMark(use) || /^create(Action|Feature|Selector)|^getRouterSelectors/.test(use.name ?? ''),
    )
    .flatMap(({ node }) => holdersOf(node));
  return [...new Set(holders)]
    .filter((name) => findReferences(workspace.project, name.parent).entryPoints.length)
    .map((node) => ({ node, reason: 'exported-by-library' }));
}

/** What router-store does beyond following the Router. */
function findRouterNeeds(workspace: Workspace, app: AnalyzedApp): Skip[] {
  const { index } = workspace;
  if (!callsIn(index, [app], ...ROUTER_CONNECTIONS).length) return [];
  const isOfRouter = (type: string): boolean => ROUTER_ACTIONS.includes(type);
  const users = findMessageUsers(app);
  return [
    // It navigates when something else changes its state.
    ...ROUTER_ACTIONS.flatMap((type) => users.signals.makers(type)).map(({ node }) => node),
    ...app.facts.links
      .filter(({ kind, types }) => kind !== 'bridgeActions' && types.some(isOfRouter))
      .map(({ node }) => node),
    ...filesOf(workspace, app)
      .filter(({ text }) => /ROUTER_(CANCEL|ERROR)|[rR]outer(Cancel|Error)Action/.test(text))
      .flatMap((file) => mentionsOf(file, 'storeState')),
  ].map((node) => ({ node, reason: 'router-store-is-used' }));
}

/** Each project gets copies of its own, and so would get a token of its own. */
function findSplitTokens(workspace: Workspace, app: AnalyzedApp): Skip[] {
  const { index, project, evaluator } = workspace;
  const modules = new Modules(project.fileSystem, project.config);
  const projectOf = (node: ts.Node): string =>
    projectFolderOf(modules, node.getSourceFile().fileName);
  const files = filesOf(workspace, app);
  const serializers = files
    .flatMap(findClassicUses)
    .filter(
      ({ name, node }) => name === 'RouterStateSerializer' && ts.isPropertyAssignment(node.parent),
    )
    .map(({ node }) => node);
  const connections = callsIn(index, [app], ...ROUTER_CONNECTIONS).map(projectOf);
  const [first, ...announcers] = findAnnouncers(
    index,
    files,
    callsIn(index, [app], PROVIDE_EFFECTS, ...EFFECTS_MODULE),
  );

  return [
    ...serializers
      .filter((node) => connections.some((folder) => folder !== projectOf(node)))
      .map((node): Skip => ({ node, reason: 'router-store-is-used' })),
    // With both kinds of registration, NgRx may announce the start twice.
    ...announcers
      .filter(
        (call) =>
          projectOf(call) !== projectOf(first) ||
          calleeOf(evaluator, call) !== calleeOf(evaluator, first),
      )
      .map((node): Skip => ({ node, reason: 'effects-are-used' })),
  ];
}

function findShared(workspace: Workspace, app: AnalyzedApp, other: AnalyzedApp): Skip[] {
  const shared = filesOf(workspace, app)
    .filter(({ fileName }) => other.files.has(fileName))
    .flatMap(findClassicUses)
    .find((use) => !isPure(use) || CONNECTED_COPIES.includes(findCopy(use) ?? ''));
  return shared
    ? [{ node: shared.node, reason: { code: 'shared-with-app', name: other.name } }]
    : [];
}
