import type ts from 'typescript';
import type { CodeIndex } from '../analysis/code-index';
import type { Evaluator } from '../analysis/values/evaluator';
import type { Edit } from '../edits';
import type { Analysis, AnalyzedApp } from '../ngrx/analyze';
import type { Slice } from '../ngrx/slices';
import type { FileSystem } from '../program/file-system';
import type { Project } from '../program/project';
import type { Reason } from '../reason';
import type { Note } from './notes';
import type { Specs } from './specs';

/** What to rewrite: a slice, or some files. */
export interface RewriteTarget {
  /** The apps that load it. */
  readonly apps: readonly AnalyzedApp[];
  readonly slice?: Slice;
  /** The slice's `signalStore()`. A classic slice has none. */
  readonly store?: ts.CallExpression;
  readonly files?: ReadonlySet<ts.SourceFile>;
}

/** The workspace as one step of a command finds it. */
export interface Workspace {
  readonly analysis: Analysis;
  readonly index: CodeIndex;
  readonly project: Project;
  readonly checker: ts.TypeChecker;
  readonly evaluator: Evaluator;
  readonly fileSystem: FileSystem;
  readonly specs: Specs;
  /**
   * A migration asks this of each place before it works on it. There is a reason if that place's
   * edits have been tried and have failed.
   */
  heldBack(place: ts.Node): Reason | undefined;
}

export interface Job extends Workspace, RewriteTarget {
  readonly ngrxMajor: number;
}

export interface PartResult {
  readonly edits: readonly Edit[];
  readonly notes: readonly Note[];
  /** The places whose type gets narrower. Their files are compiled at once, which may spare a second run. */
  readonly doubted?: readonly ts.Node[];
}

export const NO_RESULT: PartResult = { edits: [], notes: [] };

export function mergeResults(results: readonly PartResult[]): PartResult {
  return {
    edits: results.flatMap(({ edits }) => edits),
    notes: results.flatMap(({ notes }) => notes),
    doubted: results.flatMap(({ doubted = [] }) => doubted),
  };
}

/** Whether a place lies in the target's files, or for a slice in one of its apps. */
export function isInTarget({ files, apps }: RewriteTarget, node: ts.Node): boolean {
  const file = node.getSourceFile();
  return files ? files.has(file) : apps.some((app) => app.files.has(file.fileName));
}

/** Decides, and writes nothing. What is not due or not safe is a note, and a second run has no edits. */
export type Part = (job: Job) => PartResult;
