import ts from 'typescript';
import { calledNameOf, calleeOf } from '../../analysis/calls';
import type { CodeIndex } from '../../analysis/code-index';
import { declarationOf } from '../../analysis/declarations';
import type { ImportUse } from '../../analysis/import-uses';
import { mentions, mentionsOf } from '../../analysis/names';
import { throughToken } from '../../analysis/providers';
import { contains } from '../../analysis/syntax';
import { membersOf } from '../../analysis/values/values';
import type { Skip } from '../../edits';
import { bridgeApi } from '../../ngrx/bridge-facts';
import { readMetaReducerKind } from '../../ngrx/reducers/meta-reducer-kind';
import { readSetting, ROOT_STORE } from '../../ngrx/registrations/slice-registrations';
import type { Reason } from '../../reason';
import { BRIDGE, TESTING_ENTRY } from '../bridge';
import { findCopy } from './app-copies';
import { findClassicUses, isMark, isPure } from './classic-uses';
import { type EagerProvider, findEagerProviders } from './replace-providers';

const CAUSES: Record<string, Reason> = {
  '@ngrx/effects': 'effects-are-used',
  '@ngrx/router-store': 'router-store-is-used',
  '@ngrx/store-devtools': 'devtools-are-used',
  [BRIDGE]: 'bridge-is-used',
  [TESTING_ENTRY]: 'bridge-is-used',
};

const META_REDUCER_CAUSES: Record<string, Reason> = {
  'storage sync': 'store-is-saved',
  other: 'store-has-meta-reducer',
};

/** What sets up the Store and the bridge in the files of an app, or in one spec. */
export interface StoreSetUp {
  readonly roots: readonly ts.CallExpression[];
  readonly providers: readonly EagerProvider[];
  /** The registrations of effects that list nothing but handlers. */
  readonly effects: readonly ts.CallExpression[];
  /** The features that tie a SignalStore to the bridge. */
  readonly features: readonly ts.CallExpression[];
  /** What would miss them. */
  readonly needs: readonly Skip[];
}

export function readStoreSetUp(
  index: CodeIndex,
  files: readonly ts.SourceFile[],
  effects: readonly ts.CallExpression[] = [],
): StoreSetUp {
  const uses = files.flatMap(findClassicUses);
  const calls = uses.flatMap(({ node }) => callOf(node) ?? []);
  const callsOf = (...apis: string[]): ts.CallExpression[] =>
    calls.filter((call) => apis.includes(calleeOf(index.evaluator, call) ?? ''));

  const roots = callsOf(...ROOT_STORE);
  const providers = findEagerProviders(uses, true);
  const features = callsOf(bridgeApi('withStoreMirror'), bridgeApi('withBridgeLinks')).filter(
    ({ parent }) => /^signalStore/.test(calledNameOf(parent)),
  );
  const going = new Set([...roots, ...effects, ...features, ...providers.map(({ call }) => call)]);
  function goes(use: ImportUse): boolean {
    const call = callOf(use.node);
    const isEager = use.name === 'withEagerStores' && going.has(call?.parent as ts.CallExpression);
    return isEager || (!!call && (going.has(call) || isMark(use))) || !!findCopy(use);
  }

  const needs = [
    ...uses
      .filter((use) => !isPure(use) && !goes(use) && !isOnlyPassedUp(index, use))
      .map(({ node, from }): Skip => ({
        node,
        reason: CAUSES[from] ?? { code: 'store-is-used', cause: findReceiver(index, node) },
      })),
    ...roots.flatMap((call) => findContents(index, call)),
  ];
  return { roots, providers, effects, features, needs };
}

/** The call of `name()` or of `name.method()`. */
function callOf(name: ts.Node): ts.CallExpression | undefined {
  const callee = name.parent && ts.isPropertyAccessExpression(name.parent) ? name.parent : name;
  const { parent } = callee;
  return parent && ts.isCallExpression(parent) && parent.expression === callee ? parent : undefined;
}

/** The app's function to which an injected Store is handed, and where the cause then lies. */
function findReceiver({ project }: CodeIndex, use: ts.Node): ts.Node | undefined {
  const holder = ts.findAncestor(
    use,
    (node) => ts.isParameter(node) || ts.isPropertyDeclaration(node),
  );
  return mentionsOf(
    use.getSourceFile(),
    (holder as ts.NamedDeclaration | undefined)?.name?.getText() ?? '',
  )
    .map(
      (name) =>
        (ts.isPropertyAccessExpression(name.parent) && name.parent.name === name
          ? name.parent
          : name
        ).parent,
    )
    .filter(ts.isCallExpression)
    .flatMap(({ expression }) => declarationOf(project.checker, expression) ?? [])
    .find((callee) => project.sourceFile(callee.getSourceFile().fileName));
}

/** The base class has the cause, and the parameter goes with its own. */
function isOnlyPassedUp({ project }: CodeIndex, { node }: ImportUse): boolean {
  const parameter = node.parent?.parent;
  if (!parameter || !ts.isParameter(parameter) || !ts.isConstructorDeclaration(parameter.parent))
    return false;
  const owner = parameter.parent.parent;
  const [use, other] = mentionsOf(node.getSourceFile(), parameter.name.getText()).filter(
    (one) => one !== parameter.name && contains(owner, one),
  );
  if (!use || other || !ts.isCallExpression(use.parent)) return false;
  const base = project.checker.getResolvedSignature(use.parent)?.declaration;
  const position = use.parent.arguments.indexOf(use);
  return (
    use.parent.expression.kind === ts.SyntaxKind.SuperKeyword &&
    !!base &&
    !!project.sourceFile(base.getSourceFile().fileName) &&
    !!base.parameters[position] &&
    mentions(base.parameters[position], node.getText())
  );
}

/** Runtime checks are all that a Store may have and still go. */
function findContents(index: CodeIndex, call: ts.CallExpression): Skip[] {
  const { evaluator, project } = index;
  const [map, config] = call.arguments.map((one) => throughToken(index, evaluator.evaluate(one)));
  const isEmpty =
    !map ||
    map.kind === 'absent' ||
    (map.kind === 'object' && !map.hasMore && !membersOf(map).length);
  const settings = ['initialState', 'reducerFactory'].flatMap((name) =>
    readSetting(index, config, name),
  );
  // Another build may fill what is empty here.
  const replaced = [map, config, config && evaluator.member(config, 'metaReducers')]
    .flatMap((value) => value ?? [])
    .filter(({ node }) => project.twins.has(node.getSourceFile().fileName));
  const unread = config && (config.kind !== 'object' || config.hasMore) ? [config] : [];
  return [
    ...(isEmpty ? [] : [{ node: call, reason: 'store-has-reducers' } as const]),
    ...readSetting(index, config, 'metaReducers').map((value): Skip => ({
      node: value.node,
      reason:
        META_REDUCER_CAUSES[readMetaReducerKind(evaluator, value).kind] ??
        'store-has-known-meta-reducer',
    })),
    ...[...settings, ...replaced, ...unread].map(({ node }): Skip => ({
      node,
      reason: 'store-has-config',
    })),
  ];
}
