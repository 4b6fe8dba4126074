import type ts from 'typescript';
import type { CodeIndex, Site } from '../../analysis/code-index';
import { findProvided, throughToken } from '../../analysis/providers';
import { readClassMember } from '../../analysis/values/class-members';
import { flatten, membersOf, textOf, unknown, type Value } from '../../analysis/values/values';
import type { Gap } from '../../program/location';
import { type MetaReducerKind, readMetaReducerKind } from '../reducers/meta-reducer-kind';
import { readReducer, type ReducerFacts } from '../reducers/reducer';

export const ROOT_STORE = ['@ngrx/store:provideStore', '@ngrx/store:StoreModule.forRoot'];
const FEATURE = [
  '@ngrx/store:provideState',
  '@ngrx/store:StoreModule.forFeature',
  '@ngrx/store:Store#.addReducer',
  '@ngrx/store:ReducerManager#.addReducer',
];
const IN_BULK = ['addReducers', 'addFeature', 'addFeatures'].map(
  (name) => `@ngrx/store:ReducerManager#.${name}`,
);

/** A classic reducer, registered under a key of the root state. */
export interface Registration {
  readonly key: string;
  readonly site: Site;
  readonly reducer: Value;
  readonly facts: ReducerFacts;
  /** The root reducer map that has the key, if it is not a feature. */
  readonly rootMap?: Value;
  readonly metaReducers: readonly Value[];
  readonly hasInitialState: boolean;
}

export interface RootMetaReducer {
  readonly value: Value;
  readonly registeredAt: ts.Node;
  readonly kind: MetaReducerKind;
}

export function findRegistrations(index: CodeIndex): {
  registrations: Registration[];
  unlisted: Gap[];
} {
  const { result: registrations, gaps } = index.withGaps(() => {
    index.calls(...IN_BULK).forEach((call) => index.reportGap(call, 'unknown-added-slices'));
    return [
      ...index
        .sites(...ROOT_STORE)
        .flatMap((site) => index.attempt(site.origin, () => readRoot(index, site), [])),
      ...index
        .sites(...FEATURE)
        .flatMap((site) => index.attempt(site.origin, () => readFeature(index, site), [])),
    ];
  });
  const inReducers = new Set(registrations.flatMap(({ facts }) => facts.gaps));
  return { registrations, unlisted: gaps.filter((gap) => !inReducers.has(gap)) };
}

export function findRootMetaReducers(index: CodeIndex): RootMetaReducer[] {
  const configured = index
    .sites(...ROOT_STORE)
    .flatMap(({ args, origin }) =>
      readSetting(index, args[1], 'metaReducers').map((value) => ({ value, registeredAt: origin })),
    );
  const provided = ['@ngrx/store:META_REDUCERS', '@ngrx/store:USER_PROVIDED_META_REDUCERS']
    .flatMap((token) => findProvided(index, token))
    .flatMap(flatten)
    .map((value) => ({ value, registeredAt: value.node }));
  return [...configured, ...provided].map((one) => ({
    ...one,
    kind: readMetaReducerKind(index.evaluator, one.value),
  }));
}

function readRoot(index: CodeIndex, site: Site): Registration[] {
  const [reducers, config] = site.args;
  const initialStates = readSetting(index, config, 'initialState');

  return (reducers ? flatten(throughToken(index, reducers)) : []).flatMap((rootMap) => {
    if (rootMap.kind !== 'absent' && (rootMap.kind !== 'object' || rootMap.hasMore))
      index.reportGap(site.origin, 'unknown-root-reducers');

    return (rootMap.kind === 'object' ? membersOf(rootMap) : []).map(([key, reducer]) => ({
      key,
      site,
      reducer,
      rootMap,
      facts: readReducer(index, reducer, rootMap.node),
      metaReducers: [],
      hasInitialState: initialStates.some(
        (state) => index.evaluator.member(state, key).kind !== 'absent',
      ),
    }));
  });
}

function readFeature(index: CodeIndex, site: Site): Registration[] {
  const [first = unknown(site.node), second, config] = site.args;
  const [name, reducer] = second
    ? [first, second]
    : ['name', 'reducer'].map((key) => index.evaluator.member(first, key));
  const key = textOf(name);
  if (key === undefined) {
    index.reportGap(site.origin, 'unknown-slice-key');
    return [];
  }

  return [
    {
      key,
      site,
      reducer,
      facts: readReducer(index, throughToken(index, reducer), site.origin),
      metaReducers: readSetting(index, config, 'metaReducers'),
      hasInitialState: readSetting(index, config, 'initialState').length > 0,
    },
  ];
}

/** Empty only if the setting is known to be absent. */
export function readSetting(index: CodeIndex, config: Value | undefined, name: string): Value[] {
  return (config ? flatten(throughToken(index, config)) : [])
    .filter(
      (option) =>
        option.kind !== 'absent' &&
        (option.kind !== 'instance' || readClassMember(index.evaluator, option, name)),
    )
    .flatMap((option) => flatten(index.evaluator.member(option, name)))
    .filter(({ kind }) => kind !== 'absent');
}
