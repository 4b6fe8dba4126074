import { Component, computed, inject, input } from '@angular/core';
import { signalStore, withState } from '@ngrx/signals';
import { injectDispatch, on, provideDispatcher, withReducer } from '@ngrx/signals/events';
import type { Product } from '../api/api-models';
import { sessionEvents } from '../auth/session.events';
import { cardEvents, reviewSubmitted } from './review.events';
import { ReviewsStore } from './reviews.store';

const DraftStore = signalStore(
  withState({ stars: 0 }),
  withReducer(
    on(cardEvents.rated, ({ payload }) => ({ stars: payload })),
    on(sessionEvents.loggedOut, () => ({ stars: 0 })),
  ),
);

@Component({
  selector: 'app-review-card',
  providers: [provideDispatcher(), DraftStore],
  host: { class: 'card', role: 'group', '[attr.aria-label]': 'product().name' },
  template: `
    <span class="emoji" aria-hidden="true">{{ product().emoji }}</span>
    <h3>{{ product().name }}</h3>
    <p class="stars">
      @for (stars of [1, 2, 3, 4, 5]; track stars) {
        <button
          [attr.aria-label]="stars + ' of 5'"
          [attr.aria-pressed]="stars === shown()"
          (click)="dispatch.rated(stars)"
        >
          {{ stars <= shown() ? '★' : '☆' }}
        </button>
      }
    </p>
    <button class="primary" [attr.aria-disabled]="!canSubmit()" (click)="submit()">
      {{ sent() && !canSubmit() ? 'Sent' : 'Send' }}
    </button>
  `,
})
export class ReviewCard {
  readonly product = input.required<Product>();

  private readonly draft = inject(DraftStore);
  private readonly reviews = inject(ReviewsStore);
  protected readonly dispatch = injectDispatch({ ...cardEvents, reviewSubmitted });
  protected readonly sent = computed(() => this.reviews.starsByProduct()[this.product().id] ?? 0);
  protected readonly shown = computed(() => this.draft.stars() || this.sent());
  protected readonly canSubmit = computed(() => this.shown() !== this.sent());

  protected submit(): void {
    if (!this.canSubmit()) return;
    this.dispatch({ scope: 'parent' }).reviewSubmitted({
      productId: this.product().id,
      stars: this.shown(),
    });
  }
}
