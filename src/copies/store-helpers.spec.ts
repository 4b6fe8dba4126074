import { TestBed } from '@angular/core/testing';
import { provideRouter, Router } from '@angular/router';
import * as effects from '@ngrx/effects';
import * as routerStore from '@ngrx/router-store';
import { Events } from '@ngrx/signals/events';
import * as ngrx from '@ngrx/store';
import { from } from 'rxjs';
import { bridgeActions, toEvent as bridgeToEvent } from '../index';
import { provideEventQueue, toAction } from '../signals';
import * as action from './action';
import * as group from './create-action-group';
import * as feature from './create-feature';
import * as reducer from './create-reducer';
import * as selector from './create-selector';
import { ofType } from './of-type';
import * as connection from './provide-router-store';
import * as routerState from './router-state';
import { select } from './select';
import { eventsOf, toEvent } from './to-event';

const copies = {
  ...action,
  ...group,
  ...feature,
  ...reducer,
  ...selector,
  select,
} as unknown as typeof ngrx;

/** Runs the same code with NgRx's functions and with the copies. */
function expectSame(use: (library: typeof ngrx) => unknown) {
  expect(JSON.stringify(use(copies))).toBe(JSON.stringify(use(ngrx)));
}

describe('the copies give what NgRx gives', () => {
  it('for actions and groups', () => {
    expectSame(({ createAction, createActionGroup, emptyProps, props }) => {
      const events = {
        'Item Added': props<{ id: number }>(),
        savedAll: emptyProps(),
        'Set to HTML': (a: number) => ({ a }),
      };
      const { itemAdded, savedAll, setToHTML } = createActionGroup({ source: 'Cart', events });
      const plain = createAction('plain') as (ignored: object) => object;
      return [
        itemAdded({ id: 1 }),
        savedAll(),
        savedAll.type,
        setToHTML(2),
        plain({ clicked: true }),
      ];
    });
  });

  it('for reducers, with several cases of one type', () => {
    expectSame(({ combineReducers, createAction, createReducer, on }) => {
      const [a, b] = [createAction('a'), createAction('b')];
      const text = createReducer(
        '',
        on(a, (s) => `${s}1`),
        on(a, b, (s) => `${s}2`),
      );
      const both = combineReducers({ text, same: createReducer(0) });
      const first = both(undefined, a());
      return [
        first,
        both(first, b()),
        both(first, { type: 'c' }) === first,
        both({ ...first, extra: 1 } as typeof first, a()),
      ];
    });
  });

  it('for selectors, and calls a projector as often', () => {
    expectSame(({ createFeatureSelector, createSelector }) => {
      const seen: unknown[] = [];
      const selectList = createFeatureSelector<number[]>('list');
      const selectSum = createSelector(
        [selectList],
        (list: number[]) => (seen.push('sum'), list[0] + list[1]),
      );
      const selectTimes = createSelector(
        selectSum,
        (sum: number, { by }: { by: number }) => sum * by,
      );
      const list = [1, 2];
      seen.push(
        selectSum({ list }),
        selectSum({ list }),
        selectSum.projector([3, 4]),
        selectTimes({ list }, { by: 2 }),
      );
      selectList.setResult([5, 5]);
      seen.push(selectSum({ list }));
      selectList.clearResult();
      selectSum.release();
      seen.push(selectSum({ list }));
      return seen;
    });
  });

  it('for features', () => {
    expectSame(({ createFeature, createReducer, createSelector }) => {
      const cart = createFeature({
        name: 'cart',
        reducer: createReducer({ items: ['tea'] }),
        extraSelectors: ({ selectItems }) => ({
          selectCount: createSelector(selectItems, ({ length }) => length),
        }),
      });
      const root = { cart: { items: ['a', 'b'] } };
      return [
        Object.keys(cart),
        cart.selectCartState(root),
        cart.selectItems(root),
        cart.selectCount(root),
      ];
    });
  });

  it('for ofType, and for events of actions', () => {
    const added = ngrx.createAction('added', ngrx.props<{ id: number }>());
    const actions = [added({ id: 1 }), { type: 'other' }, { type: 'bare' }];
    const [own, real]: unknown[][] = [[], []];
    from(actions)
      .pipe(ofType(added, 'bare'))
      .subscribe((one) => own.push(one));
    from(actions)
      .pipe(effects.ofType(added, 'bare'))
      .subscribe((one) => real.push(one));

    expect(own).toEqual(real);
    expect(actions.map(toEvent)).toStrictEqual(actions.map(bridgeToEvent));
    expect(eventsOf({ added }).added({ id: 1 })).toStrictEqual(
      bridgeActions({ added }).added({ id: 1 }),
    );
  });
});

describe('the copy of router-store', () => {
  const routes = [
    {
      path: 'items/:id',
      title: 'Item',
      data: { kind: 'item' },
      children: [{ path: 'more', title: () => 'More', children: [] }],
    },
    { path: 'old', redirectTo: 'items/0' },
    { path: 'locked', canActivate: [() => false], children: [] },
  ];

  /** Each action, and what the selectors give after it, among the Router's own events. */
  async function navigate(isCopy: boolean, config: object) {
    const library = (
      isCopy ? { ...connection, ...routerState } : routerStore
    ) as typeof routerStore;
    TestBed.resetTestingModule().configureTestingModule({
      providers: [
        provideRouter(routes),
        isCopy
          ? provideEventQueue()
          : ngrx.provideStore(
              { router: routerStore.routerReducer },
              {
                runtimeChecks: { strictActionImmutability: false, strictStateImmutability: false },
              },
            ),
        library.provideRouterStore(config),
      ],
    });
    const { selectQueryParam, selectRouteParam, selectRouteDataParam, ...plain } =
      library.getRouterSelectors();
    const selectors = [
      ...Object.entries(plain)
        .sort()
        .map(([, one]) => one),
      selectQueryParam('q'),
      selectRouteParam('id'),
      selectRouteDataParam('kind'),
    ];
    const seen: unknown[] = [];
    let state: routerStore.RouterReducerState | undefined;
    function note(message: ngrx.Action) {
      state = library.routerReducer(state, message);
      const { storeState, ...payload } = Object(Reflect.get(message, 'payload'));
      seen.push(
        message.type,
        payload,
        selectors.map((one) => one({ router: state })),
      );
    }
    if (isCopy)
      TestBed.inject(Events)
        .on()
        .subscribe((event) => note(toAction(event)));
    else TestBed.inject(ngrx.ScannedActionsSubject).subscribe(note);

    const router = TestBed.inject(Router);
    router.events.subscribe(({ type }) => seen.push(type));
    for (const url of ['/items/1?q=a#top', '/items/2/more', '/locked', '/old', '/nowhere'])
      await router.navigateByUrl(url).catch(() => undefined);
    return seen;
  }

  it.each([
    ['by default', {}],
    ['with the full state', { routerState: routerStore.RouterState.Full }],
    [
      'after activation',
      { navigationActionTiming: routerStore.NavigationActionTiming.PostActivation },
    ],
  ])('gives the same values at the same moments, %s', async (_, config) => {
    const real = await navigate(false, config);

    expect(real).toEqual(
      expect.arrayContaining([routerStore.ROUTER_CANCEL, routerStore.ROUTER_ERROR]),
    );
    expect(await navigate(true, config)).toEqual(real);
  });
});

it('select emits what the operator of NgRx does', () =>
  expectSame((library) => {
    const values = [{ a: { b: 1 } }, { a: { b: 1 } }, null, { a: { b: 2 } }] as {
      a: { b: number };
    }[];
    const emitted: unknown[] = [];
    const log = (value: unknown) => emitted.push(value);
    from(values).pipe(library.select('a')).subscribe(log);
    from(values).pipe(library.select('a', 'b')).subscribe(log);
    from(values)
      .pipe(library.select((value, step: number) => (value?.a.b ?? 0) + step, 10))
      .subscribe(log);
    return emitted;
  }));

it.each([routerStore, routerState as unknown as typeof routerStore])(
  'a router selector follows an override of its input',
  (library) => {
    const { selectCurrentRoute, selectRouteParams, selectRouteParam } =
      library.getRouterSelectors();

    selectCurrentRoute.setResult({ params: { id: 'a' } });
    expect(selectRouteParam('id')({})).toBe('a');
    selectRouteParams.setResult({ id: 'b' });
    expect(selectRouteParam('id')({})).toBe('b');
  },
);
