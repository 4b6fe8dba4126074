import type { Tree } from '@angular-devkit/schematics';
import type ts from 'typescript';
import type { CodeIndex } from '../../analysis/code-index';
import { uniqueBy } from '../../collections';
import { analyzeWorkspace } from '../../commands/analyze-workspace';
import type { Analysis } from '../../ngrx/analyze';
import type { Registration } from '../../ngrx/registrations/slice-registrations';
import { at } from '../../report/views/plan-wording';
import { type FeatureOptions, findTarget, type Target } from '../feature-target';

/** A slice as it is now. Each step of a stage goes from a job to edits. */
export interface Job extends Target {
  readonly tree: Tree;
  readonly analysis: Analysis;
  readonly index: CodeIndex;
  /** Those of all the apps. */
  readonly registrations: readonly Registration[];
  placeOf(node: ts.Node): string;
}

export function readJob(tree: Tree, options: FeatureOptions): Job {
  const analysis = analyzeWorkspace(tree);
  const { index } = analysis;
  const target = findTarget(analysis, options);
  const registrations = target.apps
    .flatMap(({ facts }) => facts.registrations)
    .filter(({ key }) => key === target.slice.key);

  return {
    ...target,
    tree,
    analysis,
    index,
    registrations: uniqueBy(registrations, (registration) => registration),
    placeOf: (node) => at(index.project.locate(node)),
  };
}
