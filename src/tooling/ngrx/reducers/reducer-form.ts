import ts from 'typescript';
import type { Evaluator } from '../../analysis/values/evaluator';
import { calledApiOf, flatten, type Value, type ValueOf } from '../../analysis/values/values';

const IMMER_ON = ['ngrx-immer/store:immerOn', 'ngrx-etc:mutableOn'];
const CREATE_IMMER_REDUCER = [
  'ngrx-immer/store:createImmerReducer',
  'ngrx-etc:createMutableReducer',
];
const ON = ['@ngrx/store:on', ...IMMER_ON];
const CREATE_REDUCER = ['@ngrx/store:createReducer', ...CREATE_IMMER_REDUCER];
const COMBINE_REDUCERS = '@ngrx/store:combineReducers';

/** The functions that reducers are made with. */
export const REDUCER_PARTS = [...CREATE_REDUCER, COMBINE_REDUCERS, ...ON];

/** What a reducer is made of, one level deep. */
export type ReducerForm =
  | { readonly kind: 'either'; readonly options: readonly Value[] }
  | { readonly kind: 'map'; readonly map: ValueOf<'object'> }
  | { readonly kind: 'combined'; readonly map: Value }
  /** With `isImmer`, each case mutates a draft. */
  | {
      readonly kind: 'cases';
      readonly call: ts.CallExpression;
      readonly initial: Value;
      readonly cases: readonly Value[];
      readonly isImmer: boolean;
    }
  | { readonly kind: 'function'; readonly reducer: ValueOf<'function'> }
  /** What `compose()` makes of a reducer and its wrappers. */
  | { readonly kind: 'composed'; readonly result: Value }
  | { readonly kind: 'library'; readonly name: string };

/** One `on()`. */
export interface CaseForm {
  readonly call: ts.CallExpression;
  readonly creators: readonly Value[];
  readonly isImmer: boolean;
}

/** Absent if the value is no reducer, or cannot be followed. */
export function readReducerForm(evaluator: Evaluator, value: Value): ReducerForm | undefined {
  if (value.kind === 'either') return { kind: 'either', options: value.options };
  if (value.kind === 'object') return { kind: 'map', map: value };
  if (value.kind === 'function') return { kind: 'function', reducer: value };
  if (value.kind === 'api')
    return value.name.startsWith('@ngrx/')
      ? { kind: 'library', name: value.name.split(':')[0] }
      : undefined;
  if (value.kind !== 'call' || !value.args.length || !ts.isCallExpression(value.node))
    return undefined;

  const { callee, node: call } = value;
  const [first, ...rest] = value.args;
  const api = calledApiOf(value) ?? '';
  if (api === COMBINE_REDUCERS) return { kind: 'combined', map: first };
  if (CREATE_REDUCER.includes(api))
    return {
      kind: 'cases',
      call,
      initial: first,
      cases: rest.flatMap(flatten),
      isImmer: CREATE_IMMER_REDUCER.includes(api),
    };
  if (callee.kind !== 'call' || calledApiOf(callee) !== '@ngrx/store:compose') return undefined;

  const wrappers = callee.args.flatMap(flatten);
  return {
    kind: 'composed',
    result: wrappers.reduceRight((inner, wrap) => evaluator.call(wrap, [inner], call), first),
  };
}

export function readCaseForm(value: Value): CaseForm | undefined {
  const api = calledApiOf(value) ?? '';
  return value.kind === 'call' && ON.includes(api) && ts.isCallExpression(value.node)
    ? { call: value.node, creators: value.args.slice(0, -1), isImmer: IMMER_ON.includes(api) }
    : undefined;
}
