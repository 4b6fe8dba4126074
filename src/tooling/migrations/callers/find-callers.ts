import type ts from 'typescript';
import type { MethodCall } from '../../analysis/calls';
import { findKeysRead } from '../../ngrx/selectors/keys-of-selection';
import type { Slice } from '../../ngrx/slices';
import { findCreationsOf } from '../../ngrx/store-calls/dispatched-actions';
import {
  findDispatchCalls,
  findSelections,
  type Selection,
} from '../../ngrx/store-calls/store-call';
import { isInTarget, type Job } from '../part';
import type { Context } from './change';

/** A file's dispatches. Of a slice: those in its feature, and those of actions that it reduces or declares. */
export function findDispatches(context: Context): MethodCall[] {
  const { index, apps, slice } = context;
  const calls = findDispatchCalls(index).filter((call) => isInTarget(context, call));
  if (!slice) return calls;

  const isOwn = (node: ts.Node): boolean => isInFeature(context, node);
  const declared = apps.flatMap(({ facts }) => facts.actions).filter(({ origin }) => isOwn(origin));
  const types = new Set([...slice.reduced.keys(), ...declared.map(({ type }) => type)]);
  const known = new Set(
    apps
      .flatMap(({ facts }) => facts.storeDispatches)
      .flatMap(({ type, node }) => (types.has(type) ? node : [])),
  );
  const makesOwn = ([action]: readonly ts.Expression[]): boolean =>
    !!action &&
    !!findCreationsOf(index.evaluator, action)?.some(({ creator }) =>
      types.has(creator.type ?? ''),
    );

  return calls.filter((call) => isOwn(call) || known.has(call) || makesOwn(call.arguments));
}

/** A selection, and the keys of the slices that it reads. */
export interface Read {
  readonly selection: Selection;
  readonly keys: readonly string[];
}

/** The selections of a file. Of a slice: its own, and those that its feature makes of moved slices. */
export function findReads(context: Context): Read[] {
  const { index, apps, slice } = context;
  const slices = [...(slice ? [slice] : []), ...apps.flatMap((app) => app.slices)];
  const isWanted = (read: Slice, node: ts.Node): boolean =>
    !slice || read.key === slice.key || (read.status === 'moved' && isInFeature(context, node));

  return findSelections(index)
    .filter(({ node }) => node.arguments.length && isInTarget(context, node))
    .map((selection) => ({
      selection,
      keys: findKeysRead(index, selection.node.arguments[0]).keys,
    }))
    .filter(
      ({ selection, keys }) =>
        !slice || slices.some((read) => keys.includes(read.key) && isWanted(read, selection.node)),
    );
}

/** The members that hold a Store which a template uses. */
export function findStoresOfTemplates(context: Job): ts.Node[] {
  return context.apps
    .flatMap(({ facts }) => facts.readers)
    .filter(({ gaps }) => gaps.some(({ reason }) => reason === 'store-in-template'))
    .map(({ node }) => node)
    .filter((node) => isInTarget(context, node));
}

function isInFeature({ apps, slice }: Context, node: ts.Node): boolean {
  return apps.some(({ ownerOf }) => ownerOf(node) === slice?.key);
}
