import ts from 'typescript';
import { calleeOf } from '../../analysis/calls';
import { findDependents, takersOf } from '../../analysis/references';
import { contains, propertyOf } from '../../analysis/syntax';
import { holdersOf } from '../../analysis/top-level';
import type { Evaluator } from '../../analysis/values/evaluator';
import { type Edit, imported, replace, replaceRange } from '../../edits';
import { readCreator } from '../../ngrx/actions/action-creator';
import { findMessageUsers } from '../../ngrx/actions/message-users';
import { keeps, review, rewritten } from '../notes';
import { mergeResults, NO_RESULT, type PartResult } from '../part';
import { findMarkedConstants, type MarkedConstant, type Member } from './marks';
import type { MovedSlice } from './moved-slice';
import { findWatchers } from './watchers';

const EVENT = imported('event', '@ngrx/signals/events');

/**
 * Declares each action of the shape `{ type, payload }` that only events code uses as an event with
 * that payload. It keeps its place and its name, so specs and unions of its type go on compiling.
 */
export function declarePayloadEvents(moved: MovedSlice): PartResult {
  const results = findMarkedConstants(moved).flatMap((constant) =>
    constant.marks
      .filter(({ marker }) => marker === 'bridgeEvents')
      .flatMap(({ members }) => members)
      .filter(({ creator }) => creator.side === 'action' && ts.isCallExpression(creator.node))
      .map((member) => declare(moved, constant, member)),
  );
  return mergeResults(results);
}

function declare(moved: MovedSlice, constant: MarkedConstant, member: Member): PartResult {
  const { evaluator, index, project } = moved;
  const call = member.creator.node as ts.CallExpression;
  const { form, payload, declaration } = readCreator(evaluator, member.creator);
  const [holder] = holdersOf(call);
  const [only] =
    declaration?.props && ts.isTypeLiteralNode(declaration.props) ? declaration.props.members : [];
  const typed = payload ?? (only && ts.isPropertySignature(only) ? only : undefined);
  const isPlain =
    form === 'no props' || (typed?.type && !typed.questionToken && !payload?.initializer);
  if (!isPlain || !holder || holder.parent !== call.parent) return NO_RESULT;

  const users = constant.apps.map((app) => findMessageUsers(app));
  const uses = [...findDependents(project, holder), ...usesOfMember(moved, constant, member)];
  const others = uses.filter((use) => !contains(constant.initializer, use));
  // A spec may compare the keys, and an event with no payload has that key too.
  const spec = form === 'no props' ? others.find(project.isSpec) : undefined;
  const calls =
    payload || form === 'no props' ? [] : others.map((use) => unwrapPayload(evaluator, use));
  const blocker =
    users.flatMap((one) => one.classic(member.type))[0] ??
    spec ??
    others.find((_, i) => i < calls.length && !calls[i]);
  const reason =
    moved.heldBack(call) ??
    (blocker && (project.isSpec(blocker) ? 'creator-used-by-spec' : 'classic-user'));
  if (reason) return { edits: [], notes: keeps('an action', [{ node: blocker ?? call, reason }]) };

  const type = typed?.type
    ? `, ${imported('type', '@ngrx/signals')}<${typed.type.getText()}>()`
    : '';
  const watchers = constant.apps.flatMap((app) => findWatchers(index, app));
  return {
    edits: [
      replace(call, `${EVENT}(${call.arguments[0].getText()}${type})`),
      ...calls.flatMap((edits) => edits ?? []),
    ],
    notes: [
      rewritten(call, 'action'),
      ...watchers.map(({ node }) => review(node, 'type-comes-first')),
    ],
  };
}

function usesOfMember(
  { project }: MovedSlice,
  { name }: MarkedConstant,
  member: Member,
): ts.Node[] {
  return findDependents(project, name).flatMap((use) =>
    member.name ? (takersOf(use, member.name) ?? []) : use,
  );
}

/** `added({ payload: item })` becomes `added(item)`. Nothing, if code may call it in another way. */
function unwrapPayload(evaluator: Evaluator, use: ts.Node): Edit[] | undefined {
  const { parent } = use;
  if (ts.isPropertyAccessExpression(parent)) return parent.name.text === 'type' ? [] : undefined;
  if (!ts.isCallExpression(parent)) return undefined;
  if (parent.expression !== use)
    return /:(on|Events#\.on)$/.test(calleeOf(evaluator, parent) ?? '') ? [] : undefined;

  const [props] = parent.arguments;
  const value =
    props &&
    ts.isObjectLiteralExpression(props) &&
    props.properties.length === 1 &&
    propertyOf(props, 'payload');
  const file = use.getSourceFile();
  return value
    ? [
        replaceRange(file, props.getStart(), value.getStart(), ''),
        replaceRange(file, value.end, props.end, ''),
      ]
    : undefined;
}
