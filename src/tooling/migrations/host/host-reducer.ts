import ts from 'typescript';
import { throughToken } from '../../analysis/providers';
import { findAll, propertyOf } from '../../analysis/syntax';
import { calledApiOf } from '../../analysis/values/values';
import { type Edit, imported, quote } from '../../edits';
import { shapeOfReducer } from '../../ngrx/reducers/state-shape';
import { refuse } from '../../reason';
import { fromBridge } from '../bridge';
import type { Job } from './job';
import { findRootTypes } from './root-types';
import { type Code, operand, substitute } from './substitute';
import { findWrittenParts } from '../../ngrx/registrations/written-parts';

/** A slice that is no object lives under this key in its SignalStore. */
export const UNWRAP = '({ value }) => value';
export const WRAP = '(value) => ({ value })';

const ACTION = imported('Action', '@ngrx/store', { isType: true });

/** Gives the text of a node for the store's file. An operand is put in parentheses if it needs them. */
type Copy = (node: ts.Node, isOperand?: boolean) => string;

/** The `withClassicReducer()` call that does what the slice's registration does. */
export function hostReducer(job: Job): Code & { readonly isWrapped: boolean } {
  const { index, registrations } = job;
  const parts = findWrittenParts(job.evaluator, registrations[0]);
  const shape = shapeOfReducer(index.evaluator, throughToken(index, registrations[0].reducer)).kind;
  const isToken = calledApiOf(registrations[0].reducer) === '@angular/core:InjectionToken';
  const isWrapped = shape === 'other' || (shape === 'dictionary' && !parts.config && !isToken);
  if (isWrapped && isToken) refuseToWrap(job, parts.reducer);

  const edits: Edit[] = [];
  const copy: Copy = (node, isOperand) => {
    const code = substitute(index.evaluator.checker, node) ?? refuseToCopy(job, node);
    edits.push(...code.edits);
    return ((isOperand && operand(node, code)) || code).text;
  };
  const reducer = parts.isFeature ? `${copy(parts.reducer, true)}.reducer` : copy(parts.reducer);
  const isTypedByContext = findAll(parts.reducer, ts.isParameter).some(
    ({ parent, type }) =>
      !type && (parent === parts.reducer || !ts.isCallExpression(parent.parent)),
  );
  const [state, action = ACTION] = isTypedByContext || parts.config ? copyTypes(job, copy) : [];
  const call = (args: readonly string[], types = ''): string =>
    `${fromBridge('withClassicReducer')}${types}(${args.join(', ')})`;

  if (isWrapped) {
    const types = state ? `<{ value: ${state} }${action === ACTION ? '' : `, ${action}`}>` : '';
    const wrap = (inner: string): string =>
      `${imported('combineReducers', '@ngrx/store')}${types}({ value: ${inner} })`;
    const config = parts.config ? [wrapConfig(job, parts.config, { reducer, wrap, copy })] : [];
    return { text: call([wrap(reducer), ...config]), edits, isWrapped };
  }

  // Only with a config or two type arguments does an inline reducer's action get a type.
  const config = parts.config ? [copy(parts.config)] : isTypedByContext && !state ? ['{}'] : [];
  return { text: call([reducer, ...config], state && `<${state}, ${action}>`), edits, isWrapped };
}

/** The types of the slice's state and actions, as far as its registration names them. */
function copyTypes(job: Job, copy: Copy): string[] {
  const [{ key, site, rootMap }] = job.registrations;
  if (!rootMap) return site.node.typeArguments?.map((type) => copy(type)) ?? [];
  return (findRootTypes(job, site, rootMap.node) ?? []).map((type, i) =>
    i ? copy(type) : `${copy(type)}[${quote(key)}]`,
  );
}

/** The config for a slice that lives under `value`. */
function wrapConfig(
  job: Job,
  config: ts.Expression,
  { reducer, wrap, copy }: { reducer: string; wrap: (inner: string) => string; copy: Copy },
): string {
  const { evaluator } = job.index;
  const literal = evaluator.evaluate(config).node;
  if (!ts.isObjectLiteralExpression(literal) || literal.properties.some(ts.isSpreadAssignment))
    return refuseToWrap(job, config);
  const initialState = propertyOf(literal, 'initialState');
  const metaReducers = propertyOf(literal, 'metaReducers');
  const settings: string[] = [];

  if (initialState) {
    settings.push(
      evaluator.evaluate(initialState).kind === 'function'
        ? `initialState: () => ({ value: ${copy(initialState, true)}() })`
        : `initialState: { value: ${copy(initialState)} }`,
    );
  }
  if (metaReducers) {
    // They have to see the slice itself, and are to be applied anew for each instance of the store.
    const applied =
      ts.isArrayLiteralExpression(metaReducers) && !metaReducers.elements.some(ts.isSpreadElement)
        ? metaReducers.elements.reduceRight(
            (inner, meta) => `${copy(meta, true)}(${inner})`,
            reducer,
          )
        : `${copy(metaReducers, true)}.reduceRight((inner, meta) => meta(inner), ${reducer})`;
    settings.push(`metaReducers: [() => ${wrap(applied)}]`);
  }
  return `{ ${settings.join(', ')} }`;
}

function refuseToWrap({ slice }: Job, node: ts.Node): never {
  refuse({ code: 'cannot-wrap-state', slice: slice.key, name: node.getText(), cause: node });
}

function refuseToCopy({ slice }: Job, node: ts.Node): never {
  refuse({ code: 'reducer-needs-variable', slice: slice.key, cause: node });
}
