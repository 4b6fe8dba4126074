/** They emit what the Observables of their callback emit. */
export const FLATTENING = ['switchMap', 'mergeMap', 'concatMap', 'exhaustMap', 'flatMap'];

/** They pass values on without a look at them. */
export const PASSING_ON = [
  'auditTime',
  'debounceTime',
  'delay',
  'finalize',
  'observeOn',
  'repeat',
  'retry',
  'retryWhen',
  'sample',
  'sampleTime',
  'share',
  'shareReplay',
  'skip',
  'skipUntil',
  'subscribeOn',
  'take',
  'takeLast',
  'takeUntil',
  'throttleTime',
];

/** They pass values on, and show each to the callback that is their first argument. */
export const INSPECTING = [
  'audit',
  'debounce',
  'delayWhen',
  'filter',
  'first',
  'last',
  'skipWhile',
  'takeWhile',
  'tap',
  'throttle',
];

/** They pass on the values that differ from earlier ones. */
export const COMPARING = ['distinct', 'distinctUntilChanged', 'distinctUntilKeyChanged'];
