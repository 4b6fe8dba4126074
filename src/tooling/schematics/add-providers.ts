import ts from 'typescript';
import type { Evaluator } from '../evaluation/evaluator';
import { apiOf } from '../evaluation/values';
import type { SourceEditor } from './source-editor';

/**
 * Adds providers to the injector that `call` configures: `provideState()`, `provideStore()` or their
 * `StoreModule` forms. With `replaces`, the call goes. Returns false if there is no sure place.
 */
export function addProvidersBeside(
  evaluator: Evaluator,
  editor: SourceEditor,
  call: ts.CallExpression,
  providers: readonly string[],
  replaces = false,
): boolean {
  const calleeOf = (node: ts.Node): string =>
    (ts.isCallExpression(node) && apiOf(evaluator.evaluate(node.expression))) || '';
  const { parent } = call;

  if (/:provide(State|Store)$/.test(calleeOf(call))) {
    if (!ts.isArrayLiteralExpression(parent)) {
      editor.addImports({ name: 'makeEnvironmentProviders', from: '@angular/core' });
      editor.replace(
        call,
        `makeEnvironmentProviders([${[...(replaces ? [] : [call.getText()]), ...providers].join(', ')}])`,
      );
    } else if (replaces) {
      editor.replace(call, editor.joinLike(call, providers));
    } else {
      editor.insertAfter(call, providers);
    }
    return true;
  }

  const importer = ts.isArrayLiteralExpression(parent) ? parent.parent : parent;
  if (
    calleeOf(importer) === '@angular/core:importProvidersFrom' &&
    ts.isArrayLiteralExpression(importer.parent)
  ) {
    const isAlone = importer === parent && (importer as ts.CallExpression).arguments.length === 1;
    if (replaces && isAlone) {
      editor.replace(importer, editor.joinLike(importer, providers));
      return true;
    }
    editor.insertAfter(importer, providers);
  } else if (
    ts.isPropertyAssignment(importer) &&
    calleeOf(importer.parent.parent) === '@angular/core:NgModule'
  ) {
    const existing = importer.parent.properties.find(({ name }) => name?.getText() === 'providers');
    if (!existing) editor.insertAfter(importer, [`providers: [${providers.join(', ')}]`]);
    else if (!ts.isPropertyAssignment(existing))
      editor.replace(existing, `providers: [providers, ${providers.join(', ')}]`);
    else if (ts.isArrayLiteralExpression(existing.initializer))
      editor.append(existing.initializer.elements, providers);
    else
      editor.replace(
        existing.initializer,
        `[${[existing.initializer.getText(), ...providers].join(', ')}]`,
      );
  } else {
    return false;
  }

  if (replaces) editor.remove(call);
  return true;
}
