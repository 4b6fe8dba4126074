import { HttpClient } from '@angular/common/http';
import { inject, Injectable } from '@angular/core';
import { Actions, createEffect, ofType, type OnInitEffects } from '@ngrx/effects';
import { concatLatestFrom } from '@ngrx/operators';
import { Store } from '@ngrx/store';
import { catchError, map, of, switchMap } from 'rxjs';
import type { Product } from '../api/api-models';
import { AuthActions } from '../auth/auth.actions';
import { authFeature } from '../auth/auth.reducer';
import { CatalogActions } from './catalog.actions';

@Injectable()
export class CatalogEffects implements OnInitEffects {
  private readonly actions$ = inject(Actions);
  private readonly store = inject(Store);
  private readonly http = inject(HttpClient);

  readonly load$ = createEffect(() =>
    this.actions$.pipe(
      ofType(CatalogActions.requested, AuthActions.loggedIn, AuthActions.loggedOut),
      concatLatestFrom(() => this.store.select(authFeature.selectUser)),
      switchMap(([, user]) =>
        this.http.get<Product[]>('/api/products', { params: user ? { member: true } : {} }).pipe(
          map((products) => CatalogActions.loaded({ products })),
          catchError(() => of(CatalogActions.loadFailed({ error: 'Could not load the catalog.' }))),
        ),
      ),
    ),
  );

  ngrxOnInitEffects() {
    return CatalogActions.requested();
  }
}
