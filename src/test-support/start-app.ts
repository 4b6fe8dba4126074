import {
  createEnvironmentInjector,
  EnvironmentInjector,
  type EnvironmentProviders,
  ErrorHandler,
  inject,
  provideEnvironmentInitializer,
  type Provider,
} from '@angular/core';
import { takeUntilDestroyed } from '@angular/core/rxjs-interop';
import { TestBed } from '@angular/core/testing';
import { Actions, createEffect, provideEffects } from '@ngrx/effects';
import { Dispatcher, Events } from '@ngrx/signals/events';
import { type Action, ScannedActionsSubject, Store } from '@ngrx/store';
import { config, ignoreElements, type Observable } from 'rxjs';

export type Providers = (Provider | EnvironmentProviders)[];

/** Records what an app's effects, handlers and ErrorHandler get, NgRx's own actions aside. */
export function createWitness() {
  const actions: Action[] = [];
  const events: Action[] = [];
  const errors: Error[] = [];
  const providers: Providers = [
    { provide: ErrorHandler, useValue: { handleError: (error: Error) => errors.push(error) } },
    provideEnvironmentInitializer(() => {
      inject(ScannedActionsSubject, { optional: true })?.subscribe((action) => {
        if (!action.type.startsWith('@ngrx')) actions.push(action);
      });
      inject(Events)
        .on()
        .pipe(takeUntilDestroyed())
        .subscribe((event) => events.push(event));
    }),
  ];
  return { actions, events, errors, providers };
}

export function startApp(...providers: Providers) {
  const witness = createWitness();
  TestBed.resetTestingModule();
  TestBed.configureTestingModule({ providers: [witness.providers, providers] });
  return {
    ...witness,
    store: TestBed.inject<Store<Record<string, unknown>>>(Store),
    dispatcher: TestBed.inject(Dispatcher),
  };
}

/** An injector such as the router creates for a lazy route. */
export function openRoute(...providers: Providers) {
  return createEnvironmentInjector(providers, TestBed.inject(EnvironmentInjector));
}

export function provideEffect(source: (actions$: Actions) => Observable<Action>) {
  return provideEffects({
    effect: createEffect(() => source(inject(Actions)), { functional: true }),
  });
}

export const typesOf = (messages: readonly Action[]) => messages.map(({ type }) => type);

export const spyOnWarnings = () => jest.spyOn(console, 'warn').mockImplementation();

/** Runs `test` as a production build would. */
export function inProduction(test: () => void) {
  const globals = globalThis as { ngDevMode?: unknown };
  const devMode = globals.ngDevMode;
  globals.ngDevMode = false;
  try {
    test();
  } finally {
    globals.ngDevMode = devMode;
  }
}

/** RxJS reports an error in a subscriber on a timer, where no assertion would see it. */
export async function collectUnhandledErrors(test: () => void) {
  const errors: unknown[] = [];
  config.onUnhandledError = (error) => errors.push(error);
  try {
    test();
    await new Promise((resolve) => setTimeout(resolve));
  } finally {
    config.onUnhandledError = null;
  }
  return errors;
}

/** An effect that dispatches nothing. */
export function provideListener(source: (actions$: Actions) => Observable<unknown>) {
  return provideEffect((actions$) => source(actions$).pipe(ignoreElements()));
}

export const rootState = () => TestBed.inject(Store).selectSignal((state) => state)();
