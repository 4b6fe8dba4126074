import ts from 'typescript';
import type { CodeIndex } from '../../analysis/code-index';
import { calledApiOf, type Value } from '../../analysis/values/values';
import { closureOf, remember } from '../../collections';
import { ROOT_STORE } from '../../ngrx/registrations/slice-registrations';
import { holderOf } from './add-providers';

const PASSES_ON =
  /^@angular\/core:(importProvidersFrom|makeEnvironmentProviders|mergeApplicationConfig)$/;

const rootCalls = new WeakMap<CodeIndex, Set<ts.Node>[]>();

/** Whether a call such as `provideEffects()` is sure to be among the providers that the app starts with. */
export function isInRootInjector(index: CodeIndex, call: ts.Node): boolean {
  return rootInjectorsOf(index, call).length > 0;
}

/** Enough of the calls that each root injector with any of them has one. */
export function onePerRootInjector<Call extends ts.Node>(
  index: CodeIndex,
  calls: readonly Call[],
): Call[] {
  const chosen: Call[] = [];
  const reachOf = (call: Call): number => rootInjectorsOf(index, call).length;
  for (const call of [...calls].sort((a, b) => reachOf(b) - reachOf(a))) {
    const isCovered = rootInjectorsOf(index, call).some((parts) =>
      chosen.some((other) => parts.has(other)),
    );
    if (!isCovered) chosen.push(call);
  }
  return calls.filter((call) => chosen.includes(call));
}

/** Whether every injector that has `call` is sure to have `other` too. */
export function isProvidedWith(index: CodeIndex, other: ts.Node, call: ts.Node): boolean {
  const injectors = rootInjectorsOf(index, call);
  return (
    outermostListOf(other) === outermostListOf(call) ||
    (injectors.length > 0 && injectors.every((parts) => parts.has(other)))
  );
}

function rootInjectorsOf(index: CodeIndex, call: ts.Node): Set<ts.Node>[] {
  return remember(rootCalls, index, () => findRootInjectors(index)).filter((parts) =>
    parts.has(call),
  );
}

/** For each way in which an app starts, the code that its root injector is made from. */
function findRootInjectors(index: CodeIndex): Set<ts.Node>[] {
  const { evaluator } = index;
  const starts = [
    ...index
      .entryPoints()
      .map((call) => evaluator.evaluateList((call as ts.CallExpression).arguments)),
    ...index.calls(...ROOT_STORE).map((call) => [evaluator.evaluate(outermostListOf(call))]),
  ];

  function partsOf(value: Value): readonly Value[] {
    switch (value.kind) {
      case 'array':
        return value.items;
      case 'object':
        return ['ngModule', 'imports', 'providers'].flatMap(
          (key) => value.members.get(key)?.() ?? [],
        );
      case 'class':
        return (ts.getDecorators(value.node) ?? [])
          .map(({ expression }) => evaluator.evaluate(expression))
          .flatMap((decorator) =>
            decorator.kind === 'call' && calledApiOf(decorator) === '@angular/core:NgModule'
              ? decorator.args
              : [],
          );
      case 'call':
        return PASSES_ON.test(calledApiOf(value) ?? '') ? value.args : [];
      default:
        return [];
    }
  }

  return starts.map((values) => new Set([...closureOf(values, partsOf)].map(({ node }) => node)));
}

/** The list of providers, or the metadata of the module, that holds `item`. */
function outermostListOf(item: ts.Node): ts.Node {
  const holder = holderOf(item);
  if (ts.isPropertyAssignment(holder)) return holder.parent;
  if (ts.isCallExpression(holder)) return outermostListOf(holder);
  return ts.findAncestor(item, ({ parent }) => parent === holder) ?? item;
}
