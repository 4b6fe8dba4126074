import ts from 'typescript';
import { CodeIndex } from '../../analysis/code-index';
import { declarationOf } from '../../analysis/declarations';
import { findCalls } from '../../analysis/find-calls';
import { keysReadBy } from './selector-keys';

/** The keys that a selector reads. For one that a function is handed, those of all that its callers give. */
export function findKeysRead(
  index: CodeIndex,
  selector: ts.Node,
): { keys: string[]; isComplete: boolean } {
  const { evaluator, project } = index;
  let isComplete = true;

  function read(node: ts.Node, depth: number): string[] {
    const parameter = declarationOf(evaluator.checker, node);
    if (!parameter || !ts.isParameter(parameter))
      return keysReadBy(index, evaluator.evaluate(node), () => (isComplete = false));

    const calls = depth < 5 ? findCalls(project, parameter.parent) : undefined;
    const position = parameter.parent.parameters.indexOf(parameter);
    isComplete &&= !!calls;
    return (calls ?? [])
      .filter((call) => !project.isSpec(call))
      .flatMap((call) => call.arguments?.[position] ?? parameter.initializer ?? [])
      .flatMap((argument) => read(argument, depth + 1));
  }

  const keys = [...new Set(read(selector, 0))];
  return { keys, isComplete };
}
