import type ts from 'typescript';
import type { CodeIndex } from '../../analysis/code-index';
import { findImportUses, type ImportUse } from '../../analysis/import-uses';
import { throughToken } from '../../analysis/providers';
import { contains } from '../../analysis/syntax';
import { membersOf } from '../../analysis/values/values';
import type { Skip } from '../../edits';
import { readSetting } from '../../ngrx/registrations/slice-registrations';
import type { Reason } from '../../reason';
import { BRIDGE, TESTING_ENTRY } from '../bridge';
import { type EagerProvider, findEagerProviders } from './replace-providers';

const CAUSES: Record<string, Reason> = {
  '@ngrx/store': 'store-is-used',
  '@ngrx/store/testing': 'store-is-used',
  '@ngrx/effects': 'effects-are-used',
  '@ngrx/router-store': 'router-store-is-used',
  '@ngrx/store-devtools': 'devtools-are-used',
  '@ngrx/data': 'store-is-used',
  [BRIDGE]: 'bridge-is-used',
  [TESTING_ENTRY]: 'bridge-is-used',
};

/** The functions and types of these packages that work without a Store. Any other counts as a user. */
const NEEDS_NO_STORE = new RegExp(
  `^(${[
    'Action(Creator|CreatorProps|Reducer|ReducerMap|Type|Of)?',
    'MemoizedSelector|MetaReducer|ReducerTypes|Selector',
    'create(Action|ActionGroup|Feature|FeatureSelector|Reducer|Selector|SelectorFactory|MockEvents)',
    'combineReducers|defaultMemoize|emptyProps|ofType|on|props|resultMemoize|union',
    'bridgeActions|bridgeEvents|resubscribeOnError|toAction|toEvent|EventOf',
    'asReducer|overrideSignalStore|provideMockEvents|provideMockSignalStore|refreshSignalStores',
  ].join('|')})$`,
);

/** What sets up the Store and the bridge in the files of an app, or in one spec. */
export interface StoreSetUp {
  readonly roots: readonly ts.CallExpression[];
  readonly providers: readonly EagerProvider[];
  /** What would miss them. */
  readonly needs: readonly Skip[];
}

export function readStoreSetUp(
  index: CodeIndex,
  files: readonly ts.SourceFile[],
  roots: readonly ts.CallExpression[],
): StoreSetUp {
  const uses = files.flatMap((file) => findImportUses(file, Object.keys(CAUSES)));
  const providers = findEagerProviders(uses);
  const isSetUp = ({ node }: ImportUse): boolean =>
    roots.some(({ expression }) => contains(expression, node)) ||
    providers.some(({ call }) => contains(call, node));

  const needs = [
    ...uses
      .filter((use) => !NEEDS_NO_STORE.test(use.name ?? '') && !isSetUp(use))
      .map(({ node, from }): Skip => ({ node, reason: CAUSES[from] })),
    ...roots.flatMap((call) => findContents(index, call)),
  ];
  return { roots, providers, needs };
}

/** Runtime checks are all that a Store may have and still go. */
function findContents(index: CodeIndex, call: ts.CallExpression): Skip[] {
  const { evaluator, project } = index;
  const [map, config] = call.arguments.map((one) => throughToken(index, evaluator.evaluate(one)));
  const isEmpty =
    !map ||
    map.kind === 'absent' ||
    (map.kind === 'object' && !map.hasMore && !membersOf(map).length);
  const settings = ['metaReducers', 'initialState', 'reducerFactory'].flatMap((name) =>
    readSetting(index, config, name),
  );
  // Another build may fill what is empty here.
  const replaced = [map, config, config && evaluator.member(config, 'metaReducers')]
    .flatMap((value) => value ?? [])
    .filter(({ node }) => project.twins.has(node.getSourceFile().fileName));
  const unread = config && (config.kind !== 'object' || config.hasMore) ? [config] : [];
  return [
    ...(isEmpty ? [] : [{ node: call, reason: 'store-has-reducers' } as const]),
    ...[...settings, ...replaced, ...unread].map(({ node }): Skip => ({
      node,
      reason: 'store-has-config',
    })),
  ];
}
