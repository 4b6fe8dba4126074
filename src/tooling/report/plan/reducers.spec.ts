/** @jest-environment node */
import { planWithPanel } from '../../../test-support/panel-app';
import { code } from '../../../test-support/workspace';

const planReducer = (reducer: string, helpers = '') =>
  planWithPanel(`${helpers}; provideState('panel', ${reducer});`).slice('panel');
const typesOf = ({ actions }: { actions: readonly { type: string }[] }) =>
  actions.map(({ type }) => type);

describe('the actions of a reducer', () => {
  it.each([
    `(...all) => (s, a) => all.reduce((next, reducer) => reducer(next, a), s)`,
    `(...all) => (s, a) => { for (const reducer of all) s = reducer(s, a); return s; }`,
    `(reducer) => (...args) => reducer(...args)`,
    `(reducer) => function () { return reducer.apply(null, arguments); }`,
    `(reducer) => (s, a) => reducer(s, { ...a, at: 1 })`,
    `(reducer) => (s, a) => [a].reduce(reducer, s)`,
    `(reducer) => { const map = {}; map.part = reducer; return map; }`,
    `(reducer) => { const map = {}; Object.assign(map, { reducer }); return map; }`,
  ])('are followed through %s', (helper) => {
    const bySwitch = `(s, a) => { switch (a.type) { case 'x': return 1; } }`;

    for (const [reducer, types] of [
      ['lampReducer', ['lit', 'dimmed', '[Lamp] Broke']],
      [bySwitch, ['x']],
    ] as const) {
      const slice = planReducer(`wrap(${reducer})`, `const wrap = ${helper}`);
      expect([typesOf(slice), slice.unresolved]).toEqual([types, []]);
    }
  });

  it.each([
    [`(s, a) => table[a.type]?.(s) ?? s`, `const table = {}; table[lit.type] = (s) => s`],
    [`(s, a) => run({ s, a })`, `const run = ({ s, a }) => (a.type === lit.type ? 1 : s)`],
    [`createReducer(0, ...[lit].map((one) => on(one, (s) => s)))`, ``],
  ])('are found in %s', (reducer, helpers) => {
    expect(typesOf(planReducer(reducer, helpers))).toEqual(['lit']);
  });

  it("include the constants of NgRx's packages", () => {
    const slice = planReducer(
      `(s, { type }) => ([INIT, ROUTER_NAVIGATED, RECOMPUTE].includes(type) ? 1 : s)`,
      `import { INIT } from '@ngrx/store'; import { ROUTER_NAVIGATED } from '@ngrx/router-store';
      import { RECOMPUTE } from '@ngrx/store-devtools'`,
    );

    expect(typesOf(slice)).toEqual([
      '@ngrx/store:INIT',
      '@ngrx/router-store:routerNavigatedAction',
      '@ngrx/store-devtools:RECOMPUTE',
    ]);
  });

  it.each([
    [`undoable(lampReducer)`, `import { undoable } from 'undo'`],
    [`createReducer(0, ...cases)`, `const cases = []; fill(cases)`],
    [
      `chain(lampReducer)`,
      `const chain = (...all) => all.reduce((f, g) => (s, a) => g(f(s, a), a))`,
    ],
  ])('are marked as incomplete for %s', (reducer, helpers) => {
    expect(planReducer(reducer, helpers).unresolved).toMatchObject([{ about: 'reducer' }]);
  });

  it.each([
    `(s, a) => [...s, a]`,
    `(s, a) => ({ ...s, last: a.type })`,
    `(s, a) => (a.type === 'x' || a.error ? 1 : s)`,
  ])('are marked as open for %s', (reducer) => {
    expect(planReducer(reducer).matchesByShape).toBe(true);
  });

  it('are not open for a test of the state beside the type', () => {
    expect(planReducer(`(s, a) => (a.type === 'x' || s.isOpen ? 1 : s)`).matchesByShape).toBe(
      false,
    );
  });
});

it('gives a slice of shared reducers the feature in which they are put together', () => {
  const { slice } = planWithPanel(
    `import { loader } from '../shared/loader';
    provideState('panel', { items: loader('items') });
    inject(Store).dispatch(createAction('load items')());`,
    {
      'shared/loader.ts': `export const loader = (id) => (s, a) => (a.meta?.id === id ? a.payload : s);`,
      'door/door.ts': code(
        `import { loader } from '../shared/loader'; provideState('door', { keys: loader('keys') });`,
      ),
    },
  );

  expect(slice('panel').remaining.dispatchers).toMatchObject([{ slice: 'panel' }]);
  expect(slice('door').remaining.dispatchers).toEqual([]);
});
