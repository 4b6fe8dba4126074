import ts from 'typescript';
import type { Evaluator } from '../../../../evaluation/evaluator';
import { contains, findAll } from '../../../../evaluation/syntax';
import { flatten, optionsOf } from '../../../../evaluation/values';
import type { Site } from '../../../../facts/code-index';
import { toMessageUse } from '../../../../facts/messages';
import { EVENT_STREAMS } from '../../../../facts/read-behaviour';
import type { Slice } from '../../../../plan/slices';
import { usesOf } from '../../reducer/syntax';
import { instanceAt } from '../angular-class';
import { isMethodCall, libraryCall } from '../calls';
import type { Context } from '../change';
import { findCreationsOf } from '../dispatched-actions';
import { accessesOf } from '../member-users';

type Types = Pick<ReadonlySet<string>, 'has'>;

/**
 * Event reducers run at once, where the Store queues an action that is dispatched while it handles
 * another. So a signal can be ahead of the slice. These are the places where the code shows it.
 */
export function mayReadAhead(context: Context, slice: Slice, read: ts.Node): boolean {
  return placesThatRead(context, read).some(
    (place) => followsDispatch(context, slice, place) || racesHandler(context, slice, place),
  );
}

/** An operator that changes the slice gets its next value, which then reaches `take(1)` first. */
export function mayReenter(
  { index, apps }: Context,
  slice: Slice,
  operators: readonly ts.Node[],
): boolean {
  if (!operators.length) return false;
  const handlers = apps.flatMap(({ facts }) => facts.handlers);
  const causes = new Set(slice.reduced.keys());
  for (const effect of causes) {
    handlers
      .filter(({ produced }) => produced.some(({ type }) => type === effect))
      .forEach(({ matched }) => matched.forEach(({ type }) => causes.add(type)));
  }
  return mayDispatch(index.evaluator, operators.flatMap(callsWithin), causes);
}

/** The read, and the uses of the variable, field or method that holds it. */
function placesThatRead({ index }: Context, read: ts.Node): ts.Node[] {
  const variable = ts.findAncestor(
    read,
    (node) => ts.isVariableDeclaration(node) || ts.isStatement(node),
  );
  const owner = instanceAt(read);
  const member = ts.findAncestor(read, ts.isClassElement)?.name?.getText();
  return [
    read,
    ...(variable && ts.isVariableDeclaration(variable)
      ? usesOf(index.project.checker, variable, unitOf(read))
      : []),
    ...(owner && member ? accessesOf(owner, member) : []),
  ];
}

function followsDispatch({ index }: Context, slice: Slice, place: ts.Node): boolean {
  const scope =
    ts.findAncestor(place, (node) => ts.isFunctionDeclaration(node) || isUnit(node)) ?? place;
  const earlier = callsWithin(scope).filter(({ end }) => end <= place.pos);
  return mayDispatch(index.evaluator, earlier, slice.reduced);
}

/** Whether one of the calls, or a function of the app that it leads to, may dispatch such a type. */
function mayDispatch(evaluator: Evaluator, start: ts.CallExpression[], types: Types): boolean {
  const calls = new Set(start);
  for (const call of calls) {
    if (isMethodCall(call, 'dispatch')) {
      const creations = call.arguments[0] && findCreationsOf(evaluator, call.arguments[0]);
      if (!creations || creations.some(({ creator }) => types.has(creator.type ?? ''))) return true;
    } else {
      optionsOf(evaluator.evaluate(call.expression))
        .flatMap(({ kind, node }) => (kind === 'function' ? callsWithin(node) : []))
        .forEach((inner) => calls.add(inner));
    }
  }
  return false;
}

const callsWithin = (node: ts.Node): ts.CallExpression[] => findAll(node, ts.isCallExpression);

/** Another handler of the same event emits something that the slice reduces. */
function racesHandler({ apps, index }: Context, slice: Slice, place: ts.Node): boolean {
  const { evaluator } = index;
  // In takeUntil(), an event only ends a handler.
  const streams = index
    .sites(...EVENT_STREAMS)
    .filter(({ node }) => libraryCall(evaluator, node.parent) !== 'takeUntil');
  const typesOf = ({ args }: Site): string[] =>
    args.flatMap(flatten).flatMap((event) => toMessageUse(index, event)?.type ?? []);
  const changesSlice = ({ origin }: Site): boolean =>
    apps
      .flatMap(({ facts }) => facts.handlers)
      .some(
        ({ node, produced }) =>
          node === origin && produced.some(({ type }) => slice.reduced.has(type)),
      );

  const own = streams.filter(({ node }) => contains(unitOf(place), node));
  const heard = new Set(own.flatMap(typesOf));
  return streams.some(
    (other) =>
      !own.includes(other) && typesOf(other).some((type) => heard.has(type)) && changesSlice(other),
  );
}

const unitOf = (node: ts.Node): ts.Node => ts.findAncestor(node, isUnit) ?? node;

function isUnit(node: ts.Node): boolean {
  return ts.isClassElement(node) || (!!node.parent && ts.isSourceFile(node.parent));
}
