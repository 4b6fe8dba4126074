import type { Tree } from '@angular-devkit/schematics';
import { readText } from './editing';

export function rangeOf(tree: Tree, name: string): string | undefined {
  const { dependencies, devDependencies } = JSON.parse(readText(tree, '/package.json') || '{}');
  return dependencies?.[name] ?? devDependencies?.[name];
}
