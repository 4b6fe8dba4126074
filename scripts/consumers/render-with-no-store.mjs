// Renders three pages at once, each with its own amount, and prints the totals that each one saw.
import '@angular/compiler';
import {
  Component,
  enableProdMode,
  inject,
  PendingTasks,
  provideZonelessChangeDetection,
  signal,
} from '@angular/core';
import { bootstrapApplication } from '@angular/platform-browser';
import { provideServerRendering, renderApplication } from '@angular/platform-server';
import { signalStore, withProps, withState } from '@ngrx/signals';
import { Dispatcher, event, on, withReducer } from '@ngrx/signals/events';
import { setTimeout as sleep } from 'node:timers/promises';
import { provideEventQueue, toSyncObservable } from 'ngrx-store-events-bridge/signals';

const raised = event('[Counter] Raised');
const Counter = signalStore(
  { providedIn: 'root' },
  withState({ total: 0 }),
  withReducer(on(raised, ({ payload }, { total }) => ({ total: total + payload }))),
  withProps(({ total }) => ({ total$: toSyncObservable(total) })),
);

async function render(amount) {
  class Page {
    totals = signal([]);
    dispatcher = inject(Dispatcher);

    constructor() {
      inject(Counter).total$.subscribe((total) => this.totals.update((all) => [...all, total]));
      this.dispatcher.dispatch(raised(amount));
      inject(PendingTasks).run(() =>
        sleep(20).then(() => this.dispatcher.dispatch(raised(amount))),
      );
    }

    ngOnDestroy() {
      this.dispatcher.dispatch(raised(amount));
    }
  }
  Component({ selector: 'app-page', template: '<p>{{ totals() }}</p>' })(Page);

  const providers = [
    provideZonelessChangeDetection(),
    provideServerRendering(),
    provideEventQueue(),
  ];
  const html = await renderApplication(
    (context) => bootstrapApplication(Page, { providers }, context),
    { document: '<app-page></app-page>' },
  );
  return /<p>(.*)<\/p>/.exec(html)[1];
}

enableProdMode();
console.log(JSON.stringify(await Promise.all([1, 10, 100].map(render))));
