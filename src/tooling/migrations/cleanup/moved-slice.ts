import type ts from 'typescript';
import type { AnalyzedApp } from '../../ngrx/analyze';
import type { Slice } from '../../ngrx/slices';
import type { Project } from '../../program/project';
import type { PartResult, Workspace } from '../part';

/** A slice that a SignalStore has taken over, in the workspace as it is now. */
export interface MovedSlice extends Workspace {
  readonly key: string;

  /** The apps that load it. */
  readonly apps: readonly AnalyzedApp[];
  /** Its `signalStore()`. */
  readonly store: ts.CallExpression;
  /** Absent once the mirror is gone, since nothing has the key then. */
  readonly slice?: Slice;
  /** Whether a place lies in the slice's feature. */
  owns(node: ts.Node): boolean;
}

/**
 * One kind of clean-up. It writes nothing, and has no edits once its work is done. `original` is
 * the workspace as the command found it.
 */
export type CleanUp = (moved: MovedSlice, original: Project) => PartResult;
