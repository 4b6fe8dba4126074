import ts from 'typescript';
import { calleeOf } from '../analysis/calls';
import type { CodeIndex } from '../analysis/code-index';
import { mentions } from '../analysis/names';
import { findAll } from '../analysis/syntax';
import { uniqueBy } from '../collections';
import { bridgeApi, signalsApi } from '../ngrx/bridge-facts';
import type { App } from '../ngrx/find-apps';
import { fromSignals } from './bridge';
import { addProvidersAfter } from './links/add-providers';
import { callsIn } from './links/provide-bridge';
import { type Note, review } from './notes';
import type { Job, PartResult } from './part';

const BRIDGE = bridgeApi('provideStoreEventsBridge');
const SENDS_EVENTS = [
  'Dispatcher#.dispatch',
  'injectDispatch',
  'withEventHandlers',
  'withEffects',
].map((name) => `@ngrx/signals/events:${name}`);

const lacksQueue = (index: CodeIndex, app: App): boolean =>
  !callsIn(index, [app], signalsApi('provideEventQueue')).length;

/** Rewritten code has the Store's timing only with the queue. It goes beside each bridge, in specs too. */
export function provideQueue({ index, evaluator, apps, specs }: Job): PartResult {
  const isAppFile = (path: string): boolean => apps.some(({ files }) => files.has(path));
  const inSpecs = specs
    .mentioning('provideStoreEventsBridge')
    .filter((spec) => !mentions(spec, 'provideEventQueue', 'provideMockEvents'))
    .filter((spec) => index.project.imports.get(spec.fileName)?.some(isAppFile))
    .flatMap((spec) => findAll(spec, ts.isCallExpression))
    .filter((call) => calleeOf(evaluator, call) === BRIDGE);
  const inApps = callsIn(
    index,
    apps.filter((app) => lacksQueue(index, app)),
    BRIDGE,
  );

  return {
    edits: [...inApps, ...inSpecs].flatMap((call) =>
      addProvidersAfter(index, call, [`${fromSignals('provideEventQueue')}()`]),
    ),
    notes: [],
  };
}

/** One note for each file that dispatches events, in the apps that are about to get the queue. */
export function reviewOwnEvents({ analysis: { index }, apps }: Job): Note[] {
  const calls = callsIn(
    index,
    apps.filter((app) => lacksQueue(index, app)),
    ...SENDS_EVENTS,
  );
  return uniqueBy(calls, (call) => call.getSourceFile()).map((call) =>
    review(call, 'queue-provided'),
  );
}
