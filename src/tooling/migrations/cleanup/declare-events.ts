import ts from 'typescript';
import { findDependents } from '../../analysis/references';
import { contains } from '../../analysis/syntax';
import { holdersOf } from '../../analysis/top-level';
import { membersOf } from '../../analysis/values/values';
import { groupBy } from '../../collections';
import { type Edit, imported, remove, replace, type Skip } from '../../edits';
import { readCreator } from '../../ngrx/actions/action-creator';
import { keeps, type Note, review, rewritten } from '../notes';
import type { PartResult } from '../part';
import { findClassicUser } from './classic-users';
import { deleteUnused } from './delete-unused';
import { onlyFeedsReducer } from './feeds-reducer';
import { entryIn, findMarkedConstants, type Mark, type MarkedConstant, type Member } from './marks';
import type { MovedSlice } from './moved-slice';
import { rewriteMarks } from './rewrite-marks';
import { findWatchers } from './watchers';
import type { FreedAction } from './write-events';

interface Freed extends FreedAction {
  readonly constant: MarkedConstant;
  /** The names that `const { added } = CartActions` gives it. */
  readonly aliases: readonly ts.Identifier[];
  readonly specUses: readonly ts.Node[];
}

/** Declares the actions that only events code uses as events. They still cross, as they are. */
export function declareEvents(moved: MovedSlice): PartResult {
  const outcomes = findMarkedConstants(moved).flatMap((constant) =>
    constant.marks
      .filter(({ marker }) => marker === 'bridgeActions')
      .flatMap((mark) => mark.members.map((member) => free(moved, constant, mark, member))),
  );
  const freed = outcomes.filter((outcome) => 'declaration' in outcome);
  const kept = outcomes.filter((outcome) => 'reason' in outcome);

  return {
    edits: [
      ...[...groupBy(freed, ({ constant }) => [constant])].flatMap(([constant, own]) =>
        rewriteMarks(constant, own),
      ),
      ...freed.flatMap(updateSpecs),
      ...deleteActions(moved, freed),
    ],
    notes: [
      ...freed.map(({ creator }) => rewritten(creator.node, 'action')),
      ...freed.flatMap(({ constant }) => warnOfLogs(moved, constant)),
      ...keeps('an action', kept),
    ],
  };
}

function free(
  moved: MovedSlice,

  constant: MarkedConstant,
  mark: Mark,
  member: Member,
): Freed | Skip {
  const { project, analysis } = moved;
  const held = moved.heldBack(member.creator.node);
  if (held) return { node: member.creator.node, reason: held };
  const user = findClassicUser(moved, constant, member);
  if (user) return user;

  const watcher = constant.apps
    .flatMap((app) => findWatchers(analysis.index, app))
    .find(({ mayReadProps }) => mayReadProps);
  if (watcher) return { node: watcher.node, reason: 'props-may-be-read' };
  if (mark.call.arguments.length > 1) return { node: mark.call, reason: 'mark-has-options' };

  if (ts.isObjectLiteralExpression(mark.call.arguments[0]) && !entryIn(mark.call, member))
    return { node: mark.call, reason: 'mark-spreads-group' };

  const { declaration } = readCreator(analysis.index.evaluator, member.creator);
  if (!declaration) return { node: member.creator.node, reason: 'props-not-declared' };

  const key = declaration.entry && nameInGroup(moved, declaration.constant, member);
  const uses = findDependents(project, declaration.constant, key);
  const aliases = uses.flatMap((use) =>
    ts.isBindingElement(use) && ts.isIdentifier(use.name) && isTopLevel(use) ? use.name : [],
  );
  const others = [
    ...uses.filter((use) => !aliases.some(({ parent }) => parent === use)),
    ...aliases.flatMap((alias) => findDependents(project, alias)),
  ].filter((use) => !contains(mark.call, use));

  const blocker = others.find((use) => ts.isSourceFile(use) || !onlyFeedsReducer(moved, use));
  return blocker
    ? {
        node: blocker,
        reason: project.isSpec(blocker) ? 'creator-used-by-spec' : 'creator-used',
      }
    : { ...member, declaration, constant, mark, aliases, specUses: others };
}

function nameInGroup({ analysis }: MovedSlice, group: ts.Identifier, { type }: Member): string {
  const value = analysis.index.evaluator.evaluate(group);
  const members = value.kind === 'object' ? membersOf(value) : [];
  return members.find(([, one]) => one.kind === 'creator' && one.type === type)?.[0] ?? '';
}

function isTopLevel({ parent }: ts.BindingElement): boolean {
  return ts.isSourceFile(parent.parent.parent.parent.parent);
}

function updateSpecs({ constant, name, specUses }: Freed): Edit[] {
  const events = imported(constant.name.text, constant.name.getSourceFile());
  return specUses.map((use) => replace(use, name ? `${events}.${name}` : events));
}

function deleteActions({ project }: MovedSlice, freed: readonly Freed[]): Edit[] {
  const entries = new Set<ts.Node>(freed.flatMap(({ declaration }) => declaration.entry ?? []));
  const whole = freed.filter(
    ({ declaration: { entry } }) =>
      !entry || entry.parent.properties.every((one) => entries.has(one)),
  );
  const marks = [...new Set(freed.map(({ mark }) => mark))];
  const staying = marks.flatMap(({ call, members }) =>
    members
      .filter(({ creator }) => !freed.some((one) => one.creator === creator))
      .map((member) => ({ entry: entryIn(call, member), creator: member.creator })),
  );

  const { edits, names } = deleteUnused(project, {
    wanted: [
      ...freed.flatMap(({ aliases }) => aliases),
      ...whole.map((one) => one.declaration.constant),
    ],
    removed: [
      ...marks.map(({ call }) => call),
      ...entries,
      ...freed.flatMap((one) => one.specUses),
    ],
    copied: [
      ...freed.flatMap(({ declaration }) => [declaration.props, declaration.typeArgument]),
      ...staying.map(({ entry }) => entry),
    ].filter((node) => !!node),
    spared: staying.flatMap(({ creator }) => holdersOf(creator.node)),
  });
  // A group whose other actions nothing uses goes whole.
  const fromGroups = freed.filter(({ declaration }) => !names.includes(declaration.constant));
  return [
    ...edits,
    ...fromGroups.flatMap(({ declaration }) => declaration.entry ?? []).map(remove),
  ];
}

function warnOfLogs({ analysis }: MovedSlice, { apps }: MarkedConstant): Note[] {
  return apps
    .flatMap((app) => findWatchers(analysis.index, app))
    .map(({ node }) => review(node, 'props-moved-to-payload'));
}
