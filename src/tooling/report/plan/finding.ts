import type ts from 'typescript';
import type { Hazard } from './plan-models';

/** A hazard, before it has its place and its slices. */
export interface Finding extends Pick<Hazard, 'kind' | 'severity' | 'message'> {
  readonly node: ts.Node;
  /** It concerns these slices, and those that reduce one of `types`. */
  readonly keys?: readonly string[];
  readonly types?: readonly string[];
}
