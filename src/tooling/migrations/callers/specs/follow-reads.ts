import ts from 'typescript';
import { mentions } from '../../../analysis/names';
import { contains, findAll, isReference } from '../../../analysis/syntax';
import { dependsOn, isSameSelector } from '../../../ngrx/selectors/selector';
import { keysReadBy } from '../../../ngrx/selectors/selector-keys';
import { SELECT } from '../../../ngrx/store-calls/store-call';
import type { Context } from '../change';
import type { ReadChange } from '../reads/rewrite-read';
import { findOverrides, type Override } from './overrides';
import { NO_PORT, type Port } from './port';
import { portOverrides } from './port-overrides';
import { canAddProviders, replaces, runs, specMentions, type SpecSetUp } from './spec-set-up';

/**
 * Gives the port, or else the reads that the spec cannot follow. All of `reads` are of one store.
 * A MockStore's state needs no port: it seeds the store through the mirror.
 */
export function followReads(
  context: Context,
  spec: SpecSetUp,
  reads: readonly ReadChange[],
): Port | readonly ReadChange[] {
  const { token } = reads[0].owner;
  const hasStore = spec.reached.has(token.declaration);
  const code = [spec.file, ...spec.helpers];
  const spiesOnReads = code.some((one) => findAll(one, isSpyOnRead).length);
  const mocksStore =
    code.some((one) => replaces(one, token.name)) || specMentions(spec, 'MockBuilder');
  if (spiesOnReads || mocksStore) return reads;

  const isSeeded =
    spec.store === 'mock' ||
    (spec.store === 'bridged' &&
      specMentions(spec, 'MockStore', 'provideMockStore', 'createMockStore'));
  // A spec that registers the classic reducer itself would have two owners of the slice.
  if (!isSeeded) return spec.store === 'bridged' && hasStore ? NO_PORT : reads;

  const overrides = findOverrides(context, spec);
  if (!overrides) return reads;
  const affected = reads.filter(({ selector }) =>
    overrides.some((one) => dependsOn(context.evaluator, selector, one.selector)),
  );
  // A store that starts things of its own would need providers that the spec does not have.
  if (!affected.length)
    return hasStore ||
      !mentions(token.declaration, 'withHooks', 'withEffects', 'withEventHandlers', 'inject')
      ? NO_PORT
      : reads;

  const ported = overrides.filter((one) =>
    reads.some(({ selector }) => isSameSelector(selector, one.selector)),
  );
  const canPort =
    !hasStore && canAddProviders(spec) && !isStillNeeded(context, spec, reads, ported);
  return (canPort && portOverrides(context, spec, reads, ported)) || affected;
}

/** By a read that stays classic, or by the spec itself. */
function isStillNeeded(
  { index, evaluator }: Context,
  spec: SpecSetUp,
  reads: readonly ReadChange[],
  ported: readonly Override[],
): boolean {
  const { key } = reads[0].owner;
  const classic = index
    .calls(...SELECT)
    .filter(
      (call) =>
        call.arguments.length && runs(spec, call) && !reads.some(({ node }) => node === call),
    )
    .map((call) => index.evaluator.evaluate(call.arguments[0]))
    .filter((selector) => keysReadBy(index, selector).includes(key));
  const named = findAll(spec.file, (node): node is ts.Node => isReference(node))
    .filter((node) => !ported.some((one) => contains(one.node, node)))
    .map((node) => evaluator.evaluate(node));

  return ported.some(
    ({ selector: input }) =>
      classic.some(
        (selector) => selector.kind === 'function' || dependsOn(evaluator, selector, input),
      ) || named.some((value) => isSameSelector(value, input)),
  );
}

/** `'select'`, as a spy takes it, or a `store.select` that is not called. */
function isSpyOnRead(node: ts.Node): node is ts.Node {
  if (ts.isStringLiteralLike(node)) return ['select', 'selectSignal', 'pipe'].includes(node.text);
  if (!ts.isPropertyAccessExpression(node) || !['select', 'selectSignal'].includes(node.name.text))
    return false;
  return !ts.isCallExpression(node.parent) || node.parent.expression !== node;
}
