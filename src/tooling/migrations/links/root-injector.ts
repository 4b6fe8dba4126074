import ts from 'typescript';
import type { CodeIndex } from '../../analysis/code-index';
import { calledApiOf, type Value } from '../../analysis/values/values';
import { remember } from '../../collections';
import { ROOT_STORE } from '../../ngrx/registrations/slice-registrations';
import { holderOf } from './add-providers';

const PASSES_ON =
  /^@angular\/core:(importProvidersFrom|makeEnvironmentProviders|mergeApplicationConfig)$/;

const rootCalls = new WeakMap<CodeIndex, Set<ts.Node>>();

/** Whether a call such as `provideEffects()` is sure to be among the providers that the app starts with. */
export function isInRootInjector(index: CodeIndex, call: ts.Node): boolean {
  return remember(rootCalls, index, () => findRootCalls(index)).has(call);
}

function findRootCalls(index: CodeIndex): Set<ts.Node> {
  const { evaluator } = index;
  const starts = index.entryPoints().flatMap((call) => (call as ts.CallExpression).arguments);
  const values = new Set<Value>([
    ...evaluator.evaluateList(starts),
    ...index.calls(...ROOT_STORE).map((call) => evaluator.evaluate(outermostListOf(call))),
  ]);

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

  for (const value of values) partsOf(value).forEach((part) => values.add(part));
  return new Set([...values].map(({ node }) => node));
}

/** The list of providers, or the metadata of the module, that holds `item`. */
function outermostListOf(item: ts.Node): ts.Node {
  const holder = holderOf(item);
  if (ts.isPropertyAssignment(holder)) return holder.parent;
  if (ts.isCallExpression(holder)) return outermostListOf(holder);
  return ts.findAncestor(item, ({ parent }) => parent === holder) ?? item;
}
