import ts from 'typescript';
import { calledNameOf } from '../../../analysis/calls';
import { declarationOf } from '../../../analysis/declarations';
import { topLevelNames } from '../../../analysis/names';
import { findAll, isNameChain, isUndefined, unwrap } from '../../../analysis/syntax';
import { injectByDeclaration } from '../../../analysis/values/injection';
import { apiOf } from '../../../analysis/values/values';
import { groupBy, uniqueBy } from '../../../collections';
import { append, imported, insert } from '../../../edits';
import { type Context, type Token, writeInject } from '../change';
import type { InjectedChange, Injection } from '../injection';
import { HAND_OVER_HELPER, type ProviderList } from './provider-lists';

/** A spec's call that hands a Store to a caller, with no injector in between. */
export interface HandOver {
  readonly call: ts.CallExpression | ts.NewExpression;
  /** Absent if it cannot be told, or written a second time. */
  readonly store?: ts.Expression;
  readonly changes: readonly InjectedChange[];
}

export function findHandOvers(
  context: Context,
  spec: ts.SourceFile,
  changes: readonly InjectedChange[],
): HandOver[] {
  const { evaluator, checker, families } = context;
  const ofClasses = groupBy(changes, ({ injection }) => classesOf(injection));

  const constructions = findAll(spec, ts.isNewExpression).flatMap((call): HandOver | [] => {
    const made = declarationOf(checker, call.expression);
    const lineage = made && ts.isClassDeclaration(made) ? [made, ...families.basesOf(made)] : [];
    const own = lineage.flatMap((one) => ofClasses.get(one) ?? []);
    const parameters =
      lineage.flatMap(({ members }) => members.filter(ts.isConstructorDeclaration))[0]
        ?.parameters ?? [];
    const stores = [...parameters].flatMap((parameter, i) =>
      apiOf(injectByDeclaration(evaluator, parameter)) === '@ngrx/store:Store#'
        ? (call.arguments?.[i] ?? [])
        : [],
    );
    // With no Store among its arguments, the class gets one from the spec's injector.
    return own.length && stores.length ? { call, store: theOne(stores), changes: own } : [];
  });
  const calls = changes.flatMap((change) =>
    argumentsOf(change.injection)
      .filter((argument) => argument.getSourceFile() === spec)
      .map((argument) => ({
        call: argument.parent as HandOver['call'],
        store: theOne([argument]),
        changes: [change],
      })),
  );
  return [...constructions, ...calls];
}

/** The classes that get a field. */
function classesOf(injection: Injection): ts.Node[] {
  if (injection.kind === 'parameter')
    return injection.callers.flatMap((one) => classesOf(one.injection));
  return injection.kind === 'class' ? [injection.home] : [];
}

const argumentsOf = (injection: Injection): readonly ts.Expression[] =>
  injection.kind === 'parameter'
    ? [...injection.inSpecs, ...injection.callers.flatMap((one) => argumentsOf(one.injection))]
    : [];

function theOne(stores: readonly ts.Expression[]): ts.Expression | undefined {
  const [first, ...others] = stores.map(unwrap).filter((one) => !isNothing(one));
  if (!first) return stores[0];
  const isRepeatable =
    isNameChain(first) ||
    (ts.isObjectLiteralExpression(first) && !findAll(first, ts.isCallOrNewExpression).length) ||
    calledNameOf(first) === 'inject';
  return isRepeatable && others.every((one) => one.getText() === first.getText())
    ? first
    : undefined;
}

const isNothing = (node: ts.Node): boolean =>
  isUndefined(node) || node.kind === ts.SyntaxKind.NullKeyword;

/** What a spec passes beside its Store, to a function that now takes `token` too. */
export const standInFor = (store: ts.Expression, token: Token): string =>
  `${HAND_OVER_HELPER}(${unwrap(store).getText()}, () => ${writeInject(token)})`;

/** The providers of the spec's function that runs such calls in an injection context. */
export function listOfHandOvers(spec: ts.SourceFile, handOvers: readonly HandOver[]): ProviderList {
  const helper = topLevelNames(spec).get(HAND_OVER_HELPER);
  const [list] = helper ? findAll(helper, ts.isArrayLiteralExpression) : [];
  const wraps = uniqueBy(handOvers, ({ call }) => call)
    .filter(
      ({ call, changes }) =>
        ts.isNewExpression(call) &&
        calledNameOf(call.parent.parent) !== HAND_OVER_HELPER &&
        changes.some(({ injection }) => classesOf(injection).length),
    )
    .flatMap(({ call, store }) => [
      insert(spec, call.getStart(), `${HAND_OVER_HELPER}(${store?.getText()}, () => `),
      insert(spec, call.end, ')'),
    ]);
  const hasInjector = handOvers.some(({ call }) =>
    ts.findAncestor(call, (one) => calledNameOf(one) === 'runInInjectionContext'),
  );

  return {
    node: list ?? spec.endOfFileToken,
    isForHandOvers: true,
    add: (providers) => [
      ...wraps,
      ...(list
        ? providers.length
          ? [append(list, ...providers)]
          : []
        : [append(spec, writeHelper(providers, hasInjector))]),
    ],
  };
}

function writeHelper(providers: readonly string[], hasInjector: boolean): string {
  const [injector, run] = ['Injector', 'runInInjectionContext'].map((name) =>
    imported(name, '@angular/core'),
  );
  const parent = hasInjector
    ? `, parent: ${imported('TestBed', '@angular/core/testing')}.inject(${injector})`
    : '';
  return `
/** Runs code that injects what stands in for this Store. */
function ${HAND_OVER_HELPER}<Result>(store: unknown, run: () => Result): Result {
const providers = [
{ provide: ${imported('Store', '@ngrx/store')}, useValue: store },
${providers.map((one) => `${one},\n`).join('')}];
return ${run}(${injector}.create({ providers${parent} }), run);
}`;
}
