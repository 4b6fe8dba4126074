import type { Events } from '@ngrx/signals/events';
import { Observable, type Subject, type Subscriber } from 'rxjs';
import type { AnyEvent } from './any-event';
import type { ClassicStore } from './event-queue';

type Listeners = readonly Subscriber<AnyEvent>[];

/** The key of the Subject that a `Dispatcher` writes to. NgRx does not export the symbol. */
export function subjectKeyOf(events: Events): symbol {
  return Object.getOwnPropertySymbols(events)[0];
}

/**
 * Has `events.on()` add to a list of listeners for each type, where NgRx has each listener filter
 * every event. Returns the function that emits an event, in the order of subscription.
 */
export function routeByType(
  events: Events,
  store?: ClassicStore | null,
): (event: AnyEvent) => void {
  // A list is replaced rather than changed, because listeners come and go while it is called.
  const byType = new Map<string, Listeners>();
  let ofEveryType: Listeners = [];

  function emit(event: AnyEvent): void {
    for (const listener of byType.get(event?.type) ?? ofEveryType) listener.next(event);
  }

  function update(types: Set<string>, change: (listeners: Listeners) => Listeners): void {
    for (const type of types.size ? types : byType.keys()) {
      const listeners = change(byType.get(type) ?? ofEveryType);
      if (types.size && listeners.length === ofEveryType.length) byType.delete(type);
      else byType.set(type, listeners);
    }
    if (!types.size) ofEveryType = change(ofEveryType);
  }

  /** An empty set stands for every type. */
  function streamOf(types: Set<string>): Observable<AnyEvent> {
    return new Observable((listener) => {
      update(types, (listeners) => [...listeners, listener]);
      listener.add(() => update(types, (listeners) => listeners.filter((one) => one !== listener)));
      return store?.listen((event) => {
        if (!types.size || types.has(event.type)) listener.next(event);
      });
    });
  }

  const key = subjectKeyOf(events);
  // A test has provided a fake.
  if (!key) return emit;

  // NgRx 20 reads the Subject, and later versions read `events$`.
  const setSource = (source$: Observable<AnyEvent>): unknown =>
    Object.assign(events, { events$: source$, [key]: source$ });
  // Another Dispatcher may write to it, as to the Subject.
  const all$ = Object.assign(streamOf(new Set()), { next: emit });
  const on = events.on.bind(events);

  // The Subject serves whatever called `on()` before the queue existed.
  all$.subscribe(Reflect.get(events, key) as Subject<AnyEvent>);
  setSource(all$);
  events.on = (...creators: never[]) => {
    setSource(streamOf(new Set(creators.map(({ type }) => type))));
    // NgRx's own method still copies and marks each event.
    const events$ = on(...creators);
    setSource(all$);
    return events$;
  };
  return emit;
}
