import ts from 'typescript';
import type { CodeIndex } from '../../analysis/code-index';
import { freeName } from '../../analysis/names';
import { apiOf } from '../../analysis/values/values';
import {
  addToProviders,
  type Edit,
  imported,
  insert,
  insertAfter,
  insertBefore,
  remove,
  replace,
  type Skip,
} from '../../edits';
import { BRIDGE, fromBridge } from '../bridge';

const IMPORT_PROVIDERS = '@angular/core:importProvidersFrom';

/**
 * Adds providers to the injector that `call` configures, be it a provider or a module such as
 * `StoreModule.forFeature()`. With `replaces`, the call goes.
 */
export function addProvidersBeside(
  index: CodeIndex,
  call: ts.CallExpression,
  providers: readonly string[],
  replaces = false,
): Edit[] | Skip {
  if (!/Module\.\w+$/.test(calleeOf(index, call)))
    return addProvidersAfter(index, call, providers, replaces);

  const removal = replaces ? [removeProvider(index, call)] : [];
  const holder = holderOf(call);
  if (calleeOf(index, holder) === IMPORT_PROVIDERS) {
    const isAlone = isOnlyModule(call, holder);
    const edits = addProvidersBeside(
      index,
      holder as ts.CallExpression,
      providers,
      replaces && isAlone,
    );
    return Array.isArray(edits) && !isAlone ? [...edits, ...removal] : edits;
  }
  if (
    ts.isPropertyAssignment(holder) &&
    calleeOf(index, holder.parent.parent) === '@angular/core:NgModule'
  )
    return [addToProviders(holder, ...providers), ...removal];
  return {
    node: call,
    reason: 'no-place-for-providers',
  };
}

/** As `addProvidersBeside`, for a call that is a provider itself. */
export function addProvidersAfter(
  index: CodeIndex,
  call: ts.CallExpression,
  providers: readonly string[],
  replaces = false,
): Edit[] {
  if (ts.isArrayLiteralExpression(call.parent)) {
    const addition = insertAfter(lastOfBridgeAfter(index, call, call.parent), ...providers);
    return replaces ? [addition, removeProvider(index, call)] : [addition];
  }
  const opening = `${imported('makeEnvironmentProviders', '@angular/core')}([`;
  const closing = `${providers.join(', ')}])`;
  if (replaces) return [replace(call, opening + closing)];
  const file = call.getSourceFile();
  return [insert(file, call.getStart(), opening), insert(file, call.end, `, ${closing}`)];
}

/** As `addProvidersBeside`. A module that is kept in a variable or a function gets a new module for a neighbour. */
export function addProvidersOrModule(
  index: CodeIndex,
  call: ts.CallExpression,
  providers: readonly string[],
  moduleName: string,
): Edit[] {
  const edits = addProvidersBeside(index, call, providers);
  if (Array.isArray(edits)) return edits;

  const file = call.getSourceFile();
  const name = freeName(moduleName, file);
  const decorator = `@${imported('NgModule', '@angular/core')}({ providers: [${providers.join(', ')}] })`;
  const [first] = file.statements.filter((statement) => !ts.isImportDeclaration(statement));
  return [
    insertBefore(first, `${decorator}\nexport class ${name} {}\n`),
    ...(ts.isArrayLiteralExpression(call.parent)
      ? [insertAfter(call, name)]
      : [insert(file, call.getStart(), '['), insert(file, call.end, `, ${name}]`)]),
  ];
}

/** The bridge's providers stay together, in the order in which they were added. */
function lastOfBridgeAfter(
  index: CodeIndex,
  item: ts.Expression,
  list: ts.ArrayLiteralExpression,
): ts.Node {
  const next = list.elements[list.elements.indexOf(item) + 1];
  return next && calleeOf(index, next).startsWith(`${BRIDGE}:`)
    ? lastOfBridgeAfter(index, next, list)
    : item;
}

/** Has the injector that `call` configures create these stores at its start. */
export function registerEagerStores(
  index: CodeIndex,
  call: ts.CallExpression,
  stores: readonly string[],
): Edit[] | Skip {
  return addProvidersBeside(index, call, [provideEagerStores(stores)]);
}

export function provideEagerStores(stores: readonly string[]): string {
  return `${fromBridge('provideBridgeLinks')}([], ${fromBridge('withEagerStores')}(${stores.join(', ')}))`;
}

/** Takes a provider or a module away, with an `importProvidersFrom()` that it leaves empty. */
export function removeProvider(index: CodeIndex, call: ts.CallExpression): Edit {
  const holder = holderOf(call);
  const isImported = calleeOf(index, holder) === IMPORT_PROVIDERS;
  if (isImported && isOnlyModule(call, holder))
    return removeProvider(index, holder as ts.CallExpression);
  return isImported || ts.isArrayLiteralExpression(call.parent)
    ? remove(call)
    : replace(call, `${imported('makeEnvironmentProviders', '@angular/core')}([])`);
}

/** What is around the lists that hold `item`. */
export function holderOf({ parent }: ts.Node): ts.Node {
  const isList =
    ts.isArrayLiteralExpression(parent) ||
    ts.isSpreadElement(parent) ||
    ts.isParenthesizedExpression(parent);
  return isList ? holderOf(parent) : parent;
}

function isOnlyModule(item: ts.Node, holder: ts.Node): boolean {
  const { parent } = item;
  const siblings = ts.isCallExpression(parent)
    ? parent.arguments
    : ts.isArrayLiteralExpression(parent)
      ? parent.elements
      : [item];
  return siblings.length === 1 && (parent === holder || isOnlyModule(parent, holder));
}

function calleeOf({ evaluator }: CodeIndex, node: ts.Node): string {
  return (ts.isCallExpression(node) && apiOf(evaluator.evaluate(node.expression))) || '';
}
