import { posix } from 'node:path';
import { strings } from '@angular-devkit/core';
import type ts from 'typescript';
import { identifiersIn } from '../../analysis/names';
import { contains } from '../../analysis/syntax';
import { createFile, type Edit, imported, portable, replace, type Skip } from '../../edits';
import type { AnalyzedApp } from '../../ngrx/analyze';
import { isClassic } from '../../ngrx/effects/handlers';
import type { Logger } from '../../ngrx/reducers/meta-reducer-kind';
import { fromSignals } from '../bridge';
import { findWatchers } from '../cleanup/watchers';
import { findEagerMirrors, textOfStore, writeSlice } from '../leave/mirrors';
import { addProvidersBeside } from '../links/add-providers';
import type { Job } from '../part';
import { type Condition, writeConditions } from './listed';

const EVENTS = '@ngrx/signals/events';

/**
 * Writes a store whose handler runs the logger's own code after each event. Nothing, while the app
 * still dispatches actions, which the handler may not hear.
 */
export function writeLogger(
  job: Job,
  app: AnalyzedApp,
  root: ts.CallExpression,
  { reducer, call }: Logger,
  conditions: readonly Condition[],
): Edit[] | Skip | undefined {
  const { index, project, ngrxMajor } = job;
  const { facts } = app;
  const path = posix.join(root.getSourceFile().fileName, '../logger.store.ts');
  const hasActions =
    facts.storeDispatches.length ||
    facts.unresolvedDispatches.length ||
    facts.handlers.some(isClassic);
  // The marks tell which shape each message had as an action.
  const markers = new Set(facts.links.map(({ kind }) => kind));
  const givesActions = markers.size === 1 && markers.has('bridgeActions');
  const needsActions =
    markers.size > 1 &&
    findWatchers(index, app).some(
      ({ node, mayReadProps }) => mayReadProps && contains(node, reducer),
    );
  if (hasActions || needsActions || project.fileSystem.isFile(path)) return undefined;

  // To inject a lazy feature's store would load it, and start it too early.
  const stores = findEagerMirrors(job, app).map((mirror) => ({
    ...mirror,
    variable: strings.camelize(mirror.name.text),
  }));
  const inject = (token: string): string => `${imported('inject', '@angular/core')}(${token})`;
  const slices = stores.map((one) => `${writeSlice(one, one.variable)},\n`);

  const body = portable(reducer.body as ts.Node, [replace(call, 'readState()')]);
  const [state, action] = reducer.parameters.map(({ name }) => {
    const isUsed = identifiersIn(reducer.body as ts.Node).some(
      (one) => one.text === name.getText() && !contains(call, one),
    );
    return isUsed ? name.getText() : undefined;
  });
  const parameters = [
    ...(action ? [`${action}: { type: string${givesActions ? '' : '; payload: unknown'} }`] : []),
    ...(state ? [`${state}: ReturnType<typeof readState>`] : []),
  ];
  const logged = `log(${[...(action ? [givesActions ? `${fromSignals('toAction')}(event)` : 'event'] : []), ...(state ? ['last'] : [])].join(', ')})`;
  const text = `export const LoggerHandlers = ${imported('signalStore', '@ngrx/signals')}(
{ providedIn: 'root' },
${imported(ngrxMajor < 21 ? 'withEffects' : 'withEventHandlers', EVENTS)}(() => {
${stores.map((one) => `const ${one.variable} = ${inject(textOfStore(one))};\n`).join('')}const readState = () => ({\n${slices.join('')}});
const log = (${parameters.join(', ')}) => ${body.text};
${state ? 'let last = readState();\n' : ''}
return [
${inject(imported('Events', EVENTS))}.on().pipe(
${imported('tap', 'rxjs')}((${action ? 'event' : ''}) => ${state ? `(last = ${logged})` : logged}),
${imported('ignoreElements', 'rxjs')}(),
),
];
}),
);
`;

  const test = writeConditions(conditions);
  const provider = `${fromSignals('provideEventHandlers')}(${imported('LoggerHandlers', path)})`;
  const added = addProvidersBeside(index, root, [
    test.text ? `${test.text} ? ${provider} : []` : provider,
  ]);
  return Array.isArray(added)
    ? [createFile(path, text), ...body.edits, ...test.edits, ...added]
    : added;
}
