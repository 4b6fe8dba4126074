import type ts from 'typescript';
import { NGRX_CONSTANTS } from './ngrx-constants';

/** What an expression is known to be, without running the app. `node` is where it arose. */
export type Value = { readonly node: ts.Node } & (
  | { readonly kind: 'unknown' }
  | { readonly kind: 'string'; readonly text: string }
  /** `undefined`, or a member that is known not to be there. */
  | { readonly kind: 'absent' }
  /** A number, a boolean or `null`. */
  | { readonly kind: 'primitive' }
  | { readonly kind: 'array'; readonly items: readonly Value[] }
  /** `hasMore`: a spread or a computed key could not be resolved. */
  | {
      readonly kind: 'object';
      readonly members: ReadonlyMap<string, () => Value>;
      readonly hasMore?: boolean;
    }
  /** The branches of a condition. */
  | { readonly kind: 'either'; readonly options: readonly Value[] }
  | { readonly kind: 'function'; readonly node: ts.FunctionLikeDeclaration; readonly scope: Scope }
  | ClassValue
  /** `isInjected`: a service, for which the injector may have another class than `of`. */
  | {
      readonly kind: 'instance';
      readonly of: ClassValue;
      readonly args: readonly Value[];
      readonly isInjected?: boolean;
    }
  /** From a library, as `module:name`. An injected instance ends in `#`: `@ngrx/store:Store#.dispatch`. */
  | { readonly kind: 'api'; readonly name: string }
  /** The result of a call that is not followed. */
  | { readonly kind: 'call'; readonly callee: Value; readonly args: readonly Value[] }
  | { readonly kind: 'member'; readonly of: Value; readonly name: string }
  /** Stands for the action or the root state that a function under study is given. */
  | { readonly kind: 'probe' }
  | Creator
  | { readonly kind: 'message'; readonly creator: Creator }
);

export type ValueOf<Kind extends Value['kind']> = Extract<Value, { kind: Kind }>;
export type ClassValue = {
  readonly kind: 'class';
  readonly node: ts.ClassLikeDeclaration;
  readonly scope: Scope;
};
export type Creator = {
  readonly kind: 'creator';
  readonly node: ts.Node;
  readonly type: string | undefined;
  readonly side: 'action' | 'event';
  readonly mark?: Mark;
};

/** A call of `bridgeActions` or `bridgeEvents`. */
export interface Mark {
  readonly marker: 'bridgeActions' | 'bridgeEvents';
  readonly direction: string;
  readonly node: ts.Node;
}

/** The arguments of the calls that evaluation is inside of. */
export interface Scope {
  readonly parameters: ReadonlyMap<ts.Node, Value>;
  readonly cache: Map<ts.Node, Value>;
}

export const unknown = (node: ts.Node): Value => ({ kind: 'unknown', node });

export function libraryValue(name: string, node: ts.Node): Value {
  const text = NGRX_CONSTANTS.get(name);
  return text === undefined ? { kind: 'api', node, name } : { kind: 'string', node, text };
}

const MAX_ITEMS = 10_000;
const sizes = new WeakMap<Value, number>();

/** Unknown if, with the lists inside it, it is too long to go through. */
export function listOf(node: ts.Node, items: readonly Value[]): Value {
  const size = items.reduce((sum, item) => sum + (sizes.get(item) ?? 1), 0);
  const list: Value = { kind: 'array', node, items };
  sizes.set(list, size);
  return size > MAX_ITEMS ? unknown(node) : list;
}

export function either(node: ts.Node, values: readonly Value[]): Value {
  const options = [...new Set(values.flatMap(optionsOf))];
  return options.length > 1
    ? { kind: 'either', node, options }
    : (options[0] ?? { kind: 'absent', node });
}

export function optionsOf(value: Value): readonly Value[] {
  return value.kind === 'either' ? value.options : [value];
}

/** The values in nested arrays and branches. */
export function flatten(value: Value): Value[] {
  return optionsOf(value).flatMap((option) =>
    option.kind === 'array' ? option.items.flatMap(flatten) : [option],
  );
}

export function membersOf({ members }: ValueOf<'object'>): [string, Value][] {
  return [...members].map(([name, get]) => [name, get()]);
}

export const textOf = (value?: Value): string | undefined =>
  value?.kind === 'string' ? value.text : undefined;

export const apiOf = (value?: Value): string | undefined =>
  value?.kind === 'api' ? value.name : undefined;

/** The library function whose result this is. */
export const calledApiOf = (value?: Value): string | undefined =>
  value?.kind === 'call' ? apiOf(value.callee) : undefined;
