import { refuse } from '../../edits';
import { at } from '../../report/views/plan-wording';
import type { Job } from './job';

export function assertMovable({ index, slice, registrations, placeOf }: Job): void {
  const { key } = slice;
  const [{ facts, site }] = registrations;
  if (facts.library)
    refuse(
      `"${key}" at ${placeOf(site.origin)} belongs to ${facts.library}, and stays in the Store. Read it with withStoreSelectors().`,
    );

  const dynamic = registrations.find(({ site }) =>
    /\baddReducer$/.test(site.node.expression.getText()),
  );
  if (dynamic)
    refuse(
      `"${key}" is added while the app runs, at ${placeOf(dynamic.site.origin)}. Register it with provideState() first.`,
    );

  const files = [...registrations.map(({ site }) => site.node), ...slice.nodes].map(
    (node) => index.project.locate(node).file,
  );
  const broken = index.project.problems.find(
    ({ file, reason }) => reason.startsWith('syntax error') && files.includes(file),
  );
  if (broken) refuse(`There is a syntax error at ${at(broken)}. Fix it first.`);
}
