import { bridgeText } from '../bridge-error';
import type { Replica } from './replica-models';
import { copyShallowly, hasSameMembers } from './slice';

/** Dev mode: warns once if a slice that the Store already had gets other members. */
export function warnOfChangesInPlace(replica: Replica, key: string): void {
  const { commit } = replica;
  let published: unknown;
  let members: unknown;

  replica.commit = (turn, slice) => {
    const due = commit(turn, slice);
    if (due !== published) {
      published = due;
      members = copyShallowly(due);
    } else if (!hasSameMembers(due, members)) {
      replica.commit = commit;
      console.warn(
        bridgeText(
          `the mirrored slice "${key}" was changed in place, during or before "${turn.action.type}", so the SignalStore missed it. ` +
            'Make the reducer or meta-reducer return a new object.',
        ),
      );
    }
    return due;
  };
}
