import ts from 'typescript';
import { findProvided } from '../../analysis/providers';
import { contains } from '../../analysis/syntax';
import { apiOf, calledApiOf } from '../../analysis/values/values';
import { groupBy } from '../../collections';
import { imported, readText } from '../../edits';
import { findActionTests } from '../../ngrx/actions/action-tests';
import { bridgeApi } from '../../ngrx/bridge-facts';
import { readSetting, ROOT_STORE } from '../../ngrx/registrations/slice-registrations';
import type { Slice } from '../../ngrx/slices';
import { type Note, review, rewritten, staysClassic } from '../../report/summary';
import { createLinker } from '../links';
import type { Job, PartResult } from '../part';
import { type Choice, chooseCases } from './choose-cases';
import { type Changed, surveyClassicCode } from './classic-code';
import { findInterference, type Interference } from './meta-reducers';
import { type Hosted, leavesOf, type OtherReducer, readHosted } from './read-hosted';
import { rewriteStore } from './rewrite-store';
import { createStandIn } from './stand-in';
import { keysToClear, readResult } from './state-keys';
import { updateCaseSpecs } from './update-case-specs';
import { canUpdate, updateSpecs } from './update-specs';

const CATCHES =
  'This meta-reducer catches what reducers throw. A case that throws now reports to ErrorHandler instead and skips that event, and the other slices still get it.';

/** Rewrites what one store hosts. Given `job.file`, only the reducers that are written there. */
export function rewriteSlice(job: Job, slice: Slice, store: ts.CallExpression): PartResult {
  const { index } = job.analysis;
  const { evaluator } = index;
  const hosts = index
    .calls(bridgeApi('withClassicReducer'))
    .filter((call) => contains(store, call));
  const [host] = hosts;
  if (!host) return { edits: [], notes: [] };
  if (hosts.length > 1 || host.parent !== store || !host.arguments.length) {
    const reason =
      'The store does not host one reducer directly. Pass withClassicReducer() to signalStore() itself.';
    return { edits: [], notes: [staysClassic(host, reason, 'reducer')] };
  }

  const hosted = readHosted(index, host.arguments[0]);
  const leaves = leavesOf(hosted);
  const isWanted = (node: ts.Node): boolean =>
    !job.file || [node, store].some((one) => one.getSourceFile() === job.file);
  const lists = leaves.filter((leaf) => leaf.kind === 'cases').filter(({ call }) => isWanted(call));
  const others = leaves
    .filter((leaf) => leaf.kind === 'other')
    .filter(({ node }) => isWanted(node));

  const config = host.arguments[1] && evaluator.evaluate(host.arguments[1]);
  const metaReducers = readSetting(index, config, 'metaReducers');
  const initialStates = readSetting(index, config, 'initialState');
  const hasConfig = metaReducers.length + initialStates.length > 0;
  const interferences: Interference[] = [
    ...job.apps
      .flatMap(({ facts }) => facts.rootMetaReducers)
      .flatMap(({ value }) => findInterference(index, value, 'root')),
    ...metaReducers.flatMap((value) => findInterference(index, value, 'feature')),
    ...readSetting(index, config, 'reducerFactory').map(({ node }) => ({
      node,
      reason: 'A reducerFactory may edit or replay actions.',
    })),
  ];
  const hostReason = hasConfig
    ? 'withClassicReducer() stays, to apply the config of the feature.'
    : store.arguments.some((arg) => arg.pos < host.pos && !ts.isObjectLiteralExpression(arg))
      ? 'withClassicReducer() stays, as withState() would override the state of a feature ahead of it.'
      : hosted.kind === 'map' && mayLackMembers(job, slice, interferences)
        ? 'withClassicReducer() stays, to fill in the members that a saved or preset state lacks.'
        : undefined;

  const linker = createLinker(job.tree, job.analysis, slice);
  const [{ node: configured } = { node: undefined }] = initialStates;
  const circumstances = {
    index,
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
  const specs = [
    ...(standIn ? [updateSpecs(job, changed, standIn)] : []),
    updateCaseSpecs(job, choices, standIn),
  ];

  return {
    edits: [
      ...rewriteStore(job, { host, hosted, endsHosting, choices, changed, linker }),
      ...specs.flatMap(({ edits }) => edits),
    ],
    notes: [
      ...notes,
      ...specs.flatMap(({ notes }) => notes),
      ...findReviews(job, host, choices, endsHosting),
      ...interferences.flatMap(({ node, catchesErrors }) =>
        catchesErrors ? review(node, CATCHES) : [],
      ),
      ...describeBlockers(job, slice, changed),
    ],
  };
}

/** `combineReducers()` gives a missing member its initial state, and `withState()` does not. */
function mayLackMembers(
  { apps, analysis: { index } }: Job,
  { key }: Slice,
  interferences: readonly Interference[],
): boolean {
  const isLoaded = (node: ts.Node): boolean =>
    apps.some(({ files }) => files.has(node.getSourceFile().fileName));
  const presets = [
    ...index
      .sites(...ROOT_STORE)
      .filter(({ node }) => isLoaded(node))
      .flatMap(({ args }) => readSetting(index, args[1], 'initialState')),
    ...findProvided(index, '@ngrx/store:INITIAL_STATE').filter(({ node }) => isLoaded(node)),
  ];
  return (
    interferences.some(({ mayLeaveGaps }) => mayLeaveGaps) ||
    presets.some((preset) => index.evaluator.member(preset, key).kind !== 'absent')
  );
}

function describeChoice({ moved, kept }: Choice): Note[] {
  return [
    ...moved.flatMap(({ cases }) => cases.map(({ node }) => rewritten(node, 'case'))),
    ...kept.flatMap(({ node, size, reason = '' }) =>
      Array.from({ length: size }, () => staysClassic(node, reason, 'case')),
    ),
  ];
}

function whyHosted({ analysis: { index } }: Job, { node }: OtherReducer): string {
  const value = index.evaluator.evaluate(node);
  if ((apiOf(value) ?? calledApiOf(value))?.startsWith('@ngrx/router-store'))
    return 'The reducer belongs to a library.';
  if (value.kind !== 'function')
    return 'The reducer is not a plain createReducer() or a map of them.';
  return findActionTests(index, value, 1).byShape.length
    ? 'The reducer picks actions by their shape, which no list of events covers.'
    : 'The reducer is a function with a switch or other logic of its own. Write it with createReducer() and action creators first.';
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
    !readText(job.tree, '/package.json').includes('"immer"');

  return [
    trusted.length &&
      `The keys of ${[...new Set(trusted)].join(', ')} are taken from the types. Check that the data has no other, as the store would ignore it.`,
    filled.size &&
      `A SignalStore cannot add or remove a key, so the state now holds undefined where it lacked: ${[...filled].join(', ')}.`,
    lacksImmer && 'The cases now import immer itself. Add it to package.json.',
  ].flatMap((reason) => (reason ? review(host, reason) : []));
}

function describeBlockers(
  { analysis: { index } }: Job,
  { status }: Slice,
  changed: readonly Changed[],
): Note[] {
  const isSpec = (node: ts.Node): boolean => !index.project.files.includes(node.getSourceFile());
  const files = groupBy(
    changed.flatMap(({ blockers }) => blockers),
    (node) => [node.getSourceFile()],
  );
  return [...files.values()].flatMap(([node]) => {
    if (isSpec(node))
      return staysClassic(
        node,
        'The spec cannot be pointed at the store, and still tests the classic reducer.',
        'spec',
      );
    return status === 'moved'
      ? review(
          node,
          'This code uses the classic reducer too, so that stays whole. Keep its cases in step with those of the store.',
        )
      : [];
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
