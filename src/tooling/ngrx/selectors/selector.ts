import type { Evaluator } from '../../analysis/values/evaluator';
import { calledApiOf, flatten, type Value, type ValueOf } from '../../analysis/values/values';
import { closureOf } from '../../collections';

/** What a selector is made of, one level deep. */
export type SelectorForm =
  /** It picks a key of the root state. */
  | { readonly kind: 'key'; readonly key: string }
  | { readonly kind: 'function'; readonly selector: ValueOf<'function'> }
  /** `isCustom`: it comes from `createSelectorFactory`. */
  | {
      readonly kind: 'composed';
      readonly inputs: readonly Value[];
      readonly projector?: Value;
      readonly isCustom: boolean;
    }
  /** A member of `createFeature()`. `extra` is the entry of `extraSelectors` that has its name. */
  | {
      readonly kind: 'feature';
      readonly feature: ValueOf<'call'>;
      readonly key: Value;
      readonly name: string;
      readonly extra?: Value;
      readonly extras: 'none' | 'known' | 'unknown';
    }
  /** A member of an entity adapter's `getSelectors()`. Without a `collection` it is a projector. */
  | {
      readonly kind: 'entities';
      readonly name: string;
      readonly selectors: Value;
      readonly collection?: Value;
    }
  /** Another selector of a library, which reads no more than `input` does. */
  | { readonly kind: 'derived'; readonly input: Value };

const ROUTER_SELECTORS = /^@ngrx\/router-store:(getRouterSelectors|createRouterSelector)$/;

/** Absent if the value is no selector, or cannot be followed. */
export function readSelector(evaluator: Evaluator, value: Value): SelectorForm | undefined {
  if (value.kind === 'string') return { kind: 'key', key: value.text };
  if (value.kind === 'function') return { kind: 'function', selector: value };
  if (value.kind === 'member') return readMember(evaluator, value);
  if (value.kind !== 'call') return undefined;

  const { callee, args, node } = value;
  const api = calledApiOf(value) ?? '';
  const isCustom = calledApiOf(callee) === '@ngrx/store:createSelectorFactory';
  if (api === '@ngrx/store:createSelector' || isCustom) {
    const hasProjector = args.length > 1;
    const inputs = (hasProjector ? args.slice(0, -1) : args).flatMap(flatten);
    return {
      kind: 'composed',
      inputs,
      projector: hasProjector ? args.at(-1) : undefined,
      isCustom,
    };
  }
  if (api === '@ngrx/store:createFeatureSelector')
    return args[0]?.kind === 'string' ? readSelector(evaluator, args[0]) : undefined;
  if (ROUTER_SELECTORS.test(api))
    return { kind: 'derived', input: args[0] ?? { kind: 'string', node, text: 'router' } };
  if (callee.kind !== 'member') return undefined;
  if (callee.name === 'getSelectors' && args[0]) return { kind: 'derived', input: args[0] };
  // A router selector that takes a parameter: selectRouteParam('id').
  return callee.of.kind === 'call' ? { kind: 'derived', input: callee } : undefined;
}

function readMember(evaluator: Evaluator, { of, name }: ValueOf<'member'>): SelectorForm {
  if (of.kind !== 'call') return { kind: 'derived', input: of };
  const { callee, args } = of;
  if (
    callee.kind === 'member' &&
    callee.name === 'getSelectors' &&
    calledApiOf(callee.of) === '@ngrx/entity:createEntityAdapter'
  )
    return { kind: 'entities', name, selectors: of, collection: args[0] };
  if (calledApiOf(of) !== '@ngrx/store:createFeature' || !args[0])
    return { kind: 'derived', input: of };

  const feature = {
    kind: 'feature',
    feature: of,
    key: evaluator.member(of, 'name'),
    name,
  } as const;
  const factory = evaluator.member(args[0], 'extraSelectors');
  if (factory.kind === 'absent') return { ...feature, extras: 'none' };

  // NgRx gives the factory the default selectors, which an extra one of the same name may use.
  const defaults: Value = { ...of, args: [withoutExtras(args[0])] };
  const extras = evaluator.call(factory, [defaults], of.node);
  if (extras.kind !== 'object') return { ...feature, extras: 'unknown' };
  return {
    ...feature,
    extra: extras.members.get(name)?.(),
    extras: extras.hasMore ? 'unknown' : 'known',
  };
}

function withoutExtras(config: Value): Value {
  if (config.kind !== 'object') return config;
  return {
    ...config,
    hasMore: false,
    members: new Map([...config.members].filter(([key]) => key !== 'extraSelectors')),
  };
}

/** Whether NgRx made it, so that it is sure to be a selector. */
export function isMemoized(evaluator: Evaluator, value: Value): boolean {
  const form = value.kind === 'string' ? undefined : readSelector(evaluator, value);
  return form?.kind === 'feature'
    ? form.name.startsWith('select')
    : form?.kind === 'composed' || form?.kind === 'key';
}

/** A member is a new value each time that it is read. */
export function isSameSelector(a: Value, b: Value): boolean {
  return a.kind === 'member' && b.kind === 'member'
    ? a.name === b.name && isSameSelector(a.of, b.of)
    : a.node === b.node;
}

/** Whether overriding `input` may change what `selector` gives. */
export function dependsOn(evaluator: Evaluator, selector: Value, input: Value): boolean {
  return partsOf(evaluator, selector, input).some((one) => isSameSelector(one, input));
}

/** A selector and all that it is built on. `input` counts among them if a sibling of it does. */
export function partsOf(evaluator: Evaluator, selector: Value, input = selector): Value[] {
  const isSibling = (owner: Value): boolean =>
    input.kind === 'member' && isSameSelector(owner, input.of);

  function inputsOf(value: Value): readonly Value[] {
    const form = readSelector(evaluator, value);
    switch (form?.kind) {
      case 'composed':
        return [...form.inputs, ...(form.projector ? [form.projector] : [])];
      case 'derived':
        return isSibling(form.input) ? [input] : [form.input];
      case 'entities':
        return isSibling(form.selectors) ? [input] : form.collection ? [form.collection] : [];
      case 'feature': {
        // Without extra selectors, each key's selector takes only the one of the whole feature.
        const mayUse =
          form.extras !== 'none' || (input.kind === 'member' && input.name.endsWith('State'));
        return isSibling(form.feature) && mayUse ? [input] : [];
      }
      default:
        return value.kind === 'call' ? value.args.flatMap(flatten) : [];
    }
  }
  return [...closureOf([selector], inputsOf)];
}
