import { analyze } from '../tooling/ngrx/analyze';
import { disk } from '../tooling/program/file-system';
import { createPlan } from '../tooling/report/plan/create-plan';
import { loadProject } from '../tooling/program/load-project';
import { code, type Files, inFolder } from './workspace';

const LAMP_APP = {
  'lamp/lamp.ts': code(`
    export const lit = createAction('lit'), dimmed = createAction('dimmed');
    export const LampActions = createActionGroup({ source: 'Lamp', events: { Broke: 0 } });
    export const lampReducer = createReducer({}, on(lit, dimmed, LampActions.broke, (s) => s));
    export const selectLamp = createFeatureSelector('lamp');`),
  'main.ts': code(`
    import { lampReducer } from './lamp/lamp';
    bootstrapApplication(App, { providers: [provideStore({ lamp: lampReducer })] });`),
};
/** Those that `code` does not add. */
const IMPORTS = `
  import { Component, forwardRef, Inject } from '@angular/core';
  import { provideEffects } from '@ngrx/effects';
  import { withProps, withComputed } from '@ngrx/signals';
  import { Dispatcher, on as onEvent, withEventHandlers } from '@ngrx/signals/events';
  import { ActionsSubject, ReducerManager, ScannedActionsSubject, select, State } from '@ngrx/store';
  import { provideBridgeLinks, toAction, toEvent } from 'ngrx-store-events-bridge';
  import { firstValueFrom, merge, of, switchMap, tap, withLatestFrom } from 'rxjs';
  import { dimmed, LampActions, lampReducer, lit, selectLamp } from '../lamp/lamp';`;

/** Plans an app with the slice `lamp`, and with `panel` as the code of another feature. */
export function planWithPanel(panel: string, more: Files = {}) {
  const files = { ...LAMP_APP, 'panel/panel.ts': code(IMPORTS + panel), ...more };
  const plan = inFolder(files, (root) =>
    createPlan(analyze(loadProject({ fileSystem: disk, root }))),
  );
  const slice = (key: string) => {
    const found = plan.slices.find((one) => one.key === key);
    if (!found) throw new Error(`The plan has no slice "${key}".`);
    return found;
  };
  return { ...plan, slice, lamp: slice('lamp') };
}
