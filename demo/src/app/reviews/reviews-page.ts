import { Component, inject } from '@angular/core';
import { Catalog } from '../catalog/catalog';
import { ReviewCard } from './review-card';

@Component({
  selector: 'app-reviews-page',
  imports: [ReviewCard],
  template: `
    <h2>Reviews <small>Each one earns 10 points</small></h2>
    <div class="cards">
      @for (product of catalog.entities(); track product.id) {
        <app-review-card [product]="product" />
      }
    </div>
  `,
})
export class ReviewsPage {
  protected readonly catalog = inject(Catalog);
}
