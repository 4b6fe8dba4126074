import {
  createEnvironmentInjector,
  EnvironmentInjector,
  ErrorHandler,
  importProvidersFrom,
  inject,
  InjectionToken,
  NgModule,
  provideEnvironmentInitializer,
  runInInjectionContext,
  type Type,
} from '@angular/core';
import { TestBed } from '@angular/core/testing';
import { Actions, createEffect, EffectsModule, ofType, provideEffects } from '@ngrx/effects';
import { signalStore } from '@ngrx/signals';
import * as plugin from '@ngrx/signals/events';
import { provideStore, Store } from '@ngrx/store';
import { provideStoreDevtools } from '@ngrx/store-devtools';
import { provideMockStore } from '@ngrx/store/testing';
import { provideStoreEventsBridge, withEagerStores } from 'ngrx-store-events-bridge';
import {
  asEffects,
  EventHandlersModule,
  provideEagerStores,
  provideEventHandlers,
  provideEventQueue,
  resubscribeOnError,
  toAction,
  toSyncObservable,
} from 'ngrx-store-events-bridge/signals';
import {
  filter,
  map,
  mergeMap,
  noop,
  type Observable,
  startWith,
  take,
  withLatestFrom,
} from 'rxjs';
import { withEventHandlers } from '../ngrx-versions';
import { openRoute } from '../start-app';
import type { Listener, Message, Subscriber, TurnsApp } from './random-turns';
import { actions, createSlice, events, type Root } from './turn-slices';

/** Ends the cycles of a random app. */
const MAX_MESSAGES_PER_STEP = 12;
const hasScopes = 'provideDispatcher' in plugin;

/** Runs the app, all classic or as far as it has been migrated, and returns all that it logged. */
export function runTurns(app: TurnsApp, isMigrated: boolean) {
  const log: string[] = [];
  const errors: string[] = [];
  const report = (error: unknown) => errors.push(`${(error as Error).cause ?? error}`);
  const hasStore = !isMigrated || ['real', 'with DevTools'].includes(app.store);
  const isLinked = (kind: number) => !app.unlinked.includes(kind);
  let lastId = 0;
  let lastIdOfStep = MAX_MESSAGES_PER_STEP;
  let nameCount = 0;

  const slices = app.slices.map((slice, index) => {
    const isClassicCode = ['classic', 'hosted'].includes(slice.stage);
    const stage = !isMigrated ? 'classic' : hasStore ? slice.stage : 'free';
    const kinds = isClassicCode ? slice.kinds.filter(isLinked) : slice.kinds;
    return { stage, ...createSlice(`slice${index}`, stage, { ...slice, kinds }, report) };
  });

  /** All that the app's code uses. Each part takes what its side offers. */
  const TOOLS = new InjectionToken('tools', {
    factory: () => ({
      injector: inject(EnvironmentInjector),
      store: inject<Store<Root>>(Store, { optional: true }) as Store<Root>,
      dispatcher: inject(plugin.Dispatcher),
      signals: slices.map((slice) => slice.injectSignal()),
      scope: createEnvironmentInjector(
        hasScopes ? plugin.provideDispatcher() : [],
        inject(EnvironmentInjector),
      ),
    }),
  });
  let tools: typeof TOOLS extends InjectionToken<infer Tools> ? Tools : never;
  let scopeDispatcher: plugin.Dispatcher;
  function injectTools() {
    tools = inject(TOOLS);
    scopeDispatcher = tools.scope.get(plugin.Dispatcher);
  }

  const nextIds = () => (lastId < lastIdOfStep ? [{ id: ++lastId }] : []);
  const readAll = () => tools.signals.map((read) => read()).join();

  function dispatch({ kind, via }: Message) {
    for (const props of nextIds()) {
      const isAction = via === 'store' && isLinked(kind) && app.store !== 'none';
      if (!isMigrated || isAction) tools.store.dispatch(actions[kind](props));
      else if (via === 'store' || via === 'dispatcher')
        tools.dispatcher.dispatch(events[kind](props));
      else scopeDispatcher.dispatch(events[kind](props), { scope: via });
      log.push(`dispatched ${props.id}: ${readAll()}`);
    }
  }

  function select(indexes: number[], readsSignals: boolean): Observable<string> {
    const stages = indexes.map((index) => slices[index].stage);
    const isSelectable = !stages.includes('free');
    if (isSelectable && (!readsSignals || stages.includes('classic'))) {
      return tools.store.select((root) => indexes.map((i) => root[slices[i].key].ids).join());
    }
    return toSyncObservable(() => indexes.map((i) => tools.signals[i]()).join(), tools);
  }

  function subscribe({ slices, readsSignals, every, dispatches, takes, throws }: Subscriber) {
    const name = `subscriber ${++nameCount}`;
    select(slices, readsSignals)
      .pipe(
        take(takes),
        map((value, index) => {
          if (throws === 'in an operator' && index === 2) throw new Error(name);
          return { value, index };
        }),
      )
      .subscribe({
        next({ value, index }) {
          log.push(`${name} gets ${value}`);
          if (index % every === 0) dispatches.forEach(dispatch);
          if (throws === 'in its callback') throw new Error(name);
        },
        error: () => log.push(`${name} fails`),
      });
  }

  const isHandler = ({ isMoved }: Listener) => isMigrated && (isMoved || !hasStore);

  /** The listener's stream, as an effect or as a handler. */
  function listen(listener: Listener): Observable<{ type: string }> {
    injectTools();
    const name = `listener ${++nameCount}`;
    const mayHear = (kind: number) => listener.isMoved || isLinked(kind);
    const heard = (listener.kinds.length ? listener.kinds : [...actions.keys()]).filter(mayHear);
    const types: string[] = heard.map((kind) => actions[kind].type);
    const creators = isHandler(listener) ? events : actions;
    const create = (kinds: number[]) =>
      kinds.filter(mayHear).flatMap((kind) => nextIds().map((props) => creators[kind](props)));
    let count = 0;

    const source$ = isHandler(listener)
      ? (listener.isInChildScope ? tools.scope : tools.injector)
          .get(plugin.Events)
          .on(...listener.kinds.map((kind) => events[kind]))
          .pipe(map(toAction))
      : inject(Actions).pipe(ofType(...actions));

    return (source$ as Observable<{ type: string; id: number }>).pipe(
      filter(({ type }) => types.includes(type)),
      withLatestFrom(select([listener.follows], listener.isMoved)),
      mergeMap(([{ id }, followed]) => {
        log.push(`${name} hears ${id} with ${followed}: ${readAll()}`);
        if (++count === 1 && listener.subscribes) subscribe(listener.subscribes);
        if (count === 2 && listener.throws) throw new Error(name);
        listener.dispatches.forEach(dispatch);
        return create(listener.emits);
      }),
      startWith(...create(listener.startsWith === undefined ? [] : [listener.startsWith])),
    );
  }

  function toEntries(listeners: Listener[]) {
    return listeners.map((listener) => {
      if (!isHandler(listener)) {
        return { effects: { effect: createEffect(() => listen(listener), { functional: true }) } };
      }
      const handlers = signalStore(
        { providedIn: 'root' },
        withEventHandlers(() => ({ handler: listen(listener).pipe(resubscribeOnError()) })),
      );
      return { handlers, effects: asEffects(handlers) };
    });
  }
  type Entries = ReturnType<typeof toEntries>;
  const effectsOf = (entries: Entries) => entries.map(({ effects }) => effects);
  const handlersOf = (entries: Entries) => entries.flatMap(({ handlers }) => handlers ?? []);
  const haveAllMoved = (entries: Entries) =>
    isMigrated && entries.every(({ handlers }) => handlers);
  const register = (entries: Entries) =>
    haveAllMoved(entries)
      ? provideEventHandlers(handlersOf(entries))
      : provideEffects(effectsOf(entries));

  const registrations = app.startUp.map(({ listeners }) => toEntries(listeners));
  const starters = app.startUp.map(({ subscribers, messages }) => () => {
    injectTools();
    subscribers.forEach(subscribe);
    messages.forEach(dispatch);
  });

  function toModules(entries: Entries, index: number) {
    const method = index ? 'forFeature' : 'forRoot';
    const registration = haveAllMoved(registrations.flat())
      ? EventHandlersModule[method](handlersOf(entries))
      : EffectsModule[method](effectsOf(entries));
    return [registration, moduleThatRuns(starters[index])];
  }

  const stores = slices.flatMap(({ token }) => token ?? []);
  const bridge =
    app.store === 'none'
      ? provideEagerStores(...stores)
      : provideStoreEventsBridge(
          [events.filter((_, kind) => isLinked(kind))],
          withEagerStores(...stores),
        );
  const queue = isMigrated ? provideEventQueue() : [];

  TestBed.resetTestingModule().configureTestingModule({
    providers: [
      { provide: ErrorHandler, useValue: { handleError: report } },
      app.isQueueFirst ? queue : [],
      hasStore ? provideStore() : app.store === 'mock' ? provideMockStore() : [],
      app.store === 'with DevTools' ? provideStoreDevtools() : [],
      slices.map(({ providers }) => providers),
      isMigrated ? bridge : [],
      app.isQueueFirst ? [] : queue,
      app.usesModules
        ? importProvidersFrom(registrations.flatMap(toModules))
        : registrations.map((entries, i) => [
            register(entries),
            provideEnvironmentInitializer(starters[i]),
          ]),
    ],
  });
  const injector = TestBed.inject(EnvironmentInjector);

  for (const step of app.script) {
    lastIdOfStep = lastId + MAX_MESSAGES_PER_STEP;
    if ('dispatch' in step) dispatch(step.dispatch);
    else if ('patch' in step) slices[step.patch].patch();
    else if ('subscribe' in step) subscribe(step.subscribe);
    else if ('openRoute' in step) openRoute(register(toEntries(step.openRoute)));
    else runInInjectionContext(injector, () => listen(step.listen).subscribe({ error: noop }));
    log.push(`after a step: ${readAll()}`);
  }

  lastIdOfStep = lastId + MAX_MESSAGES_PER_STEP;
  const ngOnDestroy = () => app.onDestroy.forEach(dispatch);
  injector.get(new InjectionToken('service', { factory: () => ({ ngOnDestroy }) }));
  TestBed.resetTestingModule();

  // Reducers run in no set order. DevTools runs the classic ones again for each new slice.
  return { log, errors: [...new Set(errors)].sort() };
}

function moduleThatRuns(start: () => void): Type<unknown> {
  @NgModule()
  class Starter {
    constructor() {
      start();
    }
  }
  return Starter;
}
