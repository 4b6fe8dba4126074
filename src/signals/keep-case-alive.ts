import { catchError, Observable, type OperatorFunction, Subject } from 'rxjs';

/**
 * `withReducer` pipes each case's events through one operator, and merges the results. So a case
 * that throws would end all of its store's, for good. Here it skips that event, and keeps its place.
 */
export function keepCaseAlive<T>(
  events$: Observable<T>,
  report: (error: Error) => void,
): Observable<T> {
  const pipe = events$.pipe.bind(events$);

  const pipeCase = (reduce: OperatorFunction<T, unknown>): Observable<unknown> =>
    new Observable((subscriber) => {
      const relay = new Subject<T>();
      let isReducing = false;

      const source = events$.subscribe((event) => {
        isReducing = true;
        relay.next(event);
        isReducing = false;
      });
      relay
        .pipe(
          reduce,
          catchError((error: Error, caught$) => {
            if (!isReducing) throw error;
            isReducing = false;
            report(error);
            return caught$;
          }),
        )
        .subscribe(subscriber);
      return source;
    });

  return Object.assign(events$, {
    pipe: (...operators: [OperatorFunction<T, unknown>]) =>
      operators.length === 1 ? pipeCase(...operators) : pipe(...operators),
  });
}
