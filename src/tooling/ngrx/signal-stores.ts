import type ts from 'typescript';
import type { CodeIndex } from '../analysis/code-index';
import { calledApiOf, flatten, type Value, type ValueOf } from '../analysis/values/values';

export interface SignalStore {
  readonly node: ts.CallExpression;
  /** The call of the helper that makes it, or else `node`. */
  readonly origin: ts.Node;
  /** The calls of library features, with `signalStoreFeature` and the app's own functions laid out. */
  readonly features: readonly ValueOf<'call'>[];
}

export function findSignalStores(index: CodeIndex): SignalStore[] {
  function layOut(value: Value, depth: number): ValueOf<'call'>[] {
    if (value.kind !== 'call' || depth > 20) return [];
    const api = calledApiOf(value);
    const parts =
      api === '@ngrx/signals:signalStoreFeature'
        ? value.args
        : api === '@ngrx/signals:withFeature'
          ? value.args.map((factory) => index.evaluator.call(factory, [], value.node))
          : undefined;
    return parts?.flatMap(flatten).flatMap((part) => layOut(part, depth + 1)) ?? [value];
  }

  return index.sites('@ngrx/signals:signalStore').map(({ node, origin, args }) => ({
    node,
    origin,
    features: args.flatMap(flatten).flatMap((arg) => layOut(arg, 0)),
  }));
}

export function featuresOf(store: SignalStore | undefined, api: string): ValueOf<'call'>[] {
  return store?.features.filter((feature) => calledApiOf(feature) === api) ?? [];
}
