import type ts from 'typescript';
import type { AnalyzedApp } from '../../ngrx/analyze';
import type { PartResult, Workspace } from '../part';
import { findClassicUses, isPure } from './classic-uses';

/** The workspace as one step of leaving the Store finds it. */
export interface Leaving extends Workspace {
  readonly apps: readonly AnalyzedApp[];
  /** Their code, but for what an app that stays loads too. */
  readonly files: readonly ts.SourceFile[];
  /** The specs that run no code which keeps a Store. */
  readonly freeSpecs: readonly ts.SourceFile[];
}

export type LeavingStep = (leaving: Leaving) => PartResult;

/**
 * `before` are the apps as they were with their Stores. One that is known only by its root Store
 * is no app any more once that is gone.
 */
export function readLeaving(
  workspace: Workspace,
  before: readonly AnalyzedApp[],
  names: readonly string[],
): Leaving {
  const { project, analysis } = workspace;
  const apps = analysis.apps.filter(({ name }) => names.includes(name));
  const others = before.filter(({ name }) => !names.includes(name));
  const isOfOther = ({ fileName }: ts.SourceFile): boolean =>
    others.some(({ files }) => files.has(fileName));
  const bound = project.dependentsOf(
    project.files
      .filter((file) => isOfOther(file) && !findClassicUses(file).every(isPure))
      .map(({ fileName }) => fileName),
  );
  return {
    ...workspace,
    apps,
    files: project.files.filter((file) => !isOfOther(file)),
    freeSpecs: project.specs.filter(({ fileName }) => !bound.has(fileName)),
  };
}
