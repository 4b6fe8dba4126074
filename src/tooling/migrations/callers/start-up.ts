import type ts from 'typescript';
import { decoratorOf } from '../../analysis/angular-class';
import { isInnerRegion, regionOf } from '../../analysis/usage-graph';
import { ROOT_STORE } from '../../ngrx/registrations/slice-registrations';
import { callsIn } from '../links/provide-bridge';
import type { Context } from './change';

type Test = (code: ts.Node) => boolean;

/**
 * Tells whether code can only run once one of the providers is in place: they are at the root, or
 * each way to the code leads through the route or the lazy module that has them.
 */
export function runsAfter(context: Context, providers: readonly ts.Node[]): Test {
  // Code that no app loads runs in none.
  const started = context.apps.filter((app) => callsIn(context.index, [app], ...ROOT_STORE).length);
  const tests = (started.length ? started : context.apps).map(({ files }) => ({
    files,
    test: runsAfterInApp(context, files, providers),
  }));
  return (code) =>
    tests.every(({ files, test }) => !files.has(code.getSourceFile().fileName) || test(code));
}

function runsAfterInApp(
  { index, graph }: Context,
  appFiles: ReadonlySet<string>,
  providers: readonly ts.Node[],
): Test {
  const inApp = (nodes: ts.Node[]): ts.Node[] =>
    nodes.filter((node) => appFiles.has(node.getSourceFile().fileName)).map(regionOf);
  const entryPoints = inApp(index.entryPoints());
  const roots = entryPoints.length ? entryPoints : inApp(index.calls(...ROOT_STORE));

  const providing = graph.leadingTo(providers.map(regionOf), startsLater);
  const rootsWithout = roots.filter((root) => !providing.has(root));
  if (roots.length && !rootsWithout.length) return () => true;

  const reached = graph.reachedFrom(roots);
  const early = graph.reachedFrom(
    rootsWithout,
    (region) => startsLater(region) && providing.has(region),
  );
  return (code) => reached.has(regionOf(code)) && !early.has(regionOf(code));
}

/** A standalone component sets up the providers of its imports only when it is created. */
function startsLater(region: ts.Node): boolean {
  return isInnerRegion(region) || !!decoratorOf(region, 'Component');
}
