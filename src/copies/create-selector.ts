// Builds functions of a state that remember their last result, as @ngrx/store does. They need no Store.

export type Selector<State, Result> = (state: State) => Result;
export type DefaultProjectorFn<Result> = { project(...results: unknown[]): Result }['project'];

interface Memoized<Result, Projector> {
  projector: Projector;
  /** Forgets the last result. */
  release(): void;
  /** For tests: gives this result until `clearResult` is called. */
  setResult(result?: Result): void;
  clearResult(): void;
}

export type MemoizedSelector<State, Result, Projector = DefaultProjectorFn<Result>> = Selector<
  State,
  Result
> &
  Memoized<Result, Projector>;

type Input = (state: never, props: never) => unknown;
type ResultsOf<Inputs extends readonly Input[]> = {
  -readonly [Index in keyof Inputs]: ReturnType<Inputs[Index]>;
};
type StateOf<Inputs extends readonly Input[]> = Inputs[number] extends (
  state: infer State,
  props: never,
) => unknown
  ? State
  : never;

export function createSelector<Inputs extends Input[], Result>(
  ...args: [...inputs: Inputs, projector: (...results: ResultsOf<Inputs>) => Result]
): MemoizedSelector<StateOf<Inputs>, Result, (...results: ResultsOf<Inputs>) => Result>;
export function createSelector<const Inputs extends readonly Input[], Result>(
  inputs: Inputs,
  projector: (...results: ResultsOf<Inputs>) => Result,
): MemoizedSelector<StateOf<Inputs>, Result, (...results: ResultsOf<Inputs>) => Result>;
export function createSelector<Inputs extends Input[], Props, Result>(
  ...args: [...inputs: Inputs, projector: (...results: [...ResultsOf<Inputs>, Props]) => Result]
): ((state: StateOf<Inputs>, props: Props) => Result) &
  Memoized<Result, (...results: [...ResultsOf<Inputs>, Props]) => Result>;
export function createSelector(...args: unknown[]): unknown {
  const functions = ([] as unknown[]).concat(...args) as DefaultProjectorFn<unknown>[];
  const inputs = functions.slice(0, -1);
  const projector = memoize(functions[inputs.length]);
  const selector = memoize((state, props) =>
    props === undefined
      ? projector(...inputs.map((input) => input(state)))
      : projector(...inputs.map((input) => input(state, props)), props),
  );
  let override: { result: unknown } | undefined;

  return Object.assign((...given: unknown[]) => (override ? override.result : selector(...given)), {
    projector,
    release(): void {
      for (const one of [selector, projector, ...inputs])
        (one as Partial<Memoized<unknown, unknown>>).release?.();
    },
    setResult: (result: unknown) => void (override = { result }),
    clearResult: () => (override = undefined),
  });
}

export function createFeatureSelector<Slice>(key: string): MemoizedSelector<object, Slice>;
export function createFeatureSelector<State, Slice>(
  key: keyof State,
): MemoizedSelector<State, Slice>;
export function createFeatureSelector(key: PropertyKey): unknown {
  return createSelector(
    (state: Record<PropertyKey, unknown>) => state[key],
    (slice) => slice,
  );
}

function memoize(
  compute: DefaultProjectorFn<unknown>,
): DefaultProjectorFn<unknown> & { release(): void } {
  let last: { args: unknown[]; result: unknown } | undefined;
  function memoized(...args: unknown[]): unknown {
    const known = last;
    if (known && args.every((arg, index) => arg === known.args[index])) return known.result;
    last = { args, result: compute(...args) };
    return last.result;
  }
  return Object.assign(memoized, { release: () => (last = undefined) });
}
