import { inject, Injectable } from '@angular/core';
import { Store } from '@ngrx/store';
import { AuthActions } from './auth.actions';
import { authFeature } from './auth.reducer';
import type { Session } from './session';

@Injectable()
export class ClassicSession implements Session {
  private readonly store = inject(Store);
  readonly user = this.store.selectSignal(authFeature.selectUser);
  readonly points = this.store.selectSignal(authFeature.selectPoints);

  toggle(): void {
    this.store.dispatch(this.user() ? AuthActions.loggedOut() : AuthActions.loginRequested());
  }
}
