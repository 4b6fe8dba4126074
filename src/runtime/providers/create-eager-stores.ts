import { type Injector, type ProviderToken, runInInjectionContext } from '@angular/core';
import { UPDATE } from '@ngrx/store';
import { observe } from '../delivery/observe';
import { explainEagerFailure } from '../diagnostics/dev-checks/explain-eager-failure';
import type { MovedSlices } from '../state/create-moved-slices';

export interface EagerStore {
  /** The public function that asked for the store. */
  readonly caller: { readonly name: string };
  readonly token: ProviderToken<unknown>;
  /** The store is created only if another entry lists it too. */
  readonly isOptional?: boolean;
  /** Runs in the injection context, once the store exists. */
  readonly onReady?: () => void;
  /** Takes the store's error, which would otherwise end start-up. */
  readonly onError?: (cause: unknown) => void;
}

/** Creates the stores, and then adds all their mirrors at once. */
export function createEagerStores(
  slices: MovedSlices,
  injector: Injector,
  entries: readonly EagerStore[],
): void {
  const wanted = entries.filter(({ isOptional }) => !isOptional).map(({ token }) => token);
  const remaining = new Set(wanted).values();
  const firstErrors = new Map<ProviderToken<unknown>, unknown>();
  const entriesOf = (token: ProviderToken<unknown>): EagerStore[] =>
    entries.filter((entry) => entry.token === token);

  /** Returns whether the store exists now. */
  function create(token: ProviderToken<unknown>): boolean {
    try {
      injector.get(token);
    } catch (error) {
      if (!firstErrors.has(token)) firstErrors.set(token, error);
      return false;
    }
    for (const { onReady } of entriesOf(token)) runInInjectionContext(injector, () => onReady?.());
    return true;
  }

  function createRest(): void {
    for (const token of remaining) create(token);
    slices.addNewMirrors();
  }

  const outerInjector = slices.listingInjector;
  slices.listingInjector = injector;
  // If one store dispatches as it starts, the others have to exist first.
  const stop = observe(slices.progress.delivery, {
    dispatching({ type }) {
      if (type !== UPDATE) createRest();
    },
  });
  createRest();
  stop();
  // The first error was harmless if the store itself was dispatching then.
  const failures = [...firstErrors].filter(([token]) => !create(token));
  slices.listingInjector = outerInjector;
  slices.waiting.splice(0).forEach((work) => work());

  for (const [token, error] of failures) {
    const [{ caller }] = entriesOf(token);
    const explained =
      typeof ngDevMode !== 'undefined' && ngDevMode
        ? explainEagerFailure(caller.name, error)
        : error;
    const onError = entriesOf(token).find((entry) => entry.onError)?.onError;
    if (!onError || explained !== error) throw explained;
    onError(error);
  }
}
