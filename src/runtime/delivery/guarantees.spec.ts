import { inject } from '@angular/core';
import { TestBed } from '@angular/core/testing';
import { signalStore, withState } from '@ngrx/signals';
import { Events, on, withReducer } from '@ngrx/signals/events';
import { type Action, provideStore } from '@ngrx/store';
import { provideStoreDevtools } from '@ngrx/store-devtools';
import fc from 'fast-check';
import { provideStoreEventsBridge } from 'ngrx-store-events-bridge';
import { filter, map, mergeMap, type Observable, skip, tap, ignoreElements } from 'rxjs';
import { withEventHandlers } from '../../test-support/ngrx-versions';
import {
  createKind,
  idOf,
  kindOf,
  type Message,
  type RandomApp,
  randomApp,
  type Side,
} from '../../test-support/random-app';
import {
  provideEffect,
  type Providers,
  spyOnWarnings,
  startApp,
} from '../../test-support/start-app';
import { provideTwoSubscriptionBridge } from '../../test-support/two-subscription-bridge';

type Kinds = ReturnType<typeof createKind>[];

const realBridge = (kinds: Kinds) => provideStoreEventsBridge(kinds.map(({ links }) => links));
const handWrittenBridge = (kinds: Kinds) =>
  provideTwoSubscriptionBridge(
    (action) => kinds[kindOf(action)]?.toEvents(action) ?? [],
    (event) => kinds[kindOf(event)].toActions(event),
  );

/** Runs the app and returns the guarantees that it saw broken. */
function findBroken(app: RandomApp, provideBridge: (kinds: Kinds) => Providers[number]) {
  const kinds = app.kinds.map(createKind);
  const broken = new Set<string>();
  const check = (guarantee: string, holds: boolean) => holds || broken.add(guarantee);
  const nameOf = (message: Message) => `${idOf(message)} ${message.type}`;
  const isOurs = (action: Action) => kindOf(action) >= 0;

  const sent: { store: string[]; events: string[]; isLinked: boolean }[] = [];
  const log = {
    reducer: [] as string[],
    effect: [] as string[],
    eventReducer: [] as string[],
    handler: [] as string[],
  };

  function create({ kind, side }: { kind: number; side: Side }) {
    const message = kinds[kind].create(side, sent.length);
    const store = side === 'store' ? [message] : kinds[kind].toActions(message);
    const events = side === 'events' ? [message] : kinds[kind].toEvents(message);
    sent.push({
      store: store.map(nameOf),
      events: events.map(nameOf),
      isLinked: store.length * events.length > 0,
    });
    return message;
  }

  function dispatch(step: { kind: number; side: Side }, isNested = true) {
    const message = create(step);
    const { store: actions, events } = sent[sent.length - 1];
    if (step.side === 'store') store.dispatch(message);
    else dispatcher.dispatch(message as never);

    if (step.side === 'events') check('native timing', log.eventReducer.includes(events[0]));
    if (isNested) check('native timing', !actions.some((name) => log.reducer.includes(name)));
  }

  function see(where: 'effect' | 'handler', message: Message) {
    const { store, events } = sent[idOf(message)];
    // The Store runs an action's effects before it reduces the next, even of the same translation.
    const due = where === 'effect' ? [nameOf(message)] : store;
    check(
      'reducers first',
      due.every((name) => log.reducer.includes(name)),
    );
    check(
      'reducers first',
      events.every((name) => log.eventReducer.includes(name)),
    );
    log[where].push(nameOf(message));
  }

  /** An effect or handler that dispatches by returning messages, or else by hand. */
  const react =
    (reaction: RandomApp['reactions'][number], ownSide: Side) => (messages$: Observable<Action>) =>
      messages$.pipe(
        filter((message) => kindOf(message) === reaction.on && sent.length < 150),
        mergeMap(() => reaction.dispatches),
        map((step) => (reaction.returns && step.side === ownSide ? create(step) : dispatch(step))),
        filter((message) => message !== undefined),
      );
  const reactionsIn = (where: string) => app.reactions.filter((reaction) => reaction.in === where);

  const counts = (state: Record<number, number> = {}, action: Action) => {
    if (!isOurs(action)) return state;
    log.reducer.push(nameOf(action));
    return { ...state, [kindOf(action)]: (state[kindOf(action)] ?? 0) + 1 };
  };
  const NewStore = signalStore(
    withState({}),
    withReducer(
      on(
        ...kinds.flatMap((kind) => kind.eventCreators),
        (event) => (log.eventReducer.push(nameOf(event)), {}),
      ),
    ),
    withEventHandlers((_, events = inject(Events)) => ({
      see: events.on().pipe(tap((event) => see('handler', event))),
      ...Object.fromEntries(
        reactionsIn('handler').map((reaction, i) => [
          `r${i}`,
          events.on().pipe(react(reaction, 'events')),
        ]),
      ),
    })),
  );
  const classic = [
    provideStore({ counts }),
    provideEffect((actions$) =>
      actions$.pipe(
        filter(isOurs),
        tap((action) => see('effect', action)),
        ignoreElements(),
      ),
    ),
    reactionsIn('effect').map((reaction) => provideEffect(react(reaction, 'store'))),
    app.devtools ? provideStoreDevtools() : [],
  ];
  const bridge = provideBridge(kinds);
  const { store, dispatcher, errors } = startApp(
    NewStore,
    app.bridgeFirst ? [bridge, classic] : [classic, bridge],
  );
  TestBed.inject(NewStore);
  for (const reaction of reactionsIn('selector')) {
    store
      .select((state) => (state['counts'] as Record<number, number>)[reaction.on])
      .pipe(
        skip(1),
        filter(() => sent.length < 150),
      )
      .subscribe(() => reaction.dispatches.forEach((step) => dispatch(step)));
  }

  const logsBySide = [
    ['store', log.reducer],
    ['store', log.effect],
    ['events', log.eventReducer],
    ['events', log.handler],
  ] as const;
  for (const step of app.script) {
    dispatch(step, false);
    for (const [side, names] of logsBySide) {
      check(
        'synchronous',
        sent.every((message) => message[side].every((name) => names.includes(name))),
      );
    }
  }
  for (const [side, names] of logsBySide) {
    const linked = sent.filter(({ isLinked }) => isLinked).flatMap((message) => message[side]);
    check(
      'once',
      String(names.slice().sort()) === String(sent.flatMap((message) => message[side]).sort()),
    );
    check('one order', String(names.filter((name) => linked.includes(name))) === String(linked));
  }

  expect(errors).toEqual([]);
  return [...broken];
}

describe('the five guarantees', () => {
  const seed = 20261220;

  // One app marks types that the next leaves unlinked.
  beforeEach(() => void spyOnWarnings());

  it('hold in random apps', () => {
    fc.assert(
      fc.property(randomApp, (app) => {
        expect(findBroken(app, realBridge)).toEqual([]);
      }),
      { seed, numRuns: 500 },
    );
  });

  it('do not hold for a bridge of two subscriptions', () => {
    const broken = fc
      .sample(randomApp, { seed, numRuns: 100 })
      .flatMap((app) => findBroken(app, handWrittenBridge));

    expect(new Set(broken)).toEqual(new Set(['reducers first', 'one order']));
  });
});
