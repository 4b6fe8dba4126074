import ts from 'typescript';
import { memberDeclarationOf, symbolAt } from '../declarations';
import { importsFrom } from '../names';
import type { Evaluator } from './evaluator';
import { apiOf, calledApiOf, type ClassValue, flatten, unknown, type Value } from './values';

export const SERVICE_NAMES = [
  'Store',
  'State',
  'StateObservable',
  'Actions',
  'ActionsSubject',
  'ScannedActionsSubject',
  'Events',
  'ReducerEvents',
  'ReducerManager',
  'Dispatcher',
];
const NGRX_SERVICE = new RegExp(`^@ngrx/.*:(${SERVICE_NAMES.join('|')})$`);
const MAX_DEPTH = 20;

/**
 * What injecting `token` gives, as far as NgRx is concerned: a library's class, a service that uses
 * NgRx, or one of NgRx's own services behind a token. The rest is unknown.
 */
export function inject(evaluator: Evaluator, token: Value, node: ts.Node, depth = 0): Value {
  if (token.kind === 'api') return { kind: 'api', node, name: `${token.name}#` };
  if (depth > MAX_DEPTH) return unknown(node);

  if (token.kind === 'call' && calledApiOf(token) === '@angular/core:forwardRef' && token.args[0])
    return inject(evaluator, evaluator.call(token.args[0], [], node), node, depth + 1);

  const provided = evaluator
    .providersOf(token)
    .map((provider) => provide(evaluator, provider, node, depth))
    .find((value) => ngrxServiceOf(evaluator, value));
  if (provided) return provided;

  if (token.kind === 'class' && lineageOf(evaluator, token).some(usesNgrx))
    return { kind: 'instance', node, of: token, args: [], isInjected: true };
  if (token.kind === 'call' && calledApiOf(token) === '@angular/core:InjectionToken') {
    const factory = token.args[1] && evaluator.member(token.args[1], 'factory');
    const made = factory && evaluator.call(factory, [], node);
    const type = ts.isNewExpression(token.node) ? token.node.typeArguments?.[0] : undefined;
    const declared = classesNamedBy(evaluator, type).map((one) =>
      inject(evaluator, one, node, depth + 1),
    );
    const service = [...(made ? [made] : []), ...declared].find((one) =>
      ngrxServiceOf(evaluator, one),
    );
    if (service) return service;
  }
  return unknown(node);
}

/** What a declaration holds, or a cast or a function gives, judging by its `@Inject()` and its type. */
export function injectByDeclaration(
  evaluator: Evaluator,
  declaration: ts.Node & { readonly type?: ts.TypeNode },
): Value {
  const decorated = (ts.isParameter(declaration) ? (ts.getDecorators(declaration) ?? []) : [])
    .map(({ expression }) => evaluator.evaluate(expression))
    .flatMap((value) =>
      value.kind === 'call' && calledApiOf(value) === '@angular/core:Inject' ? value.args : [],
    );
  const typed = classesNamedBy(evaluator, declaration.type).filter((value) =>
    value.kind === 'class'
      ? ts.isConstructorDeclaration(declaration.parent)
      : NGRX_SERVICE.test(apiOf(value) ?? ''),
  );
  return (
    [
      ...decorated.filter((token) => token.kind !== 'api' || NGRX_SERVICE.test(token.name)),
      ...typed,
    ]
      .map((token) => inject(evaluator, token, declaration))
      .find(({ kind }) => kind !== 'unknown') ?? unknown(declaration)
  );
}

/** The service in a member of an object that only its type tells of. The checker is slow, so it comes last. */
export function injectByTypeChecking(
  evaluator: Evaluator,
  object: ts.Node,
  name: string,
  node: ts.Node,
): Value {
  if (!evaluator.mayBeService(name)) return unknown(node);

  const declaration = memberDeclarationOf(evaluator.checker, object, name);
  if (!declaration) return unknown(node);
  const value =
    ts.isPropertyDeclaration(declaration) && declaration.initializer
      ? evaluator.evaluate(declaration.initializer)
      : injectByDeclaration(evaluator, declaration);
  return ngrxServiceOf(evaluator, value) ? value : unknown(node);
}

/** The NgRx service that a value is, extends or is piped from, such as `@ngrx/effects:Actions`. */
export function ngrxServiceOf(evaluator: Evaluator, value: Value): string | undefined {
  if (value.kind === 'call') {
    const { callee } = value;
    if (callee.kind === 'member' && callee.name === 'pipe')
      return ngrxServiceOf(evaluator, callee.of);
    return /^(.*:\w*Actions\w*)#\.pipe$/.exec(apiOf(callee) ?? '')?.[1];
  }
  const name =
    value.kind === 'instance'
      ? apiOf(lineageOf(evaluator, value.of).at(-1))
      : /^(.*)#$/.exec(apiOf(value) ?? '')?.[1];
  return name && NGRX_SERVICE.test(name) ? name : undefined;
}

/** What a class extends. */
export function baseOf(evaluator: Evaluator, { node, scope }: ClassValue): Value | undefined {
  const clause = node.heritageClauses?.find(({ token }) => token === ts.SyntaxKind.ExtendsKeyword);
  return clause?.types[0] && evaluator.evaluate(clause.types[0].expression, scope);
}

/** A class, and all that it extends. */
export function lineageOf(evaluator: Evaluator, value: Value, depth = 0): Value[] {
  const base = value.kind === 'class' && depth < MAX_DEPTH && baseOf(evaluator, value);
  return [value, ...(base ? lineageOf(evaluator, base, depth + 1) : [])];
}

function usesNgrx({ kind, node }: Value): boolean {
  return kind === 'class' && importsFrom(node.getSourceFile(), '@ngrx/');
}

function provide(evaluator: Evaluator, provider: Value, node: ts.Node, depth: number): Value {
  const [useExisting, useClass, useFactory, deps] = [
    'useExisting',
    'useClass',
    'useFactory',
    'deps',
  ].map((key) => evaluator.member(provider, key));
  const injectNext = (token: Value): Value => inject(evaluator, token, node, depth + 1);

  if (useFactory.kind === 'function')
    return evaluator.call(useFactory, flatten(deps).map(injectNext), node);
  if (useClass.kind === 'class') return { kind: 'instance', node, of: useClass, args: [] };
  return injectNext(useExisting.kind === 'absent' ? useClass : useExisting);
}

/** Looks through unions, intersections, aliases, constraints and types such as `Readonly`. */
function classesNamedBy(evaluator: Evaluator, type: ts.TypeNode | undefined, depth = 0): Value[] {
  const within = (inner: ts.TypeNode | undefined): Value[] =>
    classesNamedBy(evaluator, inner, depth + 1);

  if (!type || depth > MAX_DEPTH) return [];
  if (ts.isUnionTypeNode(type) || ts.isIntersectionTypeNode(type))
    return type.types.flatMap(within);
  if (ts.isImportTypeNode(type) && type.qualifier) {
    const module = type.argument.getText().slice(1, -1);
    return [{ kind: 'api', node: type, name: `${module}:${type.qualifier.getText()}` }];
  }
  if (!ts.isTypeReferenceNode(type)) return [];
  if (/^(Readonly|Partial|Pick|Omit)$/.test(type.typeName.getText()))
    return within(type.typeArguments?.[0]);

  const declarations = symbolAt(evaluator.checker, type.typeName)?.declarations ?? [];
  const meant =
    declarations.find(ts.isTypeAliasDeclaration)?.type ??
    declarations.find(ts.isTypeParameterDeclaration)?.constraint;
  return meant ? within(meant) : [evaluator.evaluate(type.typeName)];
}
