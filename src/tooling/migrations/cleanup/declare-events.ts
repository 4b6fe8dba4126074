import ts from 'typescript';
import { findReferences } from '../../analysis/references';
import { contains } from '../../analysis/syntax';
import { membersOf } from '../../analysis/values/values';
import { groupBy } from '../../collections';
import { type Edit, imported, remove, replace, type Skip } from '../../edits';
import { type Note, review, rewritten } from '../../report/summary';
import type { PartResult } from '../part';
import { Specs } from '../specs';
import { readDeclaration } from './action-declaration';
import { findClassicUser } from './classic-users';
import { holdersOf } from './declarations';
import { deleteUnused } from './delete-unused';
import { onlyFeedsReducer } from './feeds-reducer';
import { keeps } from './keeps';
import { entryIn, findMarkedConstants, type Mark, type MarkedConstant, type Member } from './marks';
import { rewriteMarks } from './rewrite-marks';
import type { MovedSlice } from './step';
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
  const specs = new Specs(moved.analysis.index.project);
  const outcomes = findMarkedConstants(moved).flatMap((constant) =>
    constant.marks
      .filter(({ marker }) => marker === 'bridgeActions')
      .flatMap((mark) => mark.members.map((member) => free(moved, specs, constant, mark, member))),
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
  specs: Specs,
  constant: MarkedConstant,
  mark: Mark,
  member: Member,
): Freed | Skip {
  const { files, analysis } = moved;
  const user = findClassicUser(moved, constant, member);
  if (user) return user;

  const watcher = constant.apps
    .flatMap((app) => findWatchers(analysis.index, app))
    .find(({ mayReadProps }) => mayReadProps);
  if (watcher) return { node: watcher.node, reason: 'this sees it, and may read its props' };
  if (mark.call.arguments.length > 1) return { node: mark.call, reason: 'its mark has options' };

  if (ts.isObjectLiteralExpression(mark.call.arguments[0]) && !entryIn(mark.call, member))
    return { node: mark.call, reason: 'its mark spreads a group' };

  const declaration = readDeclaration(analysis.index.evaluator, member.creator);
  if (!declaration)
    return { node: member.creator.node, reason: 'its props are not declared by props<>()' };

  const path = declaration.entry ? [nameInGroup(moved, declaration.constant, member)] : [];
  const uses = findReferences(files, declaration.constant, path).uses;
  const aliases = uses.flatMap((use) =>
    ts.isBindingElement(use) && ts.isIdentifier(use.name) && isTopLevel(use) ? use.name : [],
  );
  const others = [
    ...uses.filter((use) => !aliases.some(({ parent }) => parent === use)),
    ...aliases.flatMap((alias) => findReferences(files, alias).uses),
  ].filter((use) => !contains(mark.call, use));

  const blocker = others.find((use) => ts.isSourceFile(use) || !onlyFeedsReducer(specs, use));
  return blocker
    ? {
        node: blocker,
        reason: `${files.isTest(blocker) ? 'a spec' : 'other code'} uses its creator`,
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

function deleteActions({ files }: MovedSlice, freed: readonly Freed[]): Edit[] {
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

  const { edits } = deleteUnused(files, {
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
  const fromGroups = freed.filter((one) => !whole.includes(one));
  return [
    ...edits,
    ...fromGroups.flatMap(({ declaration }) => declaration.entry ?? []).map(remove),
  ];
}

function warnOfLogs({ analysis }: MovedSlice, { apps }: MarkedConstant): Note[] {
  return apps
    .flatMap((app) => findWatchers(analysis.index, app))
    .map(({ node }) =>
      review(
        node,
        'Where this shows an action that is now an event, its props are under "payload".',
      ),
    );
}
