// An all-classic app with a cart and a session, for the specs of `--stage done`.
import type { Type } from '@angular/core';
import { TestBed } from '@angular/core/testing';
import { load, type Sources } from './generated-app';

export const classicShop: Sources = {
  'package.json': '{ "name": "shop", "dependencies": { "@ngrx/store": "^21.0.0" } }',
  'src/cart/cart.actions.ts': `import { createActionGroup, emptyProps, props } from '@ngrx/store';

export const CartActions = createActionGroup({
  source: 'Cart',
  events: {
    /** From the product page. */
    'Item Added': props<{ item: string }>(),
    'Save Succeeded': emptyProps(),
  },
});
`,
  'src/cart/cart.reducer.ts': `import { createReducer, on } from '@ngrx/store';
import { loggedOut } from '../session/session.actions';
import { CartActions } from './cart.actions';

export interface CartState {
  items: string[];
  saves: number;
}

export const initialState: CartState = { items: [], saves: 0 };

export const cartReducer = createReducer(
  initialState,
  on(CartActions.itemAdded, (state, { item }) => ({ ...state, items: [...state.items, item] })),
  on(CartActions.saveSucceeded, (state) => ({ ...state, saves: state.saves + 1 })),
  on(loggedOut, () => initialState),
);
`,
  'src/cart/cart.selectors.ts': `import { createFeatureSelector, createSelector } from '@ngrx/store';
import type { CartState } from './cart.reducer';

export const selectCart = createFeatureSelector<CartState>('cart');
export const selectItems = createSelector(selectCart, (state) => state.items);
export const selectSaves = createSelector(selectCart, (state) => state.saves);
`,
  'src/cart/cart.effects.ts': `import { inject, Injectable } from '@angular/core';
import { Actions, createEffect, ofType } from '@ngrx/effects';
import { concatMap, map } from 'rxjs';
import { Api } from '../api';
import { CartActions } from './cart.actions';

@Injectable()
export class CartEffects {
  private readonly actions$ = inject(Actions);
  private readonly api = inject(Api);

  readonly save$ = createEffect(() =>
    this.actions$.pipe(
      ofType(CartActions.itemAdded),
      concatMap(({ item }) => this.api.send(item).pipe(map(() => CartActions.saveSucceeded()))),
    ),
  );
}
`,
  'src/cart/cart.ts': `import { inject, Injectable } from '@angular/core';
import { Store } from '@ngrx/store';
import { CartActions } from './cart.actions';
import { selectItems, selectSaves } from './cart.selectors';

@Injectable({ providedIn: 'root' })
export class Cart {
  private readonly store = inject(Store);
  readonly items = this.store.selectSignal(selectItems);
  readonly saves = this.store.selectSignal(selectSaves);

  add(item: string): void {
    this.store.dispatch(CartActions.itemAdded({ item }));
  }
}
`,
  'src/session/session.actions.ts': `import { createAction } from '@ngrx/store';

export const loggedOut = createAction('[Session] Logged Out');
`,
  'src/session/session.reducer.ts': `import { createReducer, on } from '@ngrx/store';
import { loggedOut } from './session.actions';

export const sessionReducer = createReducer(
  { isOpen: true },
  on(loggedOut, (state) => ({ ...state, isOpen: false })),
);
`,
  'src/session/session.ts': `import { inject, Injectable } from '@angular/core';
import { createFeatureSelector, createSelector, Store } from '@ngrx/store';
import { loggedOut } from './session.actions';

const selectSession = createFeatureSelector<{ isOpen: boolean }>('session');
const selectIsOpen = createSelector(selectSession, (state) => state.isOpen);

@Injectable({ providedIn: 'root' })
export class Session {
  private readonly store = inject(Store);
  readonly isOpen = this.store.selectSignal(selectIsOpen);

  logOut(): void {
    this.store.dispatch(loggedOut());
  }
}
`,
  'src/api.ts': `import { Injectable } from '@angular/core';
import { of } from 'rxjs';

@Injectable({ providedIn: 'root' })
export class Api {
  readonly sent: string[] = [];

  send(text: string) {
    return of(this.sent.push(text));
  }
}
`,
  'src/app.config.ts': `import { provideEffects } from '@ngrx/effects';
import { provideState, provideStore } from '@ngrx/store';
import { provideStoreEventsBridge } from 'ngrx-store-events-bridge';
import { CartEffects } from './cart/cart.effects';
import { cartReducer } from './cart/cart.reducer';
import { sessionReducer } from './session/session.reducer';

export const providers = [
  provideStore(),
  provideStoreEventsBridge(),
  provideState('session', sessionReducer),
  provideState('cart', cartReducer),
  provideEffects(CartEffects),
];
`,
};

/** The sources with one text replaced in one file. */
export function edited(sources: Sources, path: string, from: string, to: string): Sources {
  if (!sources[path].includes(from)) throw new Error(`${path} does not have "${from}".`);
  return { ...sources, [path]: sources[path].replace(from, to) };
}

/** Shops and logs out, and gives what the user and the server saw. */
export function visit(sources: Sources, ...extraFiles: string[]) {
  const files = ['src/app.config.ts', 'src/api.ts', 'src/cart/cart.ts', 'src/session/session.ts'];
  const app = load(sources, ...files, ...extraFiles);
  TestBed.resetTestingModule().configureTestingModule({ providers: app.providers });
  // Marks are global, so an app that is loaded later is told of those of an earlier one.
  const warn = jest.spyOn(console, 'warn').mockImplementation(() => undefined);
  const get = (token: Type<object>) => TestBed.inject<typeof app>(token);
  const seen: unknown[] = [];
  const look = () =>
    seen.push([get(app.Cart).items(), get(app.Cart).saves(), get(app.Session).isOpen()]);

  const extra = app.watch && TestBed.runInInjectionContext(app.watch);
  get(app.Cart).add('tea');
  get(app.Cart).add('bread');
  look();
  get(app.Session).logOut();
  look();

  warn.mockRestore();
  return { seen, sent: get(app.Api).sent, extra };
}
