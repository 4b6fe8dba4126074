import ts from 'typescript';
import { libraryCall } from '../../../analysis/calls';
import { topLevelNames } from '../../../analysis/names';
import type { Evaluator } from '../../../analysis/values/evaluator';
import { imported } from '../../../edits';

export function writeRootStore(name: string, features: readonly string[]): string {
  const args = [`{ providedIn: 'root' }`, ...features].join(',\n');
  return `export const ${name} = ${imported('signalStore', '@ngrx/signals')}(\n${args},\n);\n`;
}

export function findRootStore(
  evaluator: Evaluator,
  file: ts.SourceFile | undefined,
  name: string,
): ts.CallExpression | undefined {
  const declaration = file && topLevelNames(file).get(name);
  const call = declaration && ts.isVariableDeclaration(declaration) && declaration.initializer;
  return call && ts.isCallExpression(call) && libraryCall(evaluator, call) === 'signalStore'
    ? call
    : undefined;
}
