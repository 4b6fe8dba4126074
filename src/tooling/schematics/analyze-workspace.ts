import type { Tree } from '@angular-devkit/schematics';
import { type Analysis, analyze } from '../plan/analyze';
import { UserError } from '../user-error';
import { refuse } from './editing';
import { toFileSystem } from './tree-file-system';

export function analyzeWorkspace(tree: Tree): Analysis {
  try {
    return analyze({ fileSystem: toFileSystem(tree), root: '/' });
  } catch (error) {
    if (error instanceof UserError) refuse('This workspace has no NgRx code.');
    throw error;
  }
}
