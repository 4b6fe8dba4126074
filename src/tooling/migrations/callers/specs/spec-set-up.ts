import ts from 'typescript';
import { isMethodCall, type MethodCall } from '../../../analysis/calls';
import { identifiersIn } from '../../../analysis/names';
import { findAll, isLazyImport, propertyOf } from '../../../analysis/syntax';
import { regionOf, regionsOf } from '../../../analysis/usage-graph';
import { append, type Edit, replace } from '../../../edits';
import { readText } from '../../../program/file-system';
import type { Context } from '../change';

/** What a spec runs, and what it gives that code for a Store. */
export interface SpecSetUp {
  readonly file: ts.SourceFile;
  /** The regions that it may run, rather than mock. */
  readonly reached: ReadonlySet<ts.Node>;
  /** A `mock` is a `provideMockStore` in the spec itself. */
  readonly store: 'mock' | 'fake' | 'real' | 'bridged';
  /** Its text, and that of the test helpers that it imports. */
  readonly text: string;
  readonly testBeds: readonly MethodCall[];
}

/** The specs that may run one of the places, be it through other services or components. */
export function findSpecsRunning(context: Context, places: readonly ts.Node[]): SpecSetUp[] {
  const regions = new Set(places.map(regionOf));
  const users = context.graph.leadingTo(regions, isLazyImport);
  return context.specs
    .importing(...new Set([...users].map((user) => user.getSourceFile())))
    .flatMap((file) => describeSpec(context, file) ?? [])
    .filter(({ reached }) => [...regions].some((region) => reached.has(region)));
}

export const runs = ({ reached }: SpecSetUp, place: ts.Node): boolean =>
  reached.has(regionOf(place));

/** The calls of the spec that have one of these names, as functions or as methods. */
export function callsIn(root: ts.Node, ...names: string[]): ts.CallExpression[] {
  return findAll(root, ts.isCallExpression).filter(
    (call) =>
      isMethodCall(call, ...names) ||
      (ts.isIdentifier(call.expression) && names.includes(call.expression.text)),
  );
}

export function canAddProviders({ testBeds }: SpecSetUp): boolean {
  return (
    testBeds.length > 0 &&
    testBeds.every(({ arguments: [config] }) => {
      if (!config || !ts.isObjectLiteralExpression(config)) return false;
      return !config.properties.some(ts.isSpreadAssignment);
    })
  );
}

export function addProviders({ testBeds }: SpecSetUp, added: readonly string[]): Edit[] {
  return testBeds.map(({ arguments: [config] }) => {
    const providers = propertyOf(config, 'providers');
    if (!providers) return append(config, `providers: [${added.join(', ')}]`);
    return ts.isArrayLiteralExpression(providers)
      ? append(providers, ...added)
      : replace(providers.parent, `providers: [${providers.getText()}, ${added.join(', ')}]`);
  });
}

/** Gives nothing for a spec without a Store: it cannot have run code that injects one. */
function describeSpec(context: Context, file: ts.SourceFile): SpecSetUp | undefined {
  const testBeds = callsIn(file, 'configureTestingModule') as MethodCall[];
  const mocked = findMocked(context, file, testBeds);
  // The app's lazy routes stay unloaded, but what the spec itself imports runs.
  const reached = context.graph.reachedFrom(
    regionsOf(file),
    (region) => mocked.has(region) || (isLazyImport(region) && region.getSourceFile() !== file),
  );

  const text = [file.text, ...readHelpers(context, file)].join('\n');
  const texts = [
    text,
    ...[...reached].map((region) => region.getSourceFile().text.slice(region.pos, region.end)),
  ];
  const has = (pattern: RegExp): boolean => texts.some((one) => pattern.test(one));

  let store: SpecSetUp['store'] | undefined;
  if (has(/\bprovideStoreEventsBridge\(/)) store = 'bridged';
  else if (has(/\bStoreModule\.forRoot\b|\bprovideStore\b[(<]/)) store = 'real';
  else if (has(/\bprovide:\s*Store\b|\b(override|mock|Mock)Provider\(\s*Store\b/)) store = 'fake';
  else if (callsIn(file, 'provideMockStore').length) store = 'mock';
  else if (has(/\b(provide|create|get)MockStore\b/)) store = 'fake';
  return store && { file, reached, store, text, testBeds };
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
        /^Mock(Component|Directive|Pipe|Module|Provider)s?$/.test(parent.expression.getText()));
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

/** The analysis does not read files that only specs import. */
function readHelpers({ index: { project }, fileSystem }: Context, file: ts.SourceFile): string[] {
  const texts = new Map([[file.fileName, file.text]]);
  for (const [importer, text] of texts) {
    for (const { fileName } of ts.preProcessFile(text).importedFiles) {
      const path = project.resolveImport(fileName, importer);
      if (path && !texts.has(path) && !project.sourceFile(path))
        texts.set(path, readText(fileSystem, path));
    }
  }
  return [...texts.values()].slice(1);
}
