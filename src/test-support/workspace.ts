import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';

export type Files = Record<string, string | Buffer>;

const LIBRARY_EXPORTS = {
  '@angular/core': 'importProvidersFrom inject InjectionToken NgModule',
  '@angular/platform-browser': 'bootstrapApplication',
  '@ngrx/effects': 'Actions createEffect ofType',
  '@ngrx/signals': 'signalStore',
  '@ngrx/signals/events': 'event eventGroup Events injectDispatch withReducer',
  '@ngrx/store':
    'Action ActionReducerMap combineReducers createAction createActionGroup createFeature createFeatureSelector createReducer createSelector META_REDUCERS on provideState provideStore Store StoreModule',
  'ngrx-store-events-bridge':
    'actionToEvent bridgeActions bridgeEvents provideParityCheck provideStoreEventsBridge withClassicReducer withStoreMirror',
  rxjs: 'filter map',
};

/** Puts the library imports that the code needs on its first line, so line numbers stay. */
export function code(text: string) {
  const imports = Object.entries(LIBRARY_EXPORTS).flatMap(([from, names]) => {
    const used = names
      .split(' ')
      .filter((name) => new RegExp(`(?<![.\\w']|as )${name}\\b(?! as)`).test(text));
    return used.length ? `import { ${used.join(', ')} } from '${from}';` : [];
  });
  return imports.join(' ') + text;
}

/** Runs `test` on a temporary folder with these files. */
export function inFolder<Result>(files: Files, test: (folder: string) => Result) {
  const folder = mkdtempSync(join(tmpdir(), 'plan-'));
  const clear = () => rmSync(folder, { recursive: true });
  let result: Result | undefined;
  try {
    for (const [path, content] of Object.entries(files)) {
      mkdirSync(dirname(join(folder, path)), { recursive: true });
      writeFileSync(join(folder, path), content);
    }
    result = test(folder);
    return (result instanceof Promise ? result.finally(clear) : result) as Result;
  } finally {
    if (!(result instanceof Promise)) clear();
  }
}
