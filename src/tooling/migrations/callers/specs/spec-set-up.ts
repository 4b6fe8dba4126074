import ts from 'typescript';
import { calledNameOf, callsNamed, type MethodCall } from '../../../analysis/calls';
import { identifiersIn, mentions, mentionsOf } from '../../../analysis/names';
import { contains, isLazyImport, isNameOf, propertyOf } from '../../../analysis/syntax';
import { regionOf, regionsOf } from '../../../analysis/usage-graph';
import { closureOf, groupBy } from '../../../collections';
import type { Project } from '../../../program/project';
import type { Context } from '../change';
import type { InjectedChange } from '../injection';
import { findHandOvers, type HandOver, listOfHandOvers } from './hand-overs';
import { findProviderLists, type ProviderList } from './provider-lists';

/** A spec that has one of these names sets up a real Store itself, which a mock SignalStore follows. */
export const REAL_STORE = ['StoreModule', 'provideStore'];

/** What a spec runs, and what it gives that code for a Store. */
export interface SpecSetUp {
  readonly file: ts.SourceFile;
  /** The regions that it may run, rather than mock. */
  readonly reached: ReadonlySet<ts.Node>;
  /** A `mock` is a `provideMockStore` in the spec itself. */
  readonly store: 'mock' | 'fake' | 'real' | 'bridged';
  /** The test helpers that it imports. */
  readonly helpers: readonly ts.SourceFile[];
  readonly handOvers: readonly HandOver[];
  /** Where it can be given providers. Empty if that cannot be done for all its tests. */
  readonly providerLists: readonly ProviderList[];
}

/** The specs that may run one of the places, be it through other services or components. */
export function findSpecsRunning(
  context: Context,
  changes: readonly InjectedChange[],
): SpecSetUp[] {
  const regions = new Set(changes.map(({ node }) => regionOf(node)));
  const users = context.graph.leadingTo(regions, isLazyImport);
  const specs = context.specs
    .importing(...new Set([...users].map((user) => user.getSourceFile())))
    .flatMap((file) => describeSpec(context, file, findHandOvers(context, file, changes)) ?? [])
    .filter(({ reached }) => [...regions].some((region) => reached.has(region)));
  return mergeIntoHelpers(specs);
}

/** Specs that a helper sets up altogether count as one, which gets its providers in that helper. */
function mergeIntoHelpers(specs: readonly SpecSetUp[]): SpecSetUp[] {
  function helperOf({
    file,
    helpers,
    store,
    providerLists,
    handOvers,
  }: SpecSetUp): ts.SourceFile | undefined {
    const [helper, other] = [file, ...helpers].filter(providesStore);
    const isOnlyPlace = !providerLists.length && !handOvers.length && store === 'fake' && !other;
    return helper && isOnlyPlace && findProviderLists(helper, [], true).length ? helper : undefined;
  }

  const byHelper = groupBy(specs, (spec) => [helperOf(spec)]);
  const merged = [...byHelper].flatMap(([helper, users]): SpecSetUp[] => {
    if (!helper) return [];
    const all = [...users, ...specs.filter(({ file }) => file === helper)];
    const code = new Set(all.flatMap(({ file, helpers }) => [file, ...helpers]));
    return [
      {
        file: helper,
        reached: new Set(all.flatMap(({ reached }) => [...reached])),
        store: 'fake',
        helpers: [...code].filter((one) => one !== helper),
        handOvers: [],
        providerLists: findProviderLists(helper, [], true),
      },
    ];
  });
  return [...(byHelper.get(undefined) ?? []).filter(({ file }) => !byHelper.has(file)), ...merged];
}

export const runs = ({ reached }: SpecSetUp, place: ts.Node): boolean =>
  reached.has(regionOf(place));

/** Gives nothing for a spec without a Store: it cannot have run code that injects one. */
function describeSpec(
  context: Context,
  file: ts.SourceFile,
  handOvers: readonly HandOver[],
): SpecSetUp | undefined {
  const testBeds = callsNamed(file, 'configureTestingModule') as MethodCall[];
  const mocked = findMocked(context, file, testBeds);
  // The app's lazy routes stay unloaded, but what the spec itself imports runs.
  const reached = context.graph.reachedFrom(
    regionsOf(file),
    (region) => mocked.has(region) || (isLazyImport(region) && region.getSourceFile() !== file),
  );

  const helpers = findHelpers(context.project, file);
  const code = [file, ...helpers, ...reached];
  const calls = (...names: string[]): ts.CallExpression[] =>
    code.flatMap((one) => callsNamed(one, ...names));
  const isReal =
    calls('provideStore').length ||
    calls('forRoot').some(({ expression }) => isNameOf(expression, 'StoreModule.forRoot'));

  let store: SpecSetUp['store'] | undefined;
  if (calls('provideStoreEventsBridge').length) store = 'bridged';
  else if (isReal) store = 'real';
  else if (code.some((one) => replaces(one, 'Store'))) store = 'fake';
  else if (callsNamed(file, 'provideMockStore').length) store = 'mock';
  else if (code.some((one) => mentions(one, 'provideMockStore', 'createMockStore', 'getMockStore')))
    store = 'fake';
  const isOnlyInSpec = store !== 'real' && store !== 'bridged' && !helpers.some(providesStore);
  const lists = store ? findProviderLists(file, testBeds, isOnlyInSpec) : [];
  const lacksLists = store && !lists.length && testBeds.length > 0;
  const ofHandOvers = handOvers.length && !lacksLists ? [listOfHandOvers(file, handOvers)] : [];
  store ??= handOvers.length ? 'fake' : undefined;
  return (
    store && { file, reached, store, helpers, handOvers, providerLists: [...lists, ...ofHandOvers] }
  );
}

const providesStore = (code: ts.Node): boolean =>
  replaces(code, 'Store') || mentions(code, 'provideMockStore');

/** Whether the spec, or a helper of it, has one of these names. */
export function specMentions({ file, helpers }: SpecSetUp, ...names: string[]): boolean {
  return [file, ...helpers].some((one) => mentions(one, ...names));
}

/** Whether the code gives the token of this name another value. */
export function replaces(code: ts.Node, token: string): boolean {
  return mentionsOf(code.getSourceFile(), token)
    .filter((name) => contains(code, name))
    .some(
      (name) =>
        propertyOf(name.parent.parent, 'provide') === name ||
        /^(override|mock|Mock)Provider$/.test(calledNameOf(name.parent)),
    );
}

/** What the spec replaces in all of its tests. */
function findMocked(
  { graph }: Context,
  file: ts.SourceFile,
  testBeds: readonly MethodCall[],
): Set<ts.Node> {
  const replaced = new Map<ts.Node, ts.Node[]>();
  const real = new Set<ts.Node>();

  for (const name of identifiersIn(file)) {
    const { parent } = name;
    const key = ts.isPropertyAssignment(parent) ? parent.name.getText() : '';
    const isReplaced =
      key === 'provide' ||
      (ts.isCallExpression(parent) &&
        /^Mock(Component|Directive|Pipe|Module|Provider)s?$/.test(calledNameOf(parent)));
    const isReal =
      key === 'useClass' ||
      ts.isArrayLiteralExpression(parent) ||
      ts.isNewExpression(parent) ||
      ts.isExpressionWithTypeArguments(parent);
    const declaration = (isReplaced || isReal) && graph.declarationOf(name);
    if (declaration && isReal) real.add(declaration);
    else if (declaration) replaced.set(declaration, [...(replaced.get(declaration) ?? []), name]);
  }
  const isAlways = ([declaration, places]: [ts.Node, ts.Node[]]): boolean =>
    !real.has(declaration) && places.length >= testBeds.length;
  return new Set([...replaced].filter(isAlways).map(([declaration]) => declaration));
}

function findHelpers(
  { imports, specs, sourceFile }: Project,
  { fileName }: ts.SourceFile,
): ts.SourceFile[] {
  const paths = closureOf(
    [fileName],
    (path) => imports.get(path)?.filter((one) => !sourceFile(one)) ?? [],
  );
  return specs.filter((spec) => spec.fileName !== fileName && paths.has(spec.fileName));
}
