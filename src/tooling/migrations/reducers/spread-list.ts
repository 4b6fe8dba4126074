import ts from 'typescript';
import { declarationOf } from '../../analysis/declarations';
import { isNameChain, unwrap } from '../../analysis/syntax';
import type { Entry } from '../../ngrx/reducers/read-cases';
import type { Job } from '../part';
import { findOtherUses, type Uses } from './other-uses';

/** The `itemCases` of `createReducer(initialState, ...itemCases)`. */
export interface SpreadList {
  readonly declaration: ts.VariableDeclaration;
  /** Apart from that spread. */
  readonly uses: Uses;
}

/** A helper that makes cases, such as `setLoadingOn(…)`, is no list. */
export function findSpreadList(job: Job, { node }: Entry): SpreadList | undefined {
  const reference = ts.isSpreadElement(node) ? node.expression : node;
  const declaration = isNameChain(reference) && declarationOf(job.checker, reference);
  return declaration && ts.isVariableDeclaration(declaration)
    ? { declaration, uses: findOtherUses(job, { declaration, reference }, new Set([reference])) }
    : undefined;
}

/** An entry for each element of the list, if each is one case. */
export function splitSpread({ declaration }: SpreadList, entry: Entry): Entry[] | undefined {
  const array = declaration.initializer && unwrap(declaration.initializer);
  const isFlat =
    array &&
    ts.isArrayLiteralExpression(array) &&
    array.elements.length === entry.cases.length &&
    !array.elements.some(ts.isSpreadElement);
  return isFlat
    ? array.elements.map((node, i) => ({ ...entry, node, size: 1, cases: [entry.cases[i]] }))
    : undefined;
}
