import ts from 'typescript';
import type { CodeIndex } from '../../analysis/code-index';
import { type Holder, outlineOf } from '../../analysis/outline';
import { findAll, isAssignment, isOnlyTested, withWrappers } from '../../analysis/syntax';
import { baseOf, injectByDeclaration, ngrxServiceOf } from '../../analysis/values/injection';
import type { ClassValue, Value } from '../../analysis/values/values';
import { uniqueBy } from '../../collections';

/** An expression that is one of NgRx's services, and does more than hand it to a holder. */
export interface ServiceUse {
  readonly service: string;
  readonly node: ts.Node;
}

export interface ServiceUses {
  readonly uses: readonly ServiceUse[];
  /** The parameters, properties, variables and functions that hold a service. */
  readonly holders: readonly (ServiceUse & { readonly node: ts.NamedDeclaration })[];
}

/** Follows `Store`, `Actions` and the like from where they are injected to where they are used. */
export function findServiceUses(index: CodeIndex): ServiceUses {
  const { evaluator } = index;
  const uses: ServiceUse[] = [];
  const holders: ServiceUses['holders'][number][] = [];
  const outlines = index.project.files.map(outlineOf);
  const heldNames = new Set(index.outline.serviceMembers);

  function hold(node: ts.NamedDeclaration, service: string): void {
    holders.push({ node, service });
    if (node.name && ts.isMemberName(node.name)) heldNames.add(node.name.text);
  }

  function follow(expression: ts.Node): void {
    const service = ngrxServiceOf(evaluator, evaluator.evaluate(expression));
    if (!service) return;

    const node = withWrappers(expression);
    const holder = holderOf(node);
    if (holder) hold(holder, service);
    else if (!isAssignedTo(node) && !isOnlyTested(node) && !isPassedToHolder(index, node))
      uses.push({ service, node });
  }

  for (const node of outlines.flatMap(({ holders }) => holders)) {
    const service = ngrxServiceOf(evaluator, heldBy(index, node));
    if (service) hold(node, service);
  }

  const injections = [
    ...index.calls('@angular/core:inject'),
    ...outlines.flatMap(({ calls }) => calls.filter(isInjectorLookup)),
    ...outlines.flatMap(({ casts }) => casts.filter((cast) => isCastToService(index, cast))),
    ...index.classes.flatMap((owner) => selfReferencesOfService(index, owner)),
  ];
  injections.forEach(follow);
  // The set grows on the way, as aliases turn up.
  for (const text of heldNames)
    outlines
      .flatMap(({ names }) => names.get(text) ?? [])
      .flatMap(toReference)
      .map(orItsCall)
      .forEach(follow);
  return { uses: uniqueBy(uses, ({ node }) => node), holders };
}

/** As far as its type or an injector tells. */
function heldBy({ evaluator }: CodeIndex, node: Holder): Value {
  return !node.type && evaluator.providerMadeBy(node.parent)
    ? evaluator.evaluate(node.name)
    : injectByDeclaration(evaluator, node);
}

function isCastToService({ evaluator }: CodeIndex, cast: ts.AssertionExpression): boolean {
  return !!ngrxServiceOf(evaluator, injectByDeclaration(evaluator, cast));
}

/** In a class that extends a service, each `this` on which a method of that service is called. */
function selfReferencesOfService(
  { evaluator }: CodeIndex,
  owner: ts.ClassLikeDeclaration,
): ts.Node[] {
  const of: ClassValue = { kind: 'class', node: owner, scope: evaluator.topScope };
  if (!ngrxServiceOf(evaluator, { kind: 'instance', node: owner, of, args: [] })) return [];
  return findAll(owner, ts.isPropertyAccessExpression)
    .filter(({ name }) => /^(pipe|subscribe|forEach)$/.test(name.text))
    .map(({ expression }) => expression)
    .filter(
      ({ kind }) => kind === ts.SyntaxKind.ThisKeyword || kind === ts.SyntaxKind.SuperKeyword,
    );
}

function isInjectorLookup({ expression, arguments: args }: ts.CallExpression): boolean {
  return ts.isPropertyAccessExpression(expression) && expression.name.text === 'get' && !!args[0];
}

function toReference(name: ts.MemberName): ts.Node[] {
  const { parent } = name;
  if (ts.isPropertyAccessExpression(parent) && parent.name === name) return [parent];
  if (ts.isShorthandPropertyAssignment(parent)) return [name];
  const isDeclared = ts.getNameOfDeclaration(parent as ts.Declaration) === name;
  return isDeclared || ts.isBindingElement(parent) ? [] : [name];
}

/** A function may hand out a service. */
const orItsCall = (node: ts.Node): ts.Node =>
  ts.isCallExpression(node.parent) && node.parent.expression === node ? node.parent : node;

function holderOf(node: ts.Node): ts.NamedDeclaration | undefined {
  const { parent } = node;
  if (
    ts.isVariableDeclaration(parent) ||
    ts.isPropertyDeclaration(parent) ||
    ts.isParameter(parent)
  )
    return parent;
  if (ts.isReturnStatement(parent) || ts.isArrowFunction(parent)) {
    const owner = ts.findAncestor(parent, ts.isFunctionLike);
    if (owner?.name) return owner;
    return owner && ts.isVariableDeclaration(owner.parent) ? owner.parent : undefined;
  }
  // Only the features of its SignalStore can reach a private member of `withProps`.
  if (ts.isPropertyAssignment(parent) && parent.name.getText().startsWith('_')) {
    const call = ts.findAncestor(parent, ts.isCallExpression);
    if (call?.expression.getText() === 'withProps') return parent;
  }
  if (!isAssignment(parent) || parent.right !== node) return undefined;
  const { left } = parent;
  return ts.isPropertyAccessExpression(left) && left.expression.kind === ts.SyntaxKind.ThisKeyword
    ? left
    : undefined;
}

const isAssignedTo = (node: ts.Node): boolean =>
  isAssignment(node.parent) && node.parent.left === node;

/** Whether it is an argument for a parameter of the app's that is typed as a service too. */
function isPassedToHolder({ evaluator }: CodeIndex, node: ts.Node): boolean {
  const call = node.parent;
  if (!ts.isCallOrNewExpression(call)) return false;

  function signatureOf(callee: Value | undefined, depth = 0): ts.SignatureDeclaration | undefined {
    if (callee?.kind === 'function') return callee.node;
    if (callee?.kind !== 'class' || depth > 20) return undefined;
    return (
      callee.node.members.filter(ts.isConstructorDeclaration).at(-1) ??
      signatureOf(baseOf(evaluator, callee), depth + 1)
    );
  }

  const owner = ts.findAncestor(call, ts.isClassLike);
  const callee =
    owner && call.expression.kind === ts.SyntaxKind.SuperKeyword
      ? baseOf(evaluator, { kind: 'class', node: owner, scope: evaluator.topScope })
      : evaluator.evaluate(call.expression);
  const position = call.arguments?.findIndex((argument) => argument === node) ?? -1;
  const parameter = signatureOf(callee)?.parameters[position];
  return !!parameter && !!ngrxServiceOf(evaluator, injectByDeclaration(evaluator, parameter));
}
