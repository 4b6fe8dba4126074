import type ts from 'typescript';
import type { MethodCall } from '../../analysis/calls';
import { uniqueBy } from '../../collections';
import { keysReadBy } from '../../ngrx/selectors/selector-keys';
import type { Slice } from '../../ngrx/slices';
import { findCreationsOf } from '../../ngrx/store-calls/dispatched-actions';
import {
  findDispatchCalls,
  findSelections,
  type Selection,
} from '../../ngrx/store-calls/store-call';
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

/** The selections of a file. Of a slice: its own, and those that its feature makes of moved slices. */
export function findReads(context: Context): { selection: Selection; slice: Slice }[] {
  const { index, apps, slice } = context;
  const slices = uniqueBy(
    [...(slice ? [slice] : []), ...apps.flatMap((app) => app.slices)],
    ({ key }) => key,
  );
  const isWanted = (read: Slice, node: ts.Node): boolean =>
    !slice || read === slice || (read.status === 'moved' && isInFeature(context, node));

  return findSelections(index)
    .filter(({ node }) => node.arguments.length && isInTarget(context, node))
    .flatMap((selection) => {
      const keys = keysReadBy(index, index.evaluator.evaluate(selection.node.arguments[0]));
      const read = slices.find(({ key }) => keys.includes(key));
      return read && isWanted(read, selection.node) ? { selection, slice: read } : [];
    });
}

/** The members that hold a Store which a template uses. */
export function findStoresOfTemplates(context: Context): ts.Node[] {
  return context.apps
    .flatMap(({ facts }) => facts.readers)
    .filter(({ gaps }) => gaps.some(({ reason }) => reason === 'store-in-template'))
    .map(({ node }) => node)
    .filter((node) => isInTarget(context, node));
}

function isInFeature({ apps, slice }: Context, node: ts.Node): boolean {
  return apps.some(({ ownerOf }) => ownerOf(node) === slice?.key);
}

function isInTarget({ file, apps }: Context, node: ts.Node): boolean {
  const own = node.getSourceFile();
  return file ? own === file : apps.some(({ files }) => files.has(own.fileName));
}
