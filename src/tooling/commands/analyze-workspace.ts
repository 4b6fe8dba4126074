import type { Tree } from '@angular-devkit/schematics';
import { refuse } from '../edits';
import { type Analysis, analyze } from '../ngrx/analyze';
import { toFileSystem } from '../program/tree-file-system';
import { UserError } from '../user-error';

interface Snapshot {
  readonly changes: string;
  readonly changedFiles: ReadonlySet<string>;
  readonly analysis: Analysis;
}

const latest = new WeakMap<Tree, Snapshot>();

/** The analysis of the tree as it is now. It repeats only the work that changes have outdated. */
export function analyzeWorkspace(tree: Tree): Analysis {
  const changes = tree.actions
    .map((action) => `${action.kind} ${action.path} ${'content' in action ? action.content : ''}`)
    .join('\n');
  const known = latest.get(tree);
  if (known?.changes === changes) return known.analysis;

  // A file that is created and then deleted drops out of the tree's actions.
  const changedFiles = new Set([
    ...(known?.changedFiles ?? []),
    ...tree.actions.flatMap((action) =>
      action.kind === 'r' ? [action.path, action.to] : action.path,
    ),
  ]);
  try {
    const previous = known?.analysis.index.project;
    const analysis = analyze({ fileSystem: toFileSystem(tree), root: '/', previous, changedFiles });
    latest.set(tree, { changes, changedFiles, analysis });
    return analysis;
  } catch (error) {
    if (error instanceof UserError) refuse('This workspace has no NgRx code.');
    throw error;
  }
}
