import ts from 'typescript';
import { apiOf, calledApiOf } from '../../analysis/values/values';
import { groupBy } from '../../collections';
import { imported } from '../../edits';
import { findActionTests } from '../../ngrx/actions/action-tests';
import { type Hosted, leavesOf, type OtherReducer } from '../../ngrx/reducers/read-hosted';
import type { Slice } from '../../ngrx/slices';
import { readText } from '../../program/file-system';
import type { Reason } from '../../reason';
import { createLinker } from '../links';
import { type Note, review, rewritten, staysClassic } from '../notes';
import { isInTarget, type Job, NO_RESULT, type PartResult } from '../part';
import { type Choice, chooseCases } from './choose-cases';
import { type Changed, surveyClassicCode } from './classic-code';
import { findHost, followsFeature, mayLackMembers } from './host';
import { rewriteStore } from './rewrite-store';
import { createStandIn } from './stand-in';
import { keysToClear, readResult } from './state-keys';
import { updateCaseSpecs } from './update-case-specs';
import { canUpdate, updateSpecs } from './update-specs';
import { reviewWholeSliceReads } from './whole-slice-reads';

/** Rewrites what one store hosts. Given `job.files`, only the reducers that are written there. */
export function rewriteSlice(job: Job, slice: Slice, store: ts.CallExpression): PartResult {
  const { index } = job.analysis;
  const found = findHost(job, store);
  if (!found) return NO_RESULT;
  if ('reason' in found)
    return { edits: [], notes: [staysClassic(found.node, found.reason, 'reducer')] };

  const { call: host, hosted, metaReducers, initialStates, interferences } = found;
  const leaves = leavesOf(hosted);
  const isWanted = (node: ts.Node): boolean => [node, store].some((one) => isInTarget(job, one));
  const lists = leaves.filter((leaf) => leaf.kind === 'cases').filter(({ call }) => isWanted(call));
  const others = leaves
    .filter((leaf) => leaf.kind === 'other')
    .filter(({ node }) => isWanted(node));

  const hasConfig = metaReducers.length + initialStates.length > 0;
  const hostReason: Reason | undefined = hasConfig
    ? 'host-applies-config'
    : followsFeature(found)
      ? 'host-follows-feature'
      : hosted.kind === 'map' && mayLackMembers(job, slice, interferences)
        ? {
            code: 'host-fills-members',
            cause: interferences.find(({ mayLeaveGaps }) => mayLeaveGaps)?.node,
          }
        : undefined;

  const linker = createLinker(job.fileSystem, job.analysis, slice);
  const [{ node: configured } = { node: undefined }] = initialStates;
  const circumstances = {
    index,
    heldBack: job.heldBack,
    linker,
    interferences,
    storeFile: store.getSourceFile(),
    staysHosted: !!hostReason,
    initialState: configured && (ts.isExpression(configured) ? configured : host.arguments[1]),
  };
  const choices = lists.map((list) => chooseCases(circumstances, list));
  const isAllMoved =
    lists.length > 0 && lists.length === leaves.length && choices.every(({ kept }) => !kept.length);
  const endsHosting = isAllMoved && !hostReason;
  const notes = [
    ...choices.flatMap(describeChoice),
    ...others.map((other) => staysClassic(other.node, whyHosted(job, other), 'reducer')),
    ...(isAllMoved && hostReason ? [staysClassic(host, hostReason)] : []),
  ];

  const isChanged = (one: Hosted): boolean =>
    endsHosting || choices.some(({ list, moved }) => moved.length && leavesOf(one).includes(list));
  if (!isChanged(hosted)) return { edits: [], notes };

  // asReducer() would apply the config, which the spec of a bare reducer does not expect. And the
  // type of a store hides each key that starts with an underscore.
  const hasPrivateKey = [
    ...leaves.flatMap(({ path }) => path.slice(0, 1)),
    ...choices.flatMap(({ keys }) => keys?.all ?? []),
  ].some((key) => key.startsWith('_'));
  const storeName = hasConfig || hasPrivateKey ? undefined : exportedName(store);
  const changed = surveyClassicCode({ ...job, slice }, hosted, {
    isChanged,
    canUpdate: (one, use) => !!storeName && canUpdate(job, one, use),
  });
  const standIn = storeName
    ? createStandIn(job, imported(storeName, store.getSourceFile()), choices)
    : undefined;
  const reducerSpecs = standIn ? [updateSpecs(job, changed, standIn)] : [];
  const { stillTested, ...caseSpecs } = updateCaseSpecs(job, choices, standIn);
  const specs = [...reducerSpecs, caseSpecs];

  return {
    edits: [
      ...rewriteStore(job, { host, hosted, endsHosting, choices, changed, linker, stillTested }),
      ...specs.flatMap(({ edits }) => edits),
    ],
    notes: [
      ...notes,
      ...specs.flatMap(({ notes }) => notes),
      ...findReviews(job, host, choices, endsHosting),
      ...(hosted.kind === 'map' ? [] : reviewWholeSliceReads(job, slice)),
      ...interferences.flatMap(({ node, catchesErrors }) =>
        catchesErrors ? review(node, 'meta-reducer-catches') : [],
      ),
      ...describeBlockers(job, slice, changed),
    ],
  };
}

function describeChoice({ moved, kept }: Choice): Note[] {
  return [
    ...moved.flatMap(({ cases }) => cases.map(({ node }) => rewritten(node, 'case'))),
    ...kept.flatMap(({ node, size, reason }) =>
      reason ? Array.from({ length: size || 1 }, () => staysClassic(node, reason, 'case')) : [],
    ),
  ];
}

function whyHosted({ analysis: { index } }: Job, { node }: OtherReducer): Reason {
  const value = index.evaluator.evaluate(node);
  if ((apiOf(value) ?? calledApiOf(value))?.startsWith('@ngrx/router-store'))
    return 'reducer-of-library';
  if (value.kind !== 'function') return 'reducer-is-wrapped';
  return findActionTests(index, value, 1).byShape.length
    ? 'reducer-matches-shape'
    : 'reducer-is-function';
}

function findReviews(
  job: Job,
  host: ts.Node,
  choices: readonly Choice[],
  endsHosting: boolean,
): Note[] {
  const { evaluator } = job.analysis.index;
  const cases = choices.flatMap(({ moved }) => moved.flatMap(({ cases }) => cases));
  const keys = choices[0]?.keys;
  const trusted = [
    keys?.assumed,
    ...(keys ? cases : [])
      .map((one) => readResult(evaluator, one))
      .map(({ opaque, typed }) => opaque ?? typed),
  ].flatMap((node) => (node ? `\`${node.getText().replace(/\s+/g, ' ').slice(0, 60)}\`` : []));
  const filled = new Set(
    keys && [
      ...(endsHosting ? keys.added : []),
      ...cases.flatMap((one) => keysToClear(keys, readResult(evaluator, one))),
    ],
  );
  const lacksImmer =
    cases.some(({ isImmer }) => isImmer) &&
    !readText(job.fileSystem, '/package.json').includes('"immer"');

  const reasons: (Reason | false | 0)[] = [
    trusted.length && { code: 'keys-from-types', name: [...new Set(trusted)].join(', ') },
    filled.size && { code: 'keys-now-undefined', name: [...filled].join(', ') },
    lacksImmer && 'immer-missing',
  ];
  return reasons.flatMap((reason) => (reason ? review(host, reason) : []));
}

function describeBlockers(
  { analysis: { index } }: Job,
  { status }: Slice,
  changed: readonly Changed[],
): Note[] {
  const { isSpec } = index.project;
  const files = groupBy(
    changed.flatMap(({ blockers }) => blockers),
    (node) => [node.getSourceFile()],
  );
  return [...files.values()].flatMap(([node]) => {
    if (isSpec(node)) return review(node, 'spec-keeps-reducer');
    return status === 'moved' ? review(node, 'reducer-is-shared') : [];
  });
}

function exportedName(store: ts.CallExpression): string | undefined {
  const declaration = ts.findAncestor(
    store,
    (node) => ts.isVariableDeclaration(node) || ts.isClassDeclaration(node),
  );
  return declaration && ts.getCombinedModifierFlags(declaration) & ts.ModifierFlags.Export
    ? declaration.name?.getText()
    : undefined;
}
