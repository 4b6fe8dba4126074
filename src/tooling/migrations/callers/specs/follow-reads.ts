import ts from 'typescript';
import { callsNamed } from '../../../analysis/calls';
import { declarationOf } from '../../../analysis/declarations';
import { mentions } from '../../../analysis/names';
import { findAll, isNameOf } from '../../../analysis/syntax';
import { dependsOn, isSameSelector, partsOf } from '../../../ngrx/selectors/selector';
import type { Context } from '../change';
import type { ReadChange } from '../reads/rewrite-read';
import { withNeeds } from '../selectors/member';
import { findMockedFiles } from './mocked-modules';
import { findOverrides, isSetForEachTest, type Override } from './overrides';
import { NO_PORT, type Port } from './port';
import { portOverrides } from './port-overrides';
import { replaces, specMentions, type SpecSetUp } from './spec-set-up';

/**
 * Moves what the spec does with selectors to the stores, or gives nothing if that is not exact. A
 * MockStore's state needs no port: it seeds each store through the mirror.
 */
export function followReads(
  context: Context,
  spec: SpecSetUp,
  reads: readonly ReadChange[],
): Port | undefined {
  const code = [spec.file, ...spec.helpers];
  if (code.some((one) => findAll(one, isSpyOnRead).length) || specMentions(spec, 'MockBuilder'))
    return undefined;

  const mocked = findMockedFiles(context, code);
  const ofMocks = reads.filter(({ selector }) =>
    partsOf(context.evaluator, selector).some(({ node }) => mocked.has(node.getSourceFile())),
  );
  if (ofMocks.length) return undefined;

  const isSeeded =
    spec.store === 'mock' ||
    (spec.store === 'bridged' &&
      specMentions(spec, 'MockStore', 'provideMockStore', 'createMockStore'));
  const canProvide = spec.providerLists.length > 0;
  // The spec's own reducer stays the owner of the slice, and a mock of the store follows it.
  const eager = [...spec.reached]
    .flatMap((region) => callsNamed(region, 'withEagerStores', 'provideEagerStores'))
    .flatMap((call) => call.arguments.map((store) => declarationOf(context.checker, store)));
  const startsOwn =
    spec.store === 'bridged' &&
    reads.some(({ owners }) =>
      owners.some(({ declaration }) => eager.some((one) => one === declaration)),
    );
  const isFollowed = spec.store === 'real' || (spec.store === 'bridged' && !isSeeded && !startsOwn);
  const canCreate = (store: ts.Node): boolean =>
    (startsOwn && eager.some((one) => one === store)) ||
    ((isSeeded || isFollowed) && (spec.reached.has(store) || isPassive(store)));
  const withoutStore = reads.filter(
    ({ owners, signal }) =>
      !owners.every(({ declaration, view }) => (!view || startsOwn) && canCreate(declaration)) ||
      withNeeds([signal]).some(({ store }) => code.some((one) => replaces(one, store.token.name))),
  );
  if (withoutStore.length) return undefined;
  if (isFollowed) return canProvide ? portOverrides(context, spec, reads, () => []) : undefined;
  if (!isSeeded) return NO_PORT;

  const overrides = findOverrides(context, spec);
  if (!overrides) return undefined;
  const overridesOf = ({ selector, signal }: ReadChange): Override[] =>
    signal.signature ? [] : overrides.filter((one) => isSameSelector(one.selector, selector));
  const overridden = reads.filter((read) => overridesOf(read).length);

  // An override reaches neither the members that are built on it, nor only one reader of a member.
  const differs = (read: ReadChange): boolean =>
    overridden.includes(read)
      ? !isSetForEachTest(spec, overridesOf(read)) ||
        overridden.some(
          (other) => isSameMember(other, read) && !isSameSelector(other.selector, read.selector),
        )
      : overrides.some((one) => dependsOn(context.evaluator, read.selector, one.selector)) ||
        overridden.some((other) => isSameMember(other, read) || takesFrom(other, read));
  if (reads.some(differs)) return undefined;

  // Only a mock store has its Observables emit at once for a MockStore's new state.
  const needMocks = specMentions(spec, 'setState')
    ? reads.filter((read) => overridden.includes(read) || read.member !== read.signal)
    : overridden;
  if (!needMocks.length) return NO_PORT;
  return canProvide ? portOverrides(context, spec, reads, overridesOf) : undefined;
}

const isSameMember = ({ signal: a }: ReadChange, { signal: b }: ReadChange): boolean =>
  a.store === b.store && a.name === b.name;

/** A store of several slices reads the others' members from their mocks. */
const takesFrom = ({ signal: source }: ReadChange, { signal }: ReadChange): boolean =>
  signal.store.token !== source.store.token &&
  withNeeds([signal]).some(({ store, name }) => store === source.store && name === source.name);

/** A store that starts things of its own would need providers that the spec does not have. */
function isPassive(store: ts.Node): boolean {
  return (
    !mentions(store, 'withHooks', 'withEffects', 'withEventHandlers') &&
    callsNamed(store, 'inject').every(({ arguments: [token] }) => isNameOf(token, 'Injector'))
  );
}

/** `'select'`, as a spy takes it, or a `store.select` that is not called. */
export function isSpyOnRead(node: ts.Node): node is ts.Node {
  if (ts.isStringLiteralLike(node)) return ['select', 'selectSignal', 'pipe'].includes(node.text);
  if (!ts.isPropertyAccessExpression(node) || !['select', 'selectSignal'].includes(node.name.text))
    return false;
  return !ts.isCallExpression(node.parent) || node.parent.expression !== node;
}
