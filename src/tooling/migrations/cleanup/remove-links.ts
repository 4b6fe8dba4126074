import ts from 'typescript';
import { calledNameOf } from '../../analysis/calls';
import { importsFrom } from '../../analysis/names';
import { findDependents } from '../../analysis/references';
import { type Edit, remove, replace, type Skip } from '../../edits';
import { findMessageUsers } from '../../ngrx/actions/message-users';
import { bridgeApi } from '../../ngrx/bridge-facts';
import { deleted, keeps } from '../notes';
import type { PartResult } from '../part';
import { findClassicUser, findSpellings } from './classic-users';
import { deleteUnused } from './delete-unused';
import { findMarkedConstants, type Mark, type MarkedConstant } from './marks';
import type { MovedSlice } from './moved-slice';
import { findWatchers } from './watchers';

const REGISTERS = /\b(provideBridgeLinks|provideStoreEventsBridge|withBridgeLinks)$/;
/** Unregisters the links that one of the two sides has no use for. */
export function removeLinks(moved: MovedSlice): PartResult {
  const edits: Edit[] = [];
  const kept: Skip[] = [];
  const unlinked: MarkedConstant[] = [];
  const unused: ts.Identifier[] = [];
  const entries: ts.Node[] = [];

  for (const constant of findMarkedConstants(moved)) {
    const uses = findDependents(moved.project, constant.name);
    const registered = uses.flatMap((use) => entryOf(use) ?? []);
    const others = uses.filter((use) => !entryOf(use));

    if (!others.length && isIdleAsEvents(moved, constant)) {
      unused.push(constant.name);
    } else if (constant.marks.every(holdsEvents)) {
      const need = findNeed(moved, constant, others);
      if (need) {
        kept.push(need);
        continue;
      }
      if (others.length || !constant.marks.every(isAlias)) edits.push(...unmark(constant));
      else unused.push(constant.name);
    } else continue;

    unlinked.push(constant);
    entries.push(...registered);
  }

  return {
    edits: [
      ...edits,
      ...unregister(entries),
      ...deleteUnused(moved.project, { wanted: unused, removed: entries }).edits,
    ],
    notes: [
      ...unlinked
        .flatMap(({ marks }) => marks)
        .flatMap(({ call, members }) => members.map(() => deleted(call, 'link'))),
      ...keeps('a link', kept),
    ],
  };
}

/** The item of a registration's list that is this use: `cartEvents` or `cartEvents.added`. */
function entryOf(use: ts.Node): ts.Node | undefined {
  const entry = use.parent && ts.isPropertyAccessExpression(use.parent) ? use.parent : use;
  const list = entry.parent;
  return list &&
    ts.isArrayLiteralExpression(list) &&
    ts.isCallExpression(list.parent) &&
    REGISTERS.test(calledNameOf(list.parent))
    ? entry
    : undefined;
}

export const holdsEvents = ({ marker, members }: Mark): boolean =>
  marker === 'bridgeEvents' && members.every(({ creator }) => creator.side === 'event');

const isAlias = ({ call }: Mark): boolean => ts.isIdentifier(call.arguments[0]);

function isIdleAsEvents(moved: MovedSlice, { marks, apps }: MarkedConstant): boolean {
  const { index } = moved.analysis;
  const takesAny = apps.some((app) => findMessageUsers(app).anyEvents.length);
  // With toEvent(), events code sends a message without naming its event.
  if (takesAny || index.calls(bridgeApi('toEvent')).length) return false;

  return marks.every(
    ({ marker, members }) =>
      marker === 'bridgeActions' &&
      members.every(
        (member) =>
          apps.every((app) => !findMessageUsers(app).events(member.type).length) &&
          !findSpellings(moved, member).length,
      ),
  );
}

/** The first reason why the Store still has to get one of these events. */
function findNeed(
  moved: MovedSlice,
  constant: MarkedConstant,
  uses: readonly ts.Node[],
): Skip | undefined {
  const { apps, marks } = constant;
  const members = marks.flatMap(({ members }) => members);
  const [user] = members.flatMap((member) => findClassicUser(moved, constant, member) ?? []);
  const [watcher] = apps.flatMap((app) => findWatchers(moved.analysis.index, app));
  // A linked event changes a mirror in the same turn of the Store as everything else that it changes.
  const mirrored = apps
    .flatMap(({ slices }) => slices)
    .find(({ reduced }) => members.some(({ type }) => reduced.has(type)));
  const [indirect] = [
    ...uses.filter((use) => !isPlainUse(use, marks)),
    ...apps
      .flatMap(({ facts }) => facts.linkRegistrations)
      .filter(({ links }) => links.some(({ node }) => marks.some(({ call }) => call === node)))
      .map(({ origin }) => origin)
      .filter((origin) => !isRegisteredIn(moved, constant, origin)),
  ];

  const spec = uses.find(
    (use) =>
      moved.project.isSpec(use) && importsFrom(use.getSourceFile(), '@ngrx/store', '@ngrx/effects'),
  );

  return (
    user ??
    (watcher && { node: watcher.node, reason: 'sees-every-action' }) ??
    (mirrored && { node: mirrored.origin, reason: 'event-changes-mirror' }) ??
    (spec && { node: spec, reason: 'spec-uses-link' }) ??
    (indirect && { node: indirect, reason: 'link-used-indirectly' })
  );
}

/** Other code that takes a whole group may take it as links. */
function isPlainUse(use: ts.Node, [{ members }]: readonly Mark[]): boolean {
  if (ts.isSourceFile(use)) return false;
  const { parent } = use;
  return (
    members[0]?.name === undefined ||
    ts.isPropertyAccessExpression(parent) ||
    ts.isQualifiedName(parent) ||
    ts.isTypeQueryNode(parent) ||
    (ts.isCallExpression(parent) && parent.expression.getText() === 'injectDispatch')
  );
}

function isRegisteredIn({ project }: MovedSlice, { name }: MarkedConstant, call: ts.Node): boolean {
  return findDependents(project, name).some((use) => entryOf(use)?.parent.parent === call);
}

export function unmark({ marks }: Pick<MarkedConstant, 'marks'>): Edit[] {
  return marks.map(({ call }) => {
    const [events] = call.arguments;
    return ts.isSpreadAssignment(call.parent) && ts.isObjectLiteralExpression(events)
      ? replace(call.parent, events.getText().replace(/^\{\s*|,?\s*\}$/g, ''))
      : replace(call, events.getText());
  });
}

/** A `withBridgeLinks`, or a `provideBridgeLinks` with no eager store, goes with its last link. */
function unregister(entries: readonly ts.Node[]): Edit[] {
  return entries.map((entry) => {
    const list = entry.parent as ts.ArrayLiteralExpression;
    const call = list.parent as ts.CallExpression;
    const isEmptied =
      list.elements.every((element) => entries.includes(element)) &&
      call.arguments.length === 1 &&
      (calledNameOf(call) === 'withBridgeLinks'
        ? ts.isCallExpression(call.parent)
        : calledNameOf(call) === 'provideBridgeLinks' && ts.isArrayLiteralExpression(call.parent));
    return remove(isEmptied ? call : entry);
  });
}
