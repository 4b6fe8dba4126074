import {
  DestroyRef,
  inject,
  InjectionToken,
  type Provider,
  type ProviderToken,
  type Type,
  untracked,
} from '@angular/core';
import { getState, patchState, type StateSource, type WritableStateSource } from '@ngrx/signals';
import { distinctUntilChanged, filter, map, type Observable } from 'rxjs';

type Slice = Record<string, unknown>;
type Seed = (store: Type<unknown>, instance: StateSource<object>) => void;

const SEEDS = /* @__PURE__ */ new InjectionToken<Seed[]>('SEEDS');

/**
 * Has a store, or its mock, take the state that a test's Store has under `key`, as its mirror did.
 * List it ahead of `provideMockSignalStore`.
 *
 * @example
 * ```ts
 * providers: [provideStateFrom(Store, 'cart', CartStore), provideMockStore({ initialState })];
 * ```
 */
export function provideStateFrom<State extends object>(
  source: ProviderToken<Observable<unknown>>,
  key: string,
  store: Type<StateSource<State>>,
  /** The one key of the store's state that holds the whole slice. */
  under?: keyof State & string,
): Provider[] {
  const seed: Seed = (created, instance) => {
    if (created !== store) return;
    const subscription = inject(source)
      .pipe(
        map((root) => (root as Slice | undefined)?.[key]),
        distinctUntilChanged(),
        filter((slice) => slice !== undefined),
      )
      .subscribe((slice) => write(instance, under ? { [under]: slice } : (slice as Slice)));
    inject(DestroyRef).onDestroy(() => subscription.unsubscribe());
  };
  return [
    { provide: SEEDS, multi: true, useValue: seed },
    { provide: store, useFactory: () => seedStore(store, new store()) },
  ];
}

export function seedStore<Store extends StateSource<object>>(
  store: Type<Store>,
  instance: Store,
): Store {
  inject(SEEDS, { optional: true })?.forEach((seed) => seed(store, instance));
  return instance;
}

/** A key that the test leaves out is undefined, as it was for a selector. */
function write(instance: StateSource<object>, slice: Slice | null): void {
  const keys = slice ? Object.keys(untracked(() => getState(instance))) : [];
  const next = Object.fromEntries(keys.map((key) => [key, slice?.[key]]));
  untracked(() => patchState(instance as WritableStateSource<object>, next));
}
