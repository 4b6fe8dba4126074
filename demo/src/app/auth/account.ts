import { Component, inject } from '@angular/core';
import { Session } from './session';

@Component({
  selector: 'app-account',
  template: `
    <span data-testid="account"
      >{{ session.user() ?? 'Guest' }} · {{ session.points() }} points</span
    >
    <button (click)="session.toggle()">{{ session.user() ? 'Log out' : 'Log in' }}</button>
  `,
})
export class Account {
  protected readonly session = inject(Session);
}
