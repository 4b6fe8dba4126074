import { strings } from '@angular-devkit/core';
import ts from 'typescript';
import { calledNameOf } from '../../analysis/calls';
import { needsSurroundings } from '../../analysis/declarations';
import { topLevelNames, unusedName } from '../../analysis/names';
import { throughToken } from '../../analysis/providers';
import { isNameChain, isPlainName, isTypeNamed } from '../../analysis/syntax';
import { declaredIn, holdersOf, statementOf } from '../../analysis/top-level';
import { ROUTER_REDUCED, ROUTER_REDUCER } from '../../analysis/values/ngrx-constants';
import { apiOf, calledApiOf, type Value } from '../../analysis/values/values';
import { type Edit, imported, insertBefore, quote, replace, type Skip } from '../../edits';
import { withoutPlaceholders } from '../../edits/placeholders';
import { actsOnAnyAction } from '../../ngrx/reducers/acts-on-any';
import { readMetaReducer } from '../../ngrx/reducers/meta-reducers';
import { readEntries } from '../../ngrx/reducers/read-cases';
import { type CaseList, type Hosted, leavesOf } from '../../ngrx/reducers/read-hosted';
import { readReducer } from '../../ngrx/reducers/reducer';
import type { Slice } from '../../ngrx/slices';
import { deleteUnused } from '../cleanup/delete-unused';
import { findUnheardMessage } from '../links/all-actions';
import { createLinker, type LinkedEvent, type Linker } from '../links/create-linker';
import { splitByShape, writeConversion } from '../links/shapes';
import { review, rewritten, staysClassic } from '../notes';
import { isInTarget, type Job, NO_RESULT } from '../part';
import { chooseCases, resetsMember } from './choose-cases';
import { followsFeature, forHost, type Host, mayLackMembers } from './host';
import { findInterference, type Interference } from './meta-reducers';
import { Mover } from './mover';
import { canChangeKeys, needsOneKey, projectMirror } from './put-under-one-key';
import { stateTypeOf } from './state-keys';
import { toKey } from './write-result';

const EVENTS = '@ngrx/signals/events';

/** A reducer that one case calls, and where its state lies in the store. */
interface Unit {
  readonly key?: string;
  readonly code: string;
  /** It and its meta-reducers, from the inside out. */
  readonly layers: readonly Value[];
  readonly initial?: string;
  /** A meta-reducer is often typed with `any`. */
  readonly type?: string;
  /** What it does with one action depends on the others too. */
  readonly needsAll: boolean;
}

/** Has a case call what the store still hosts, which then needs no Store. */
export const runWhole = forHost((job, host) => {
  const { slice, project, fileSystem, analysis } = job;
  const { call, store, hosted } = host;
  if (!isInTarget(job, call) || followsFeature(host) || needsHost(job, host) || job.heldBack(call))
    return NO_RESULT;

  const linker = createLinker(fileSystem, analysis, slice);
  const file = call.getSourceFile();
  const hasConfig = call.arguments.length > 1;
  const isFlat =
    hosted.kind === 'map' || (hosted.kind === 'cases' && hasFixedKeys(job, host, hosted, linker));
  if (!isFlat && !canChangeKeys(job, host)) return NO_RESULT;

  const mover = new Mover(project, file);
  const units =
    hosted.kind === 'map' && !hasConfig
      ? hosted.members.map((member) => readUnit(job, mover, member, member.path[0]))
      : [readWholeUnit(job, mover, host, isFlat ? undefined : 'value')];
  if (!units.every((unit) => !!unit)) return NO_RESULT;

  const names = new Set(topLevelNames(file).keys());
  const constants: string[] = [];
  const cases: string[] = [];
  const linked: LinkedEvent[] = [];
  const takingAll: Call[] = [];
  const states: string[] = [];
  for (const unit of units) {
    const hearing = findEvents(job, linker, unit, file);
    if ('reason' in hearing)
      return { edits: [], notes: [staysClassic(call, hearing.reason, 'reducer')] };

    const { key, code, initial } = unit;
    const isUsed = hearing.events.length > 0 || !initial;
    const isNamed = isName(code);
    const reducer = isNamed
      ? code
      : unusedName(key && key !== 'value' ? `${strings.camelize(key)}Reducer` : 'reducer', names);
    if (!isNamed && isUsed)
      constants.push(`const ${reducer}${unit.type ? `: ${unit.type}` : ''} = ${code};`);
    names.add(reducer);

    const state = initial ?? `${reducer}(undefined, ${firstActionOf(slice, unit)})`;
    states.push(key ? `${toKey(key)}: ${state}` : state);
    if (hearing.isAll) takingAll.push({ reducer, key, events: hearing.events });
    else if (hearing.events.length)
      cases.push(
        ...splitByShape(hearing.events).map((events) => writeNamedCase({ reducer, key, events })),
      );
    linked.push(...hearing.events);
  }
  if (takingAll.length) cases.push(writeCaseForAll(takingAll));

  const state = units[0].key ? `{\n${states.join(',\n')},\n}` : states[0];
  const isPlain = units.every(({ initial }) => initial) && !units[0].key;
  const maker = isPlain ? undefined : unusedName('createInitialState', names);
  if (maker) constants.push(`const ${maker} = () => (${state});`);
  const type = maker ? `ReturnType<typeof ${maker}>` : `typeof ${state}`;
  const features = [
    `${imported('withState', '@ngrx/signals')}(${maker ?? state})`,
    ...(cases.length
      ? [`${imported('withReducer', EVENTS)}<${type}>(\n${cases.join(',\n')},\n)`]
      : []),
  ];
  const combined = `${imported('signalStoreFeature', '@ngrx/signals')}(\n${features.join(',\n')},\n)`;
  const hasNative = store.arguments.some((one) => calledNameOf(one) === 'withReducer');
  // A meta-reducer may keep values of its own, which each instance of the store needs anew.
  const edits = host.metaReducers.length
    ? [
        replace(
          call,
          `${imported('withFeature', '@ngrx/signals')}(() => {\n${constants.join('\n')}\n\nreturn ${combined};\n})`,
        ),
      ]
    : [
        replace(call, hasNative && cases.length ? combined : features.join(',\n')),
        ...(constants.length ? [insertBefore(statementOf(call), `${constants.join('\n')}\n`)] : []),
      ];

  const wanted =
    hosted.kind === 'map' && !hasConfig
      ? hosted.links.flatMap(({ declaration }) => holdersOf(declaration))
      : [];
  const hostedCases = slice.classicReducers.flatMap((facts) => facts.cases);
  return {
    edits: [
      ...edits,
      ...(isFlat ? [] : [projectMirror(slice)]),
      ...mover.edits,
      ...removeMaps(job, wanted, call),
      ...linker.edits(linked),
    ],
    notes: [
      ...(takingAll.length ? [review(call, 'hears-linked-only')] : []),
      ...hostedCases.map((node) => rewritten(node, 'wrapped case')),
    ],
  };
});

/** The members' reducers stay, so nothing else goes with a map. */
function removeMaps({ project }: Job, wanted: readonly ts.Identifier[], host: ts.Node): Edit[] {
  const spared = wanted
    .flatMap((name) => declaredIn(name.getSourceFile()))
    .filter((name) => !wanted.includes(name));
  return wanted.length
    ? deleteUnused(project, { wanted, spared, removed: [host.getChildAt(2)] }).edits
    : [];
}

/** Only the Store can give it what a root meta-reducer makes, or what a package's meta-reducer waits for. */
function needsHost(job: Job & { slice: Slice }, host: Host): boolean {
  const { index, slice } = job;
  const { hosted, call, metaReducers, interferences } = host;
  const ofFeature = metaReducers.flatMap((value) => findInterference(index, value, 'feature'));
  const isOfFeature = ({ node }: Interference): boolean =>
    ofFeature.some((one) => one.node === node);
  const hosts = new Set(
    slice.classicReducers.flatMap(({ matched }) => matched.map(({ type }) => type)),
  );
  const fillsGaps = hosted.kind === 'map' || call.arguments.length > 1;

  return (
    interferences.some(
      (one) =>
        one.reason &&
        !isOfFeature(one) &&
        (!one.types || one.types.some((type) => hosts.has(type))),
    ) ||
    metaReducers.some((value) => readMetaReducer(index, value, call).isOpaque) ||
    (fillsGaps && mayLackMembers(job, slice, interferences))
  );
}

function hasFixedKeys(
  job: Job,
  { call, interferences, initialStates }: Host,
  list: CaseList,
  linker: Linker,
): boolean {
  const { kept, keys } = chooseCases(
    { ...job, linker, interferences: [], storeFile: call.getSourceFile(), staysHosted: true },
    list,
  );
  const mayReplaceState = interferences.some(
    ({ reason }) => reason === 'meta-reducer-reads-result',
  );
  const isUnread = kept.some(({ cases, size }) => size > 0 && !cases.length);
  return (
    !!keys &&
    !kept.some(needsOneKey) &&
    !initialStates.length &&
    !mayReplaceState &&
    (keys.isClosed || !isUnread)
  );
}

function readUnit(
  { index, evaluator, checker }: Job,
  mover: Mover,
  hosted: Hosted,
  key?: string,
): Unit | undefined {
  if (needsSurroundings(checker, hosted.written)) return undefined;
  const value = evaluator.evaluate(hosted.written);
  const code = mover.copy(hosted.written);
  const isMap = value.kind === 'object';
  if (hosted.isIndirect && calledApiOf(value) === '@angular/core:InjectionToken') return undefined;

  const initial =
    hosted.kind === 'cases' && stateTypeOf(evaluator, hosted).isOwn
      ? hosted.call.arguments[0]
      : undefined;
  return {
    key,
    code: isMap ? `${imported('combineReducers', '@ngrx/store')}(${code})` : code,
    layers: [value],
    needsAll: leavesOf(hosted).some(
      (leaf) =>
        leaf.kind === 'cases' &&
        readEntries(index, leaf).some((entry) => resetsMember(evaluator, leaf, entry)),
    ),
    initial:
      initial && isNameChain(initial) && isTypedObject(checker, initial)
        ? mover.copy(initial)
        : undefined,
  };
}

const isName = (code: string): boolean => /^[\w$.]*$/.test(withoutPlaceholders(code));

/** The type of a primitive constant would be that one value. */
const isTypedObject = (checker: ts.TypeChecker, value: ts.Node): boolean =>
  !!(checker.getTypeAtLocation(value).flags & ts.TypeFlags.Object);

/** With the feature's config, as `provideState` applies it. */
function readWholeUnit(job: Job, mover: Mover, host: Host, key?: string): Unit | undefined {
  const { evaluator, checker } = job;
  const { hosted, metaReducers, initialStates } = host;
  const unit = readUnit(job, mover, hosted, key);
  const written = metaReducers.map((value) => writtenMetaReducer(job, host, value));
  if (!unit || !written.every((one) => !!one)) return undefined;

  const [preset, other] = initialStates.map(({ node }) => node);
  if (other || (preset && (!ts.isExpression(preset) || needsSurroundings(checker, preset))))
    return undefined;
  const start = preset && mover.copy(preset);
  const seeded = start && (initialStates[0].kind === 'function' ? `(${start})()` : start);
  const code = written.reduceRight((inner, meta) => `${mover.copy(meta)}(${inner})`, unit.code);
  const layers = metaReducers.reduceRight<Value[]>(
    (inner, meta) => [...inner, evaluator.call(meta, [inner[inner.length - 1]], meta.node)],
    [...unit.layers],
  );
  if (seeded && written.length) return undefined;
  const editsActions = metaReducers
    .flatMap((value) => findInterference(job.index, value, 'feature'))
    .some(({ reason, types }) => reason && !types);
  const type =
    written.length && isName(unit.code)
      ? `${imported('ActionReducer', '@ngrx/store', { isType: true })}<ReturnType<typeof ${unit.code}>>`
      : undefined;
  return {
    key,
    code,
    type,
    layers,
    initial: seeded || (written.length ? undefined : unit.initial),
    needsAll: unit.needsAll || editsActions,
  };
}

/** Its item in a list that always has it. */
function writtenMetaReducer(
  { index, evaluator, checker }: Job,
  { call }: Host,
  value: Value,
): ts.Expression | undefined {
  const config = throughToken(index, evaluator.evaluate(call.arguments[1]));
  const { node: list } = evaluator.member(config, 'metaReducers');
  const items =
    ts.isArrayLiteralExpression(list) && !list.elements.some(ts.isSpreadElement)
      ? list.elements
      : [];
  return items.find(
    (item) => evaluator.evaluate(item).node === value.node && !needsSurroundings(checker, item),
  );
}

interface Hearing {
  readonly events: readonly LinkedEvent[];
  /** The case takes every event. */
  readonly isAll?: boolean;
}

function findEvents(
  job: Job,
  linker: Linker,
  { layers, needsAll }: Unit,
  file: ts.SourceFile,
): Hearing | Pick<Skip, 'reason'> {
  const { index } = job;
  const linkAll = (types: readonly string[]): Hearing | Pick<Skip, 'reason'> => {
    const events = types.map((type) => linker.eventFor(type, file));
    return events.find((event) => 'reason' in event) ?? { events: events as LinkedEvent[] };
  };
  if (layers.length === 1 && apiOf(layers[0]) === ROUTER_REDUCER) return linkAll(ROUTER_REDUCED);

  const reducers = layers.map((layer) => readReducer(index, layer, layer.node));
  const types = [...new Set(reducers.flatMap(({ matched }) => matched.map(({ type }) => type)))];
  // The case is called with the Store's first action, and gets none of its later ones.
  const isOfStore = (type: string): boolean => /^@ngrx\/store([/:]|$)/.test(type);
  if (types.some(isOfStore)) return { reason: 'case-of-store-action' };

  if (
    needsAll ||
    reducers.some(({ isIncomplete, byShape }) => isIncomplete || byShape.length) ||
    layers.some((layer) => actsOnAnyAction(index, layer))
  ) {
    const reason = findUnheardMessage(job);
    const events = reason ? { reason } : linker.allEvents(file);
    return 'reason' in events ? events : { events, isAll: true };
  }
  return linkAll(types);
}

/** The action with which the Store asks for a slice's first state. */
function firstActionOf({ key }: Slice, { layers }: Unit): string {
  if (layers.length > 1)
    return `{ type: '@ngrx/store/update-reducers', features: [${quote(key)}] } as ${imported('Action', '@ngrx/store', { isType: true })}`;
  // A reducer may state only the actions that it names.
  const stated = layers[0].kind === 'function' ? layers[0].node.parameters[1]?.type : undefined;
  const takesAny =
    !stated || isTypeNamed(stated, 'Action') || stated.kind === ts.SyntaxKind.AnyKeyword;
  return `{ type: '@ngrx/store/init' }${takesAny ? '' : ' as never'}`;
}

interface Call {
  readonly reducer: string;
  readonly key?: string;
  readonly events: readonly LinkedEvent[];
}

function writeResult(calls: readonly Call[], action: string): string {
  const results = calls.map(({ reducer, key }) => {
    const state = !key ? 'state' : isPlainName(key) ? `state.${key}` : `state[${quote(key)}]`;
    return `${key ? `${toKey(key)}: ` : ''}${reducer}(${state}, ${action})`;
  });
  return calls[0].key ? `{${calls.length > 1 ? '\n' : ' '}${results.join(',\n')} }` : results[0];
}

function writeNamedCase(call: Call): string {
  const result = writeResult([call], writeConversion('toAction', 'event', call.events));
  const args = [
    ...call.events.map(({ text }) => text),
    `(event, state) => ${call.key ? `(${result})` : result}`,
  ];
  return `${imported('on', EVENTS)}(${args.join(', ')})`;
}

/** A reducer may state only the actions that it names, and yet it is given all. */
function writeCaseForAll(calls: readonly Call[]): string {
  const action = writeConversion('toAction', 'event', calls[0].events);
  const body = `const action = (${action}) as never;\nreturn ${writeResult(calls, 'action')};`;
  return `${imported('on', EVENTS)}((event: { type: string; payload: unknown }, state) => {\n${body}\n})`;
}
