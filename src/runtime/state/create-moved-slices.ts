import { DestroyRef, inject, type Injector } from '@angular/core';
import { type Action, ReducerManager } from '@ngrx/store';
import type { Delivery, RootState, Turn } from '../delivery/delivery-models';
import { observe } from '../delivery/observe';
import { runInQueue } from '../../signals/run-in-queue';
import { createSyncSender } from './create-sync-sender';
import { MIRROR_SYNC, type Progress, type Replica } from './replica-models';
import { hasSameMembers } from './slice';
import type { Host } from './store-state';

/** A store that stands for a slice: a mirror, or the shadow of a classic slice. */
export interface Member {
  readonly replica: Replica;
  select(root: RootState | undefined): unknown;
  /** A mirror's key. */
  readonly key?: string;
  /** Whether one of a mirrored store's cases takes this type of event. */
  hasCase?(type: string): boolean;
}

/** All of an app's hosted reducers, mirrors and shadows. */
export interface MovedSlices {
  readonly progress: Progress;
  /** The injector whose eager stores are being created. */
  listingInjector?: Injector;
  /** What has to wait until they all exist. */
  readonly waiting: (() => void)[];
  /** Mirrors whose slices have yet to be added. */
  readonly newMirrors: Map<string, Member>;
  /** While the root starts: whether a saved value for the key was laid over its reducer's answer. */
  wasLaidOverDefaults?: (key: string) => boolean;
  /** The Store's state. Builds the Store. */
  root(): RootState | undefined;
  /** Runs `host` for every turn until the current injection context is destroyed. */
  addHost(host: Host): void;
  /** Returns the function that removes the member. */
  addMember(member: Member): () => void;
  /** The same for a mirror. That of an eager store joins `newMirrors` until they all exist. */
  addMirror(mirror: Required<Member>): () => void;
  hasMirror(key: string): boolean;
  /** Adds the slices of `newMirrors` to the Store, in one emission. */
  addNewMirrors(): void;
  /** Has the Store take up the changes of mirrors that no action caused. */
  sendSync(key: string): void;
}

export function createMovedSlices(delivery: Delivery): MovedSlices {
  const reducers = inject(ReducerManager);
  const progress: Progress = {
    delivery,
    isHandingOver: false,
    isOwnCall: false,
    isExpectedCall: false,
  };
  // Replaced rather than changed, because stores come and go while they are being visited.
  let hosts: readonly Host[] = [];
  let members: readonly Member[] = [];
  let root: RootState | undefined;
  let isObserving = false;
  let isFollowing = false;
  let committed: Turn | undefined;
  /** Runs the hosted reducers that have yet to get the turn that is being handed over. */
  let runRemainingHosts: (() => void) | undefined;

  function followAll(state: RootState | undefined): void {
    for (const { replica, select } of members) replica.follow(select(state));
  }

  function followStore(state: RootState): void {
    if (state === root) return;
    root = state;
    followAll(state);
  }

  function removeMember(member: Member): void {
    members = members.filter((other) => other !== member);
  }

  function handOver(runEventReducers: () => void, turn: Turn): void {
    // A watcher has dispatched in the middle of an earlier turn, whose snapshots then cover both.
    const isNested = progress.isHandingOver;
    if (isNested) runRemainingHosts?.();
    else for (const { replica } of members) if (replica.isDirty) replica.beforeHandOver();

    const action = turn.passed ?? turn.action;
    const wasNotPassedOn = !!turn.outcome && turn.outcome !== 'ignored';
    // A destroyed Store reduces nothing. A feature's meta-reducer must not save the result either.
    const due = turn.outcome === 'ignored' && delivery.injector.destroyed ? [] : hosts;
    let position = 0;
    runRemainingHosts = () => {
      while (position < due.length) {
        const host = due[position++];
        if (!wasNotPassedOn || !host.followsMetaReducers) host.apply(action);
      }
    };

    progress.isHandingOver = true;
    runRemainingHosts();
    runEventReducers();
    if (isNested) return;

    for (const { replica } of members) if (replica.isDirty) replica.takeSnapshot(turn);
    progress.isHandingOver = false;
    runRemainingHosts = undefined;
  }

  function commit(state: RootState | undefined, turn: Turn): RootState {
    committed = turn;
    root = state;
    let next = state as RootState;
    for (const { replica, select, key } of members) {
      const slice = select(state);
      const due = replica.commit(turn, slice);
      if (Object.is(due, slice) || !key || reducers.currentReducers[key] !== replica.reduce)
        continue;
      next = { ...next, [key]: due };
    }
    return next;
  }

  function startObserving(): void {
    if (isObserving) return;
    isObserving = true;

    delivery.findCarrier = ({ type }) => {
      const key = members.find((member) => member.hasCase?.(type))?.key;
      return key === undefined ? undefined : [{ type: MIRROR_SYNC, key } as Action];
    };

    observe(delivery, {
      reducing: (reduce, turn, isOwn) => (state, action) => {
        // The stores take on what the meta-reducers pass, before their reducers get the message.
        const isDue = isOwn && !turn?.isHandedOver;
        if (isDue && state !== root) followAll(state);

        progress.turn = turn;
        progress.isOwnCall = isOwn;
        progress.isExpectedCall = isDue || (isOwn && hasSameMembers(action, turn?.action));
        return reduce(state, action);
      },

      handingOver(run, turn) {
        if (turn) return () => handOver(run, turn);
        // The sync action then waits in the queue until the event has reached every store.
        return members.length > 1 ? () => runInQueue(run) : run;
      },

      reduced(state, turn) {
        progress.turn = turn;
        root = commit(state, turn);
        return root;
      },

      settled(turn) {
        if (turn !== committed) commit(root, turn);
        if (!turn.passed) for (const { replica } of members) replica.onNews?.();
        committed = undefined;
        progress.turn = undefined;
      },
    });
  }

  const slices: MovedSlices = {
    progress,
    waiting: [],
    newMirrors: new Map(),
    sendSync: createSyncSender(delivery),

    root() {
      if (!isFollowing) {
        isFollowing = true;
        // Also hears of what no turn brings about, such as a jump in DevTools.
        delivery.store.onState = followStore;
        delivery.store.get().subscribe(followStore);
      }
      return root;
    },

    addHost(host) {
      startObserving();
      hosts = [...hosts, host];
      inject(DestroyRef).onDestroy(() => (hosts = hosts.filter((other) => other !== host)));
    },

    addMember(member) {
      startObserving();
      members = [...members, member];
      member.replica.follow(member.select(slices.root()));
      return () => removeMember(member);
    },

    addMirror(mirror) {
      slices.newMirrors.set(mirror.key, mirror);
      if (!slices.listingInjector) slices.addNewMirrors();
      return () => removeMember(mirror);
    },

    hasMirror: (key) => members.some((member) => member.key === key),

    addNewMirrors() {
      const added = [...slices.newMirrors];
      slices.newMirrors.clear();
      if (!added.length) return;

      for (const [, mirror] of added) slices.addMember(mirror);
      reducers.addReducers(
        Object.fromEntries(added.map(([key, { replica }]) => [key, replica.reduce])),
      );
    },
  };
  return slices;
}
