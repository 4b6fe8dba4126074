import ts from 'typescript';
import { declarationOf } from '../../analysis/declarations';
import { findAll, isNameChain } from '../../analysis/syntax';
import { quote } from '../../edits';
import { fromTesting } from '../bridge';
import type { Job } from '../part';
import type { Choice } from './choose-cases';
import type { Mover } from './mover';
import type { Hosted } from '../../ngrx/reducers/read-hosted';
import { toKey } from './write-result';

/** Writes the `asReducer()` that takes the place of a reducer, or a map, where a spec uses it. */
export type StandIn = (hosted: Hosted, use: ts.Node, mover: Mover) => string;

export function createStandIn(job: Job, store: string, choices: readonly Choice[]): StandIn {
  const asReducer = (...args: string[]): string =>
    `${fromTesting('asReducer')}(${[store, ...args].join(', ')})`;

  return (hosted, use, mover) => {
    if (hosted.kind === 'map' && job.evaluator.evaluate(use).kind === 'object') {
      const members = hosted.members.map(
        ({ path: [key] }) => `${toKey(key)}: ${asReducer(quote(key))}`,
      );
      return `{ ${members.join(', ')} }`;
    }
    const whole = choices.find(({ list, keys }) => keys && list === hosted);
    const initial = whole?.list.call.arguments[0];
    return initial &&
      isNameChain(initial) &&
      (whole.keys?.added.length || expectsSame(job, use.getSourceFile(), initial))
      ? asReducer(`{ initialState: ${mover.copy(initial)} }`)
      : asReducer(...hosted.path.map(quote));
  };
}

/** `toBe(initialState)` asks for the very object, which a SignalStore does not keep. */
function expectsSame({ checker }: Job, spec: ts.SourceFile, initial: ts.Node): boolean {
  return findAll(spec, ts.isCallExpression).some(
    ({ expression, arguments: [expected] }) =>
      ts.isPropertyAccessExpression(expression) &&
      expression.name.text === 'toBe' &&
      expected &&
      declarationOf(checker, expected) === declarationOf(checker, initial),
  );
}
