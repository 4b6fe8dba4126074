import { posix } from 'node:path';
import ts from 'typescript';
import { stemOf } from '../../../analysis/names';
import { hasModifier, pickedKeyBy, propertyOf } from '../../../analysis/syntax';
import { flatten } from '../../../analysis/values/values';
import { memoize, remember, uniqueBy } from '../../../collections';
import { createFile, type Edit, namesLocalType, type Skip, writeType } from '../../../edits';
import { bridgeApi } from '../../../ngrx/bridge-facts';
import { ROOT_STORE } from '../../../ngrx/registrations/slice-registrations';
import { follow, type Selector } from '../../../ngrx/selectors/describe-selector';
import { findKeysRead } from '../../../ngrx/selectors/keys-of-selection';
import type { Slice } from '../../../ngrx/slices';
import { findMoreRootState } from '../../more-root-state';
import { type NamedFile, nameFiles } from '../../slice-files';
import type { Context } from '../change';
import type { Read } from '../find-callers';
import { type Member, type MemberStore, withNeeds } from '../selectors/member';
import { findRootStore, writeRootStore } from '../selectors/root-store';
import { createFeatureFinder } from '../selectors/selector-features';
import type { Root, Scope, Stores } from '../selectors/selector-members';
import { StoreMembers } from '../selectors/store-members';
import { runsAfter } from '../start-up';
import type { SliceStore } from './slice-store';
import { viewWhenLoaded } from './view-when-loaded';

/** The stores of the slices, and those with no state that hold the selectors of several. */
export class SliceStores implements Stores {
  private readonly combined = new Map<string, StoreMembers | undefined>();

  constructor(
    private readonly context: Context,
    private readonly reads: readonly Read[],
  ) {}

  /** Absent if no app has a slice of this key. */
  readonly describe = memoize((key: string): SliceStore | Pick<Skip, 'reason'> | undefined => {
    const { slice: target, apps } = this.context;
    const slices = [...(target ? [target] : []), ...apps.flatMap((app) => app.slices)];
    const slice = slices.find((one) => one.key === key);
    const stores = new Set(slices.filter((one) => one.key === key).map(({ origin }) => origin));
    if (!target && stores.size > 1) return { reason: 'apps-differ-in-slice' };
    const owner = slice && describeSliceStore(this.context, slice);
    if (!owner || 'reason' in owner) return owner;

    const isReadEarly = this.reads.some(
      ({ keys, selection }) => keys.includes(key) && !owner.existsFor(selection.node),
    );
    return (isReadEarly && viewWhenLoaded(this.context, owner)) || owner;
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
    const tokens = new Set(withNeeds(members).map(({ store }) => store.token));
    const keys = this.context.apps.flatMap(({ slices }) => slices.map(({ key }) => key));
    return [...new Set(keys)]
      .flatMap((key) => this.ownerOf(key) ?? [])
      .filter((owner) => tokens.has(owner.members.token));
  }

  homeFor(
    needs: readonly Member[],
    file: ts.SourceFile | undefined,
    scope: Scope,
  ): MemberStore | undefined {
    const [{ store: first }, other] = uniqueBy(needs, ({ store }) => store);
    if (!file) return other ? undefined : first;

    if (scope === 'classic') return this.combining(needs, file);
    const isShared = scope === 'selector';
    const [owner, second] = this.ownersOf(needs);
    const whole = second ? undefined : owner.members;
    const feature = isShared ? whole?.featureIn?.(file) : undefined;
    if (
      feature &&
      needs.every((one) => one.store === feature || (one.store === whole && !one.feature))
    )
      return feature;

    const staysInStore = !isShared || !whole?.featureIn || whole.token.from === file.fileName;
    return !other && first === whole && staysInStore && !owner.view
      ? whole
      : this.combining(needs, file);
  }

  rootOf(selector: ts.Node): Root | undefined {
    const { index, checker } = this.context;
    const read = findKeysRead(index, selector);
    const keys = read.isComplete ? read.keys : this.listAllKeys();
    if (!keys) return undefined;
    const slices = new Map(
      keys.flatMap((key) =>
        this.ownerOf(key) ? [[key, (this.ownerOf(key) as SliceStore).selector] as const] : [],
      ),
    );
    if (slices.size < keys.length) return undefined;

    const [state] = checker.getTypeAtLocation(selector).getCallSignatures()[0]?.parameters ?? [];
    const type = state && checker.getTypeOfSymbol(state);
    const isWritten = type?.getProperties().length && !namesLocalType(checker, type);
    return { slices, type: isWritten ? writeType(checker, type) : undefined };
  }

  /** A selector that may read any slice gets all, if those are the whole root state. */
  private listAllKeys(): string[] | undefined {
    const { context } = this;
    const [app, other] = context.apps;
    const isWhole = !context.slice && !other && !findMoreRootState(context, app);
    return isWhole && app.slices.length ? app.slices.map(({ key }) => key) : undefined;
  }

  /** Lazy slices are part of the name, so that no other selector of the file starts them early. */
  private combining(
    needs: readonly Member[],
    { fileName }: ts.SourceFile,
  ): StoreMembers | undefined {
    const roots = this.context.index.calls(...ROOT_STORE);
    const lazy = this.ownersOf(needs)
      .filter(({ existsFor }) => !roots.every(existsFor))
      .map(({ slice }) => slice.key);
    const stem = stemOf(fileName);
    const words = [
      stem,
      ...lazy.filter((key) => key !== stem).sort(),
      ...(lazy.includes(stem) ? ['feature'] : []),
      'selectors',
    ];
    const { store } = nameFiles(words.join('-'), posix.dirname(fileName));
    return remember(this.combined, store.file, () => openCombined(this.context, store));
  }
}

/** An earlier run may have written it. */
function openCombined(
  { project, evaluator, fileSystem }: Context,
  { name, file }: NamedFile,
): StoreMembers | undefined {
  const create = (features: readonly string[]): Edit[] => [
    createFile(file, writeRootStore(name, features)),
  ];
  if (!fileSystem.isFile(file))
    return new StoreMembers(evaluator, { name, from: file }, { create });

  const found = findRootStore(evaluator, project.sourceFile(file), name);
  return (
    found &&
    new StoreMembers(evaluator, { name, from: file, declaration: found.parent }, { call: found })
  );
}

function describeSliceStore(context: Context, slice: Slice): SliceStore | Pick<Skip, 'reason'> {
  const { index } = context;
  const { evaluator } = index;
  const mirror = slice.stores.find(({ role }) => role === 'mirror');
  const library = slice.registrations.find(({ facts }) => facts.library)?.facts.library;
  if (library && !mirror) return { reason: { code: 'read-of-library-slice', name: library } };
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
  const members = new StoreMembers(evaluator, token, { call: store });
  members.featureIn = createFeatureFinder(context, slice, store, members);
  return {
    selector,
    slice,
    declaration,
    members,
    existsFor: runsAfter(context, providers),
  };
}

/** A slice that is no object lies under one key of the store. */
function locateSlice(slice: string, project: ts.Node | undefined): Selector | undefined {
  if (!project) return { kind: 'state', slice };
  const key = pickedKeyBy(project);
  return key ? follow({ kind: 'state', slice }, [{ key }]) : undefined;
}
