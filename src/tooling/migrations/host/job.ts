import type { Registration } from '../../ngrx/registrations/slice-registrations';
import { type FeatureOptions, findTarget, type Target } from '../feature-target';
import type { Workspace } from '../part';

/** A slice as it is now. Each step of a stage goes from a job to edits. */
export interface Job extends Workspace, Target {
  /** Those of all the apps. */
  readonly registrations: readonly Registration[];
}

export function readJob(workspace: Workspace, options: FeatureOptions): Job {
  const target = findTarget(workspace.analysis, options);
  const registrations = target.apps
    .flatMap(({ facts }) => facts.registrations)
    .filter(({ key }) => key === target.slice.key);
  return { ...workspace, ...target, registrations: [...new Set(registrations)] };
}
