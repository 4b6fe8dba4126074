import { fromSignals } from '../../bridge';
import type { Member } from './member';

const TO_SYNC_OBSERVABLE = fromSignals('toSyncObservable');

/** `total$` for `total`. Absent if that name is taken, since a mock store pairs the two by it. */
export function observableOf(member: Member): Member | undefined {
  const { store, name, signature } = member;
  const { text = `(...args: Parameters<typeof store.${name}>)`, call = '(...args)' } =
    signature ?? {};
  const observable = store.add(`${name}$`, {
    feature: 'observables',
    code: signature
      ? `${text} => ${TO_SYNC_OBSERVABLE}(store.${name}${call}, { injector })`
      : `${TO_SYNC_OBSERVABLE}(store.${name})`,
    needs: [member],
    edits: [],
    signature,
  });
  return observable.name === `${name}$` ? observable : undefined;
}
