import type { Tree } from '@angular-devkit/schematics';
import { type Analysis, analyze } from '../plan/analyze';
import { UserError } from '../user-error';
import { refuse } from './editing';
import { toFileSystem } from './tree-file-system';

const latest = new WeakMap<Tree, { changes: string; analysis: Analysis }>();

/** The analysis of the tree as it is now. It repeats only the work that changes have outdated. */
export function analyzeWorkspace(tree: Tree): Analysis {
  const changes = tree.actions
    .map((action) => `${action.kind} ${action.path} ${'content' in action ? action.content : ''}`)
    .join('\n');
  const known = latest.get(tree);
  if (known?.changes === changes) return known.analysis;

  try {
    const previous = known?.analysis.index.project;
    const analysis = analyze({ fileSystem: toFileSystem(tree), root: '/', previous });
    latest.set(tree, { changes, analysis });
    return analysis;
  } catch (error) {
    if (error instanceof UserError) refuse('This workspace has no NgRx code.');
    throw error;
  }
}
