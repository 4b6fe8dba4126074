import type ts from 'typescript';
import type { Edit } from '../../../edits';
import type { Reason } from '../../../reason';
import type { Change, Context } from '../change';
import type { DispatchChange } from '../dispatches';
import type { ReadChange } from '../reads/rewrite-read';
import { followDispatches } from './follow-dispatches';
import { followReads } from './follow-reads';
import { NO_PORT, type Port } from './port';
import { needsStore, removeMockStore } from './remove-mock-store';
import { snapshotHasFields } from './snapshots';
import { findSpecsRunning, runs, type SpecSetUp } from './spec-set-up';

export interface FollowedSpecs {
  /** The changes that must not be made, each with the reason. */
  readonly blocked: ReadonlyMap<Change, Reason>;
  /** The edits for each spec, given the declarations of the Store that the changes remove. */
  edits(removed: ReadonlySet<ts.Node>): Map<ts.SourceFile, Edit[]>;
}

interface Followed {
  readonly spec: SpecSetUp;
  readonly ports: readonly Port[];
  readonly blocked: readonly Change[];
  readonly hasLiveStore: boolean;
}

/** Works out how the specs keep passing, with every assertion, and which changes they rule out. */
export function followSpecs(
  context: Context,
  dispatches: readonly DispatchChange[],
  reads: readonly ReadChange[],
): FollowedSpecs {
  const changes = [...dispatches, ...reads];
  const specs = changes.length
    ? findSpecsRunning(
        context,
        changes.map(({ node }) => node),
      )
    : [];
  const blocked = new Map<Change, Reason>();

  for (const spec of specs) {
    for (const change of changes.filter(({ node }) => runs(spec, node))) {
      if (snapshotHasFields(context, spec.file, change.node))
        blocked.set(change, { code: 'snapshot-has-fields', cause: spec.file });
    }
  }

  // A change that one spec rules out can make another spec's port inexact.
  let followed: Followed[];
  do {
    followed = specs.map((spec) => {
      const isRun = (change: Change): boolean => !blocked.has(change) && runs(spec, change.node);
      return follow(context, spec, dispatches.filter(isRun), reads.filter(isRun));
    });
    for (const one of followed) {
      const reason: Reason = { code: 'spec-cannot-follow', cause: one.spec.file };
      one.blocked.forEach((change) => blocked.set(change, reason));
    }
  } while (followed.some((one) => one.blocked.length));

  return {
    blocked,
    edits: (removed) =>
      new Map(followed.map((one) => [one.spec.file, editSpec(context, one, removed)])),
  };
}

function follow(
  context: Context,
  spec: SpecSetUp,
  dispatches: readonly DispatchChange[],
  reads: readonly ReadChange[],
): Followed {
  const ports: Port[] = [];
  const blocked: Change[] = [];

  if (reads.length) {
    const result = followReads(context, spec, reads);
    if ('edits' in result) ports.push(result);
    else blocked.push(...result);
  }
  const hasLiveStore =
    ports.includes(NO_PORT) ||
    context.apps
      .flatMap(({ facts }) => facts.hostingStores)
      .some(({ site }) => runs(spec, site.origin));

  // Whether a store is live is known only once the reads are settled.
  if (!blocked.length) {
    const port = followDispatches(context, spec, dispatches, hasLiveStore);
    if (port) ports.push(port);
    else blocked.push(...dispatches);
  }
  return { spec, ports, blocked, hasLiveStore };
}

function editSpec(
  context: Context,
  { spec, ports, hasLiveStore }: Followed,
  removed: ReadonlySet<ts.Node>,
): Edit[] {
  const { providerLists } = spec;
  const provides = (port: Port): boolean =>
    providerLists.some(({ node }) => port.providersFor(node).length);
  const dropped = ports.flatMap((port) => port.dropped);
  const forwards = ports.some((port) => provides(port) && !port.dropped.length);
  const isNeeded = !dropped.length || forwards || hasLiveStore || needsStore(spec, removed);
  return [
    ...ports.flatMap((port) => port.edits),
    ...providerLists.flatMap(({ node, add }) => {
      const providers = ports.flatMap((port) => port.providersFor(node));
      return providers.length ? add(providers) : [];
    }),
    ...removeMockStore(context, spec, dropped, isNeeded),
  ];
}
