import type ts from 'typescript';
import { calledNameOf } from '../../analysis/calls';
import { mentions } from '../../analysis/names';
import { findDependents } from '../../analysis/references';
import { contains } from '../../analysis/syntax';
import { holdersOf } from '../../analysis/top-level';
import { remove } from '../../edits';
import { findMessageUsers } from '../../ngrx/actions/message-users';
import { deleteUnused } from '../cleanup/delete-unused';
import { ROUTER_ACTIONS, ROUTER_CONNECTIONS } from '../links/all-actions';
import { callsIn } from '../links/provide-bridge';
import { deleted } from '../notes';
import { NO_RESULT, type PartResult } from '../part';
import { removeListed } from '../root/listed';
import type { Leaving } from './leaving';

/** Takes router-store out where nothing reads its state or hears its actions. */
export function removeIdleRouter(leaving: Leaving): PartResult {
  const { index, project, apps } = leaving;
  const connections = callsIn(index, apps, ...ROUTER_CONNECTIONS);
  const stores = apps
    .flatMap(({ facts }) => facts.signalStores)
    .filter(({ node }) => mentions(node, 'routerReducer'))
    .flatMap(({ node }) => holdersOf(node).map((name) => ({ name, store: node })));
  const uses = stores.flatMap(({ name }) => findDependents(project, name));
  const isHeard = apps
    .map(findMessageUsers)
    .some(
      (users) =>
        users.anyEvents.length ||
        ROUTER_ACTIONS.flatMap(users.events).some(
          (node) => !stores.some(({ store }) => contains(store, node)),
        ),
    );
  const isEager = ({ parent }: ts.Node): boolean => calledNameOf(parent) === 'withEagerStores';
  if (!connections.length || isHeard || !uses.every(isEager)) return NO_RESULT;

  const wanted = stores.map(({ name }) => name);
  return {
    edits: [
      ...connections.map((call) => removeListed(index, call)),
      ...uses.map(remove),
      ...deleteUnused(project, { wanted, removed: [...uses, ...connections] }).edits,
    ],
    notes: connections.map((call) => deleted(call, 'unused router connection')),
  };
}
