import ts from 'typescript';
import { hasModifier, pickedKeyBy, propertyOf } from '../../../analysis/syntax';
import { flatten } from '../../../analysis/values/values';
import type { Skip } from '../../../edits';
import { bridgeApi } from '../../../ngrx/bridge-facts';
import {
  follow,
  type SelectedSlice,
  type Selector,
} from '../../../ngrx/selectors/describe-selector';
import type { Slice } from '../../../ngrx/slices';
import type { Context, Token } from '../change';
import { ComputedMembers } from '../selectors/computed-members';
import { runsAfter } from '../start-up';

/** The SignalStore that owns a slice, as its callers need it. */
export interface SliceStore extends SelectedSlice {
  readonly slice: Slice;
  readonly token: Token & { readonly declaration: ts.Node };
  readonly members: ComputedMembers;
  /** Injecting a store creates it, and its slice with it. */
  existsFor(code: ts.Node): boolean;
}

export function describeSliceStore(
  context: Context,
  slice: Slice,
): SliceStore | Pick<Skip, 'reason'> {
  const { index } = context;
  const { evaluator } = index;
  const mirror = slice.stores.find(({ role }) => role === 'mirror');
  const library = slice.registrations.find(({ facts }) => facts.library)?.facts.library;
  if (library) return { reason: { code: 'read-of-library-slice', name: library } };
  const isClassicSomewhere = context.apps.some(({ slices }) =>
    slices.some(({ key, status }) => key === slice.key && status !== 'moved'),
  );
  if (isClassicSomewhere || !mirror?.store)
    return {
      reason: 'slice-not-switched',
    };

  const { store, site } = mirror;
  const declaration = store.parent;
  const isShared =
    ts.isVariableDeclaration(declaration) &&
    hasModifier(declaration.parent.parent, ts.SyntaxKind.ExportKeyword) &&
    propertyOf(store.arguments[0], 'providedIn');
  if (!isShared) return { reason: 'store-not-shared' };

  const selector = locateSlice(site.args[1]?.node);
  if (!selector) return { reason: 'slice-is-projection' };

  const providers = index
    .sites(bridgeApi('withEagerStores'))
    .filter(({ args }) => args.flatMap(flatten).some(({ node }) => node === store))
    .map(({ origin }) => origin);

  return {
    key: slice.key,
    selector,
    slice,
    token: { name: declaration.name.getText(), from: store.getSourceFile().fileName, declaration },
    members: new ComputedMembers(evaluator, store),
    existsFor: runsAfter(context, providers),
  };
}

/** A slice that is no object lies under one key of the store. */
function locateSlice(project: ts.Node | undefined): Selector | undefined {
  if (!project) return { kind: 'state' };
  const key = pickedKeyBy(project);
  return key ? follow({ kind: 'state' }, [{ key }]) : undefined;
}
