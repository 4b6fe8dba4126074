import { calledNameOf } from '../../analysis/calls';
import { refuse } from '../../reason';
import type { Job } from './job';

export function assertMovable({ index, slice, registrations }: Job): void {
  const { key } = slice;
  const [{ facts, site }] = registrations;
  if (facts.library)
    refuse({ code: 'library-slice', slice: key, cause: site.origin, name: facts.library });

  const dynamic = registrations.find(({ site }) => calledNameOf(site.node) === 'addReducer');
  if (dynamic) refuse({ code: 'slice-added-at-run-time', slice: key, cause: dynamic.site.origin });

  const files = [...registrations.map(({ site }) => site.node), ...slice.nodes].map((node) =>
    node.getSourceFile(),
  );
  const broken = index.project.brokenFiles.find(({ node }) => files.includes(node.getSourceFile()));
  if (broken) refuse({ code: 'file-is-broken', cause: broken.node });
}
