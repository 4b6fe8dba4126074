import type ts from 'typescript';
import { evaluateExports } from '../evaluation/evaluate-name';
import type { Evaluator } from '../evaluation/evaluator';
import { calledApiOf, membersOf, type Value } from '../evaluation/values';

/** How another file can name a value: `import { name } from file`, then `name.path`. */
export interface Export {
  readonly file: string;
  readonly name: string;
  readonly path: readonly string[];
}

/** Looks among the exports of the files, and two levels into groups and namespaces. */
export function findExport(
  evaluator: Evaluator,
  files: readonly ts.SourceFile[],
  isWanted: (value: Value) => boolean,
): Export | undefined {
  const partsOf = (value: Value): [string, Value][] => {
    if (calledApiOf(value) === '@ngrx/store:createFeature')
      return [['reducer', evaluator.member(value, 'reducer')]];
    return value.kind === 'object'
      ? membersOf(value).filter(
          ([name]) => /^[\p{L}_$][\p{L}\d_$]*$/u.test(name) && name !== 'default',
        )
      : [];
  };

  for (const file of files) {
    const module = evaluator.checker.getSymbolAtLocation(file);
    let level = module
      ? [{ names: [] as string[], value: evaluateExports(evaluator, module, file) }]
      : [];

    for (let depth = 0; depth < 3; depth++) {
      level = level.flatMap(({ names, value }) =>
        partsOf(value).map(([name, part]) => ({ names: [...names, name], value: part })),
      );
      const [name, ...path] = level.find(({ value }) => isWanted(value))?.names ?? [];
      if (name) return { file: file.fileName, name, path };
    }
  }
  return undefined;
}
