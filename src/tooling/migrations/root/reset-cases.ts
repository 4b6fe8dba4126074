import ts from 'typescript';
import { calledNameOf, callsNamed } from '../../analysis/calls';
import { needsSurroundings } from '../../analysis/declarations';
import { freeName, hasNameLike } from '../../analysis/names';
import { isNameChain } from '../../analysis/syntax';
import { statementOf } from '../../analysis/top-level';
import { type Edit, imported, insertAfter, insertBefore, replace, type Skip } from '../../edits';
import type { AnalyzedApp } from '../../ngrx/analyze';
import { findPackagesNeeding } from '../../program/package-needs';
import { findMirrors, type Mirror } from '../leave/mirrors';
import { findLoadedFiles } from '../leave/store-needs';
import type { LinkedEvent } from '../links';
import { createLinker } from '../links/create-linker';
import type { Job } from '../part';

/**
 * Gives each store a first case that returns its initial state. Nothing, while the reset also reaches
 * state that is no store's, or another meta-reducer sees it.
 */
export function writeResetCases(
  job: Job,
  app: AnalyzedApp,
  { types, spared }: { types: readonly string[]; spared: readonly string[] },
): Edit[] | Skip | undefined {
  const { facts, slices } = app;
  const mirrors = findMirrors([app]);
  const isAllInStores =
    slices.every(({ stage }) => stage === 'native') &&
    mirrors.length === slices.length &&
    mirrors.every(
      ({ isPlain, store }) =>
        isPlain &&
        job.analysis.apps.every(
          (one) => one === app || !one.files.has(store.getSourceFile().fileName),
        ),
    ) &&
    !findPackagesNeeding(job.project, findLoadedFiles(job, app), '@ngrx/store').length;
  if (!isAllInStores || facts.rootMetaReducers.length > 1 || facts.rootInitialStates.length)
    return undefined;

  const linker = createLinker(job.fileSystem, job.analysis, undefined);
  const linked: LinkedEvent[] = [];
  const edits: Edit[] = [];
  for (const mirror of mirrors.filter(({ key }) => !spared.includes(key))) {
    const events: LinkedEvent[] = [];
    for (const type of types) {
      const event = linker.eventFor(type, mirror.store.getSourceFile(), { atRoot: true });
      if ('reason' in event) return { node: mirror.store, reason: event.reason };
      events.push(event);
    }
    const own = writeCase(job, mirror, events);
    if (!own) return undefined;
    linked.push(...events);
    edits.push(...own);
  }
  return [...edits, ...linker.edits(linked)];
}

function writeCase(
  { evaluator, checker }: Job,
  { store }: Mirror,
  events: readonly LinkedEvent[],
): Edit[] | undefined {
  const [withState, other] = callsNamed(store, 'withState');
  const list = withState?.parent;
  if (
    !list ||
    other ||
    !ts.isCallExpression(list) ||
    hasNameLike(store, /^with(InitialStateFrom|LinkedState|StorageSync)$/)
  )
    return undefined;

  const [state] = withState.arguments;
  const isNamed = isNameChain(state);
  if (!isNamed && needsSurroundings(checker, state)) return undefined;
  const name = isNamed ? state.getText() : freeName('initialState', store.getSourceFile());
  const isFactory = evaluator.evaluate(state).kind === 'function';
  // Ours asks the reducer, as the Store did. Any other may load what was saved.
  if (isFactory && !/^createInitialState\d*$/.test(name)) return undefined;
  const type = withState.typeArguments?.[0]?.getText();
  const declared = type ? `: ${isFactory ? '() => ' : ''}${type}` : '';

  const reset = `${imported('on', '@ngrx/signals/events')}(${events.map(({ text }) => text).join(', ')}, () => ${name}${isFactory ? '()' : ''})`;
  const next = list.arguments[list.arguments.indexOf(withState) + 1];
  return [
    ...(isNamed
      ? []
      : [
          insertBefore(statementOf(store), `const ${name}${declared} = ${state.getText()};\n`),
          replace(state, name),
        ]),
    next &&
    ts.isCallExpression(next) &&
    calledNameOf(next) === 'withReducer' &&
    next.arguments.length
      ? insertBefore(next.arguments[0], reset)
      : insertAfter(withState, `${imported('withReducer', '@ngrx/signals/events')}(${reset})`),
  ];
}
