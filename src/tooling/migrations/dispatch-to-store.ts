import { fromTesting } from './bridge';
import type { LinkedEvent } from './links/create-linker';

/** Those of `provideDispatchToStore`, for a spec whose code dispatches these events. */
export function optionsOfForwarder(events: readonly LinkedEvent[]): string {
  return events.some(({ shape, isBare }) => shape === 'same' && !isBare)
    ? '{ keepPayloads: true }'
    : '';
}

export const provideDispatchToStore = (events: readonly LinkedEvent[]): string =>
  `${fromTesting('provideDispatchToStore')}(${optionsOfForwarder(events)})`;
