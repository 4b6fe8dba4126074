import { calledApiOf, optionsOf, type Value } from '../evaluation/values';
import type { CodeIndex } from '../facts/code-index';
import type { Registration } from '../facts/registrations';
import { refuse } from './feature-target';
import { type Export, findExport } from './find-export';

/** How a new file can import the reducer, and what kind of state it has. */
export function describeReducer(
  index: CodeIndex,
  { key, reducer, site, rootMap }: Registration,
): { exported: Export; shape: 'object' | 'map' | 'other' } {
  const { evaluator, project } = index;
  if (calledApiOf(reducer) === '@angular/core:InjectionToken') {
    refuse(
      `The reducer of "${key}" comes from an injection token. Write the store by hand, with withFeature(() => withClassicReducer(inject(token))).`,
    );
  }

  const [declaring, registering] = [reducer.node.getSourceFile(), site.node.getSourceFile()];
  const importedBy = (node: Value['node']): readonly string[] =>
    project.imports.get(node.getSourceFile().fileName) ?? [];
  const nearby = new Set([...importedBy(site.node), ...importedBy(rootMap?.node ?? site.node)]);
  const candidates = [declaring, ...project.files.filter(({ fileName }) => nearby.has(fileName))];
  // The registering file will import the store, so the store cannot import from it.
  const exported = findExport(
    evaluator,
    declaring === registering ? [] : candidates,
    (value) => value === reducer,
  );
  if (!exported) {
    refuse(
      `The reducer of "${key}" has to be exported by name, from a file other than ${project.locate(site.node).file}, so that the store can import it.`,
    );
  }

  const isObject = optionsOf(initialStateOf(index, reducer) ?? reducer).every(
    ({ kind }) => !['array', 'string', 'primitive', 'absent'].includes(kind),
  );
  return { exported, shape: reducer.kind === 'object' ? 'map' : isObject ? 'object' : 'other' };
}

function initialStateOf({ evaluator }: CodeIndex, reducer: Value): Value | undefined {
  if (reducer.kind === 'call')
    return calledApiOf(reducer) === '@ngrx/store:createReducer' ? reducer.args[0] : undefined;
  const initializer =
    reducer.kind === 'function' ? reducer.node.parameters[0]?.initializer : undefined;
  return initializer && evaluator.evaluate(initializer);
}
