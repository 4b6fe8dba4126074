import ts from 'typescript';
import { findProvided } from '../../analysis/providers';
import { contains } from '../../analysis/syntax';
import type { Value } from '../../analysis/values/values';
import type { Skip } from '../../edits';
import { bridgeApi } from '../../ngrx/bridge-facts';
import { type Hosted, readHosted } from '../../ngrx/reducers/read-hosted';
import { readSetting, ROOT_STORE } from '../../ngrx/registrations/slice-registrations';
import type { Slice } from '../../ngrx/slices';
import { type Job, NO_RESULT, type Part, type PartResult } from '../part';
import { findInterference, type Interference } from './meta-reducers';

/** The one `withClassicReducer()` among the features of a slice's store. */
export interface Host {
  readonly store: ts.CallExpression;
  readonly call: ts.CallExpression;
  readonly hosted: Hosted;
  readonly metaReducers: readonly Value[];
  readonly initialStates: readonly Value[];
  /** How the meta-reducers of the root and of the feature bear on native cases. */
  readonly interferences: readonly Interference[];
}

/** Absent if the store hosts nothing. */
export function findHost(
  { index, evaluator, apps }: Job,
  store: ts.CallExpression,
): Host | Skip | undefined {
  const calls = index
    .calls(bridgeApi('withClassicReducer'))
    .filter((call) => contains(store, call));
  const [call] = calls;
  if (!call) return undefined;
  if (calls.length > 1 || call.parent !== store || !call.arguments.length)
    return { node: call, reason: 'host-is-indirect' };

  const config = call.arguments[1] && evaluator.evaluate(call.arguments[1]);
  const metaReducers = readSetting(index, config, 'metaReducers');
  return {
    store,
    call,
    hosted: readHosted(index, call.arguments[0]),
    metaReducers,
    initialStates: readSetting(index, config, 'initialState'),
    interferences: [
      ...apps
        .flatMap(({ facts }) => facts.rootMetaReducers)
        .flatMap(({ value }) => findInterference(index, value, 'root')),
      ...metaReducers.flatMap((value) => findInterference(index, value, 'feature')),
      ...readSetting(index, config, 'reducerFactory').map(({ node }): Interference => ({
        node,
        reason: 'reducer-factory',
      })),
    ],
  };
}

/** Makes a step for a switched slice whose store hosts a reducer. The main step lists any other. */
export function forHost(step: (job: Job & { slice: Slice }, host: Host) => PartResult): Part {
  return (job) => {
    const { slice } = job;
    const [mirror, other] = slice?.status === 'moved' ? slice.stores : [];
    const host = slice && mirror?.store && !other && findHost(job, mirror.store);
    return host && 'hosted' in host ? step({ ...job, slice }, host) : NO_RESULT;
  };
}

export const followsFeature = ({ store, call }: Host): boolean =>
  store.arguments.some((arg) => arg.pos < call.pos && !ts.isObjectLiteralExpression(arg));

/** `combineReducers()` gives a missing member its initial state, and `withState()` does not. */
export function mayLackMembers(
  { apps, analysis: { index } }: Job,
  { key }: Slice,
  interferences: readonly Interference[],
): boolean {
  const isLoaded = (node: ts.Node): boolean =>
    apps.some(({ files }) => files.has(node.getSourceFile().fileName));
  const presets = [
    ...index
      .sites(...ROOT_STORE)
      .filter(({ node }) => isLoaded(node))
      .flatMap(({ args }) => readSetting(index, args[1], 'initialState')),
    ...findProvided(index, '@ngrx/store:INITIAL_STATE').filter(({ node }) => isLoaded(node)),
  ];
  return (
    interferences.some(({ mayLeaveGaps }) => mayLeaveGaps) ||
    presets.some((preset) => index.evaluator.member(preset, key).kind !== 'absent')
  );
}
