import { at } from '../../report/wording';
import { refuse } from '../editing';
import type { Job } from './job';

/** A hosted reducer gets every action, so only a link that is broken already stands in its way. */
const FAULTS = ['unregistered-link', 'unlinked-event'];

export function assertMovable(
  { analysis, index, slice, apps, registrations, placeOf }: Job,
  ignoreHazards = false,
): void {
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

  if (
    ignoreHazards ||
    !apps.some(
      ({ facts }) =>
        facts.links.length ||
        facts.storeDispatches.some(({ creator }) => creator?.side === 'event'),
    )
  )
    return;
  const fault = analysis.plan.hazards.find(
    ({ kind, slices, app }) =>
      FAULTS.includes(kind) && slices.includes(key) && apps.some(({ name }) => name === app),
  );
  if (fault)
    refuse(`${at(fault)}: ${fault.message} To move "${key}" all the same, add --ignore-hazards.`);
}
