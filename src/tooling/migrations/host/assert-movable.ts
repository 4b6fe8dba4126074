import { calledNameOf } from '../../analysis/calls';
import { refuse } from '../../reason';
import type { FeatureOptions } from '../feature-target';
import type { Job } from './job';

export function assertMovable(
  { index, slice, registrations }: Job,
  { isForAll }: FeatureOptions,
): void {
  const { key } = slice;
  const [{ facts, site }] = registrations;
  // The router's slice is of use to no one feature, so only a move of all takes it along.
  if (facts.library && !(isForAll && facts.library === '@ngrx/router-store'))
    refuse({ code: 'library-slice', slice: key, cause: site.origin, name: facts.library });

  const dynamic = registrations.find(({ site }) => calledNameOf(site.node) === 'addReducer');
  if (dynamic) refuse({ code: 'slice-added-at-run-time', slice: key, cause: dynamic.site.origin });

  const files = [...registrations.map(({ site }) => site.node), ...slice.nodes].map((node) =>
    node.getSourceFile(),
  );
  const broken = index.project.brokenFiles.find(({ node }) => files.includes(node.getSourceFile()));
  if (broken) refuse({ code: 'file-is-broken', cause: broken.node });
}
