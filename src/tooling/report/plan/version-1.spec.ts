/** @jest-environment node */
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { code, inFolder } from '../../../test-support/workspace';
import { disk } from '../../program/file-system';
import { analyze } from '../../ngrx/analyze';
import { loadProject } from '../../program/load-project';
import { createPlan } from './create-plan';

/** It fills every member that version 0.1.0 has. */
const workspace = {
  'user/user.ts': code(`
    export const left = createAction('left');
    export const user = createReducer({}, on(left, (s) => s));`),
  'cart/cart.ts': code(`
    import { left } from '../user/user';
    export const emptied = createAction('emptied');
    export const cart = createReducer({}, on(emptied, left, (s) => s));
    export const selectOwner = createSelector(createFeatureSelector('user'), (s) => s);
    export const empty = createEffect(() => inject(Actions).pipe(ofType(left), map(() => emptied())));
    inject(Store).select('cart');`),
  'main.ts': code(`
    import { routerReducer } from '@ngrx/router-store';
    import { cart, emptied } from './cart/cart'; import { left, user } from './user/user';
    provideStore({ cart, user, router: routerReducer });
    provideStoreEventsBridge([bridgeActions(emptied)]);
    inject(Store).select('cart');
    bridgeActions(left);
    createAction(window.type);`),
};

it('keeps each member of the JSON that version 0.1.0 printed, with its value', () => {
  const { order, ...released } = JSON.parse(
    readFileSync(join(__dirname, 'version-1.json'), 'utf8'),
  );
  const plan = inFolder(workspace, (root) =>
    createPlan(analyze(loadProject({ fileSystem: disk, root }))),
  );

  expect(plan).toMatchObject(released);
  // The score is advice, and now counts the slices that one depends on.
  expect(Object.keys(plan.order[0])).toEqual(expect.arrayContaining(Object.keys(order[0])));
  expect(plan.order).toHaveLength(order.length);
});
