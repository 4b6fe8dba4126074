import type { Tree } from '@angular-devkit/schematics';
import type ts from 'typescript';
import type { Edit } from '../edits';
import type { Analysis, AnalyzedApp } from '../ngrx/analyze';
import type { Slice } from '../ngrx/slices';
import type { FileSystem } from '../program/file-system';
import type { Note } from '../report/summary';
import type { Specs } from './specs';

/** What to rewrite: a slice, or one file. */
export interface RewriteTarget {
  /** The apps that load it. */
  readonly apps: readonly AnalyzedApp[];
  readonly slice?: Slice;
  /** The slice's `signalStore()`. A classic slice has none. */
  readonly store?: ts.CallExpression;
  readonly file?: ts.SourceFile;
}

export interface Job extends RewriteTarget {
  /** Has the edits of the part before. */
  readonly analysis: Analysis;
  readonly ngrxMajor: number;
  /** For reading only. */
  readonly tree: Tree;
  readonly fileSystem: FileSystem;
  readonly specs: Specs;
}

export interface PartResult {
  readonly edits: readonly Edit[];
  readonly notes: readonly Note[];
}

/** Decides, and writes nothing. What is not due or not safe is a note, and a second run has no edits. */
export type Part = (job: Job) => PartResult;
