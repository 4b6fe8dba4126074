import ts from 'typescript';
import { mentions, mentionsKey } from '../../../analysis/names';
import { findAll, isAssignment } from '../../../analysis/syntax';
import type { Edit, Skip } from '../../../edits';
import type { Reason } from '../../../reason';
import { type Change, type Context, isSkip } from '../change';
import { type DispatchChange, DISPATCHER } from '../dispatches';
import type { InjectedChange } from '../injection';
import type { ReadChange } from '../reads/rewrite-read';
import { followDispatches } from './follow-dispatches';
import { followReads } from './follow-reads';
import { forwardReads } from './forward-reads';
import { NO_PORT, type Port } from './port';
import { mentionsOfDispatch } from './port-dispatch-spy';
import { needsStore, removeMockStore } from './remove-mock-store';
import { snapshotHasFields } from './snapshots';
import { findSpecsRunning, runs, type SpecSetUp } from './spec-set-up';

type Dispatch = InjectedChange<DispatchChange>;
type Read = InjectedChange<ReadChange>;

export interface FollowedSpecs {
  /** The reads, each in a form that its specs can follow. */
  readonly reads: readonly Read[];
  /** The places that must not be changed, each with the reason. */
  readonly blocked: ReadonlyMap<ts.Node, Reason>;
  /** The edits for each spec, given the declarations of the Store that the changes remove. */
  edits(removed: ReadonlySet<ts.Node>): Map<ts.SourceFile, Edit[]>;
}

interface Followed {
  readonly spec: SpecSetUp;
  readonly ports: readonly Port[];
  readonly blocked: readonly Change[];
  /** The reads that it can follow only if they stay Observables. */
  readonly needPlain: readonly Read[];
  readonly hasLiveStore: boolean;
}

/** Works out how the specs keep passing, with every assertion, and which changes they rule out. */
export function followSpecs(
  context: Context,
  dispatches: readonly Dispatch[],
  given: readonly Read[],
  toPlain: (read: Read) => Read | Skip,
): FollowedSpecs {
  const changes = [...dispatches, ...given];
  const specs = changes.length ? findSpecsRunning(context, changes) : [];
  const blocked = new Map<ts.Node, Reason>();

  for (const spec of specs) {
    for (const change of changes.filter(({ node }) => runs(spec, node))) {
      if (snapshotHasFields(context, spec.file, change.node))
        blocked.set(change.node, { code: 'snapshot-has-fields', cause: spec.file });
      if (!canReach(context, spec, change))
        blocked.set(change.node, { code: 'spec-cannot-follow', cause: spec.file });
    }
  }

  // What one spec rules out can make another spec's port inexact.
  let reads = given;
  let followed: Followed[];
  do {
    followed = specs.map((spec) => {
      const isRun = ({ node }: Change): boolean => !blocked.has(node) && runs(spec, node);
      return follow(context, spec, dispatches.filter(isRun), reads.filter(isRun));
    });
    for (const one of followed) {
      const reason: Reason = { code: 'spec-cannot-follow', cause: one.spec.file };
      one.blocked.forEach(({ node }) => blocked.set(node, reason));
    }
    const needPlain = new Set(followed.flatMap((one) => one.needPlain));
    reads = reads.map((read) => {
      const plain = needPlain.has(read) ? toPlain(read) : read;
      if (isSkip(plain)) blocked.set(read.node, plain.reason);
      return isSkip(plain) ? read : plain;
    });
  } while (followed.some((one) => one.blocked.length || one.needPlain.length));

  return {
    reads,
    blocked,
    edits: (removed) =>
      new Map(followed.map((one) => [one.spec.file, editSpec(context, one, removed, blocked)])),
  };
}

/** Whether what the spec gives the caller for a Store can be given to the caller's stand-ins too. */
function canReach(
  { families }: Context,
  { file, handOvers }: SpecSetUp,
  change: InjectedChange,
): boolean {
  const { injection, store } = change;
  const name =
    injection.kind === 'class' && ts.isPropertyAccessExpression(store) && store.name.text;
  const setsMember = ({ left }: ts.BinaryExpression): boolean =>
    ts.isPropertyAccessExpression(left)
      ? left.name.text === name
      : ts.isElementAccessExpression(left) && mentionsKey(left.argumentExpression, name || '');
  const family =
    injection.kind === 'class' ? [injection.home, ...families.subclassesOf(injection.home)] : [];
  // What a constructor reads comes before the spec's assignment, and a fake may have no `dispatch`.
  const mayMatter =
    change.token === DISPATCHER
      ? mentionsOfDispatch(file).length > 0
      : !ts.isConstructorDeclaration(ts.findAncestor(store, ts.isFunctionLike) ?? store);
  const isSetByHand =
    !!name &&
    mayMatter &&
    mentions(file, ...family.map((one) => one.name?.text ?? '')) &&
    findAll(file, isAssignment).some(setsMember);
  return !isSetByHand && handOvers.every((one) => one.store || !one.changes.includes(change));
}

function follow(
  context: Context,
  spec: SpecSetUp,
  dispatches: readonly Dispatch[],
  reads: readonly Read[],
): Followed {
  const ports: Port[] = [];
  const blocked: Change[] = [];
  let needPlain: Read[] = [];

  if (reads.length) {
    const port = spec.handOvers.length ? undefined : followReads(context, spec, reads);
    needPlain = port ? [] : reads.filter(({ changesKind }) => changesKind);
    const result = port ?? (needPlain.length ? [] : forwardReads(spec, reads));
    if ('edits' in result) ports.push(result);
    else blocked.push(...result);
  }
  const hasLiveStore =
    ports.includes(NO_PORT) ||
    context.apps
      .flatMap(({ facts }) => facts.hostingStores)
      .some(({ site }) => runs(spec, site.origin));

  // Whether a store is live is known only once the reads are settled.
  if (!blocked.length && !needPlain.length) {
    const port = followDispatches(context, spec, dispatches, hasLiveStore);
    if (port) ports.push(port);
    else blocked.push(...dispatches);
  }
  return { spec, ports, blocked, needPlain, hasLiveStore };
}

function editSpec(
  context: Context,
  { spec, ports, hasLiveStore }: Followed,
  removed: ReadonlySet<ts.Node>,
  blocked: ReadonlyMap<ts.Node, Reason>,
): Edit[] {
  const { providerLists } = spec;
  const provides = (port: Port): boolean =>
    providerLists.some(({ node }) => port.providersFor(node).length);
  const isHandedOver = spec.handOvers.some(({ changes }) =>
    changes.some(({ node }) => !blocked.has(node)),
  );
  const dropped = ports.flatMap((port) => port.dropped);
  const forwards = ports.some((port) => provides(port) && !port.dropped.length);
  const isNeeded = !dropped.length || forwards || hasLiveStore || needsStore(spec, removed);
  return [
    ...ports.flatMap((port) => port.edits),
    ...providerLists.flatMap(({ node, add, isForHandOvers }) => {
      const providers = ports.flatMap((port) => port.providersFor(node));
      return (isForHandOvers ? isHandedOver : providers.length) ? add(providers) : [];
    }),
    ...removeMockStore(context, spec, dropped, isNeeded),
  ];
}
