// Emits a part of each value when that part changes, as the operator of @ngrx/store does.

import { distinctUntilChanged, map, type OperatorFunction, pipe } from 'rxjs';

export function select<Value, Result>(
  selector: (value: Value) => Result,
): OperatorFunction<Value, Result>;
export function select<Value, Props, Result>(
  selector: (value: Value, props: Props) => Result,
  props: Props,
): OperatorFunction<Value, Result>;
export function select<Value, Key extends keyof Value & string>(
  key: Key,
): OperatorFunction<Value, Value[Key]>;
export function select<Value, Key extends keyof Value & string, Inner extends keyof Value[Key]>(
  key: Key,
  inner: Inner,
): OperatorFunction<Value, Value[Key][Inner]>;
export function select(
  selector: string | ((value: unknown, props: unknown) => unknown),
  second?: unknown,
): OperatorFunction<unknown, unknown> {
  const read = (value: unknown): unknown =>
    typeof selector === 'function'
      ? selector(value, second)
      : [selector, second].filter(Boolean).reduce(memberOf, value);
  return pipe(map(read), distinctUntilChanged());
}

const memberOf = (value: unknown, key: unknown): unknown =>
  (value as Record<string, unknown> | undefined)?.[key as string];
