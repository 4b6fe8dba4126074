import ts from 'typescript';
import { contains, findAll } from '../../../../evaluation/syntax';
import type { Slice } from '../../../../plan/slices';
import { instanceAt } from '../angular-class';
import { isMethodCall, type MethodCall } from '../calls';
import type { Context } from '../change';
import { findCreationsOf } from '../dispatched-actions';
import { accessesOf } from '../member-users';

/**
 * Event reducers run at once, where the Store queues an action that is dispatched while it handles
 * another. So a signal can be ahead of the slice. These are the places where the code shows it.
 */
export function mayReadAhead(context: Context, slice: Slice, read: ts.Node): boolean {
  const field = ts.isPropertyDeclaration(read.parent) ? read.parent : undefined;
  const owner = field && instanceAt(read);
  const places = owner ? [read, ...accessesOf(owner, field.name.getText())] : [read];
  return places.some(
    (place) => followsDispatch(context, slice, place) || racesHandler(context, slice, place),
  );
}

function followsDispatch({ index: { evaluator } }: Context, slice: Slice, place: ts.Node): boolean {
  const isDispatch = (node: ts.Node): node is MethodCall => isMethodCall(node, 'dispatch');
  const scope =
    ts.findAncestor(place, (node) => ts.isFunctionDeclaration(node) || isUnit(node)) ?? place;

  return findAll(scope, isDispatch)
    .filter(({ end }) => end <= place.pos)
    .some(({ arguments: [action] }) => {
      const creations = action && findCreationsOf(evaluator, action);
      return !creations || creations.some(({ creator }) => slice.reduced.has(creator.type ?? ''));
    });
}

/** Another handler of the same event emits something that the slice reduces. */
function racesHandler({ apps }: Context, slice: Slice, place: ts.Node): boolean {
  const handlers = apps
    .flatMap(({ facts }) => facts.handlers)
    .filter(({ kind }) => kind === 'event handler');
  const own = handlers.filter(({ node }) => contains(unitOf(place), node));
  const heard = new Set(own.flatMap(({ matched }) => matched.map(({ type }) => type)));

  return handlers.some(
    (other) =>
      !own.includes(other) &&
      other.matched.some(({ type }) => heard.has(type)) &&
      other.produced.some(({ type }) => slice.reduced.has(type)),
  );
}

const unitOf = (node: ts.Node): ts.Node => ts.findAncestor(node, isUnit) ?? node;

function isUnit(node: ts.Node): boolean {
  return ts.isClassElement(node) || (!!node.parent && ts.isSourceFile(node.parent));
}
