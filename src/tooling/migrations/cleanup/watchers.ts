import ts from 'typescript';
import type { CodeIndex } from '../../analysis/code-index';
import { identifiersIn } from '../../analysis/names';
import { dottedNameOf, returnedExpressions } from '../../analysis/syntax';
import type { Evaluator } from '../../analysis/values/evaluator';
import { calledApiOf, flatten, type Value } from '../../analysis/values/values';
import type { AnalyzedApp } from '../../ngrx/analyze';
import { STORAGE_SYNC } from '../../ngrx/reducers/meta-reducer-kind';

const DEVTOOLS = ['provideStoreDevtools', 'StoreDevtoolsModule.instrument'].map(
  (name) => `@ngrx/store-devtools:${name}`,
);

/** Code that sees every action of the Store: a root meta-reducer, or DevTools. */
export interface Watcher {
  readonly node: ts.Node;
  /** False if it is known to do no more than compare the type, log the action or pass it on. */
  readonly mayReadProps: boolean;
}

export function findWatchers(index: CodeIndex, { facts, files }: AnalyzedApp): Watcher[] {
  const devtools = index
    .sites(...DEVTOOLS)
    .filter(({ origin }) => files.has(origin.getSourceFile().fileName));

  return [
    ...facts.rootMetaReducers.map(({ value }) => ({
      node: value.node,
      mayReadProps: !ignoresProps(index.evaluator, value),
    })),
    ...devtools.map(({ origin, args: [config] }) => ({
      node: origin,
      mayReadProps: ['actionSanitizer', 'predicate'].some(
        (name) => config && index.evaluator.member(config, name).kind !== 'absent',
      ),
    })),
  ];
}

function ignoresProps(evaluator: Evaluator, metaReducer: Value): boolean {
  if (calledApiOf(metaReducer) === STORAGE_SYNC) return true;
  if (metaReducer.kind !== 'function') return false;

  const inner: Value = { kind: 'probe', node: metaReducer.node };
  const scope = evaluator.enter(metaReducer, [inner]);

  function isHarmless(reducer: Value): boolean {
    if (reducer.kind === 'call')
      return calledApiOf(reducer.callee) === STORAGE_SYNC && isHarmless(reducer.args[0]);
    if (reducer.kind !== 'function') return reducer === inner;

    const [first, action] = reducer.node.parameters;
    if (first?.dotDotDotToken || action?.dotDotDotToken) return false;
    if (!action) return true;
    return identifiersIn(reducer.node.body ?? reducer.node)
      .filter(({ text }) => text === action.name.getText() || !ts.isIdentifier(action.name))
      .every(({ parent }) => {
        if (ts.isPropertyAccessExpression(parent)) return parent.name.text === 'type';
        if (!ts.isCallExpression(parent)) return false;
        const callee = evaluator.evaluate(parent.expression, reducer.scope);
        return (
          dottedNameOf(parent.expression)?.startsWith('console.') ||
          (callee.kind !== 'function' && isHarmless(callee))
        );
      });
  }

  return returnedExpressions(metaReducer.node)
    .flatMap((returned) => flatten(evaluator.evaluate(returned, scope)))
    .every(isHarmless);
}
