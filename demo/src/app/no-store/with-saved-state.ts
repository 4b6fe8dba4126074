import { patchState, signalStoreFeature, type, watchState, withHooks } from '@ngrx/signals';
import { storageKeyOf } from '../storage-key';

/** Takes the place of the root's storage sync, with the same key and format. */
export const withSavedState = <State extends object>(
  slice: string,
  serialize = (state: State) => state,
) =>
  signalStoreFeature(
    { state: type<object>() },
    withHooks({
      onInit(store) {
        const key = storageKeyOf(slice);
        patchState(store, JSON.parse(localStorage.getItem(key) ?? '{}') as object);
        watchState(store, (state) =>
          localStorage.setItem(key, JSON.stringify(serialize(state as State))),
        );
      },
    }),
  );
