import { Component, inject, PendingTasks, REQUEST } from '@angular/core';
import { injectDispatch } from '@ngrx/signals/events';
import { Store } from '@ngrx/store';
import { counterEvents } from './counter.events';
import { CounterStore } from './counter.store';

@Component({
  selector: 'app-root',
  template: `<button (click)="dispatch.added({ amount: 1 })">
    {{ classic() }} = {{ counter.count() }}
  </button>`,
})
export class App {
  protected readonly dispatch = injectDispatch(counterEvents);
  protected readonly counter = inject(CounterStore);
  protected readonly classic = inject(Store).selectSignal((state) => state.counter.count);

  constructor() {
    const amount = Number(inject(REQUEST)?.url.split('amount=')[1] ?? 0);

    // The wait makes concurrent renders overlap.
    inject(PendingTasks).run(async () => {
      this.dispatch.added({ amount });
      await new Promise((resolve) => setTimeout(resolve, 100));
      this.dispatch.added({ amount });
    });
  }
}
