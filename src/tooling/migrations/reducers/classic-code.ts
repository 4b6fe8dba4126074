import ts from 'typescript';
import type { Job } from '../part';
import { findOtherUses, type Uses } from './other-uses';
import type { Hosted, Link } from '../../ngrx/reducers/read-hosted';

/** One reducer or map that the rewrite changes, and who else depends on its classic code. */
export interface Changed {
  readonly hosted: Hosted;
  readonly links: readonly { link: Link; uses: Uses }[];
  /** The places that need it whole. With none, and not `isShared`, it is edited where it stands. */
  readonly blockers: readonly ts.Node[];
  /** Its classic code has to stay as it is. */
  readonly isShared: boolean;
}

interface Survey {
  readonly isChanged: (hosted: Hosted) => boolean;
  /** Whether a spec's use of it can become `asReducer()`. */
  readonly canUpdate: (hosted: Hosted, use: ts.Node) => boolean;
}

/** Outermost first. What a shared map holds is shared too. */
export function surveyClassicCode(
  job: Job,
  root: Hosted,
  { isChanged, canUpdate }: Survey,
): Changed[] {
  const all = flatten(root);
  const followed = new Set(all.flatMap(({ links }) => links.map(({ reference }) => reference)));
  const declarations = all.flatMap(({ links }) => links.map(({ declaration }) => declaration));
  const isRepeated = ({ declaration }: Link): boolean =>
    declarations.indexOf(declaration) !== declarations.lastIndexOf(declaration);
  const isDefaultExport = ({ declaration }: Link): boolean =>
    !!(ts.getCombinedModifierFlags(declaration) & ts.ModifierFlags.Default);

  function visit(hosted: Hosted, isParentShared: boolean): Changed[] {
    if (!isChanged(hosted)) return [];
    const links = hosted.links.map((link) => ({ link, uses: findOtherUses(job, link, followed) }));
    const blockers = links.flatMap(({ uses }) => [
      ...uses.inApp,
      ...uses.inSpecs.filter((use) => !canUpdate(hosted, use)),
    ]);
    const isShared =
      isParentShared ||
      !!hosted.isIndirect ||
      blockers.length > 0 ||
      hosted.links.some((link) => isRepeated(link) || isDefaultExport(link));
    const members = hosted.kind === 'map' ? hosted.members : [];
    return [
      { hosted, links, blockers, isShared },
      ...members.flatMap((member) => visit(member, isShared)),
    ];
  }

  return visit(root, job.slice?.status !== 'moved');
}

function flatten(hosted: Hosted): Hosted[] {
  return [hosted, ...(hosted.kind === 'map' ? hosted.members.flatMap(flatten) : [])];
}

/** The declarations that go once nothing hosts it. A feature stays for its selectors, with what it holds. */
export function removableLinks({ links, isShared }: Changed): Changed['links'] {
  const firstKept = links.findIndex(
    ({ link }) => link.isFeature || ts.isBindingElement(link.declaration),
  );
  return isShared ? [] : links.slice(0, firstKept < 0 ? undefined : firstKept);
}
