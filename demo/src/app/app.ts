import { Component, inject } from '@angular/core';
import { RouterLink, RouterLinkActive, RouterOutlet } from '@angular/router';
import { Account } from './auth/account';
import { CartView } from './cart/cart-view';
import { Toasts } from './notifications/toasts';
import { MigrationPanel } from './panel/migration-panel';

@Component({
  selector: 'app-root',
  imports: [Account, CartView, MigrationPanel, RouterLink, RouterLinkActive, RouterOutlet],
  template: `
    <div class="shop">
      <header>
        <h1>Bridge Street Pantry</h1>
        <nav aria-label="Shop">
          <a
            routerLink="/"
            routerLinkActive
            ariaCurrentWhenActive="page"
            [routerLinkActiveOptions]="isAtHome"
            >Catalog</a
          >
          <a routerLink="/reviews" routerLinkActive ariaCurrentWhenActive="page">Reviews</a>
        </nav>
        <app-account />
      </header>
      <main>
        <router-outlet />
        <app-cart />
      </main>
    </div>
    <app-migration-panel />
    <div class="toasts" role="status">
      @for (toast of toasts.shown(); track toast) {
        <p>
          <span>{{ toast.text }}</span>
          <button (click)="toasts.dismiss(toast)">Dismiss</button>
        </p>
      }
    </div>
  `,
})
export class App {
  protected readonly toasts = inject(Toasts);
  protected readonly isAtHome = {
    paths: 'exact',
    queryParams: 'ignored',
    matrixParams: 'ignored',
    fragment: 'ignored',
  } as const;
}
