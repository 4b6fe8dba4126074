import { Component, inject } from '@angular/core';
import { Store } from '@ngrx/store';
import { AuthActions } from './auth.actions';
import { authFeature } from './auth.reducer';

@Component({
  selector: 'app-account',
  template: `
    <span data-testid="account">{{ user() ?? 'Guest' }} · {{ points() }} points</span>
    <button (click)="toggle()">{{ user() ? 'Log out' : 'Log in' }}</button>
  `,
})
export class Account {
  private readonly store = inject(Store);
  protected readonly user = this.store.selectSignal(authFeature.selectUser);
  protected readonly points = this.store.selectSignal(authFeature.selectPoints);

  protected toggle(): void {
    this.store.dispatch(this.user() ? AuthActions.loggedOut() : AuthActions.loginRequested());
  }
}
