import { posix } from 'node:path';
import ts from 'typescript';
import { libraryCall } from '../../../analysis/calls';
import { stemOf, topLevelNames } from '../../../analysis/names';
import { hasModifier, pickedKeyBy, propertyOf } from '../../../analysis/syntax';
import { flatten } from '../../../analysis/values/values';
import { memoize, remember } from '../../../collections';
import type { Skip } from '../../../edits';
import { bridgeApi } from '../../../ngrx/bridge-facts';
import { ROOT_STORE } from '../../../ngrx/registrations/slice-registrations';
import { follow, type Selector } from '../../../ngrx/selectors/describe-selector';
import type { Slice } from '../../../ngrx/slices';
import { type NamedFile, nameFiles } from '../../slice-files';
import type { Context } from '../change';
import { type Member, withNeeds } from '../selectors/member';
import type { Stores } from '../selectors/selector-members';
import { StoreMembers } from '../selectors/store-members';
import { runsAfter } from '../start-up';

/** The SignalStore that owns a slice, as its callers need it. */
export interface SliceStore {
  readonly slice: Slice;
  /** Where the slice lies in the store's state. */
  readonly selector: Selector;
  readonly declaration: ts.Node;
  readonly members: StoreMembers;
  /** Injecting a store creates it, and its slice with it. */
  existsFor(code: ts.Node): boolean;
}

/** The stores of the slices, and those with no state that hold the selectors of several. */
export class SliceStores implements Stores {
  private readonly combined = new Map<string, StoreMembers | undefined>();

  constructor(private readonly context: Context) {}

  /** Absent if no app has a slice of this key. */
  readonly describe = memoize((key: string): SliceStore | Pick<Skip, 'reason'> | undefined => {
    const { slice: target, apps } = this.context;
    const slices = [...(target ? [target] : []), ...apps.flatMap((app) => app.slices)];
    const slice = slices.find((one) => one.key === key);
    return slice && describeSliceStore(this.context, slice);
  });

  ownerOf(key: string): SliceStore | undefined {
    const owner = this.describe(key);
    return owner && 'slice' in owner ? owner : undefined;
  }

  ofSlice(key: string): StoreMembers | undefined {
    return this.ownerOf(key)?.members;
  }

  /** The slices whose state the members come from. */
  ownersOf(members: readonly Member[]): SliceStore[] {
    const stores = new Set(withNeeds(members).map(({ store }) => store));
    const keys = this.context.apps.flatMap(({ slices }) => slices.map(({ key }) => key));
    return [...new Set(keys)]
      .flatMap((key) => this.ownerOf(key) ?? [])
      .filter((owner) => stores.has(owner.members));
  }

  /** Lazy slices are part of the name, so that no other selector of the file starts them early. */
  combining(needs: readonly Member[], { fileName }: ts.SourceFile): StoreMembers | undefined {
    const roots = this.context.index.calls(...ROOT_STORE);
    const lazy = this.ownersOf(needs)
      .filter(({ existsFor }) => !roots.every(existsFor))
      .map(({ slice }) => slice.key);
    const words = [stemOf(fileName), ...lazy.sort(), 'selectors'].join('-');
    const { store } = nameFiles(words, posix.dirname(fileName));
    return remember(this.combined, store.file, () => openCombined(this.context, store));
  }
}

/** An earlier run may have written it. */
function openCombined(
  { project, evaluator, fileSystem }: Context,
  { name, file }: NamedFile,
): StoreMembers | undefined {
  if (!fileSystem.isFile(file)) return new StoreMembers(evaluator, { name, from: file });

  const source = project.sourceFile(file);
  const declaration = source && topLevelNames(source).get(name);
  const call = declaration && ts.isVariableDeclaration(declaration) && declaration.initializer;
  return call && ts.isCallExpression(call) && libraryCall(evaluator, call) === 'signalStore'
    ? new StoreMembers(evaluator, { name, from: file, declaration }, call)
    : undefined;
}

function describeSliceStore(context: Context, slice: Slice): SliceStore | Pick<Skip, 'reason'> {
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

  const selector = locateSlice(slice.key, site.args[1]?.node);
  if (!selector) return { reason: 'slice-is-projection' };

  const providers = index
    .sites(bridgeApi('withEagerStores'))
    .filter(({ args }) => args.flatMap(flatten).some(({ node }) => node === store))
    .map(({ origin }) => origin);

  const name = declaration.name.getText();
  const token = { name, from: store.getSourceFile().fileName, declaration };
  return {
    selector,
    slice,
    declaration,
    members: new StoreMembers(evaluator, token, store),
    existsFor: runsAfter(context, providers),
  };
}

/** A slice that is no object lies under one key of the store. */
function locateSlice(slice: string, project: ts.Node | undefined): Selector | undefined {
  if (!project) return { kind: 'state', slice };
  const key = pickedKeyBy(project);
  return key ? follow({ kind: 'state', slice }, [{ key }]) : undefined;
}
