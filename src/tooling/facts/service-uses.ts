import ts from 'typescript';
import { append } from '../collections';
import { baseOf, injectByDeclaration, ngrxServiceOf } from '../evaluation/injection';
import { forEachNode, isAssignment, isOnlyTested, withWrappers } from '../evaluation/syntax';
import type { Value } from '../evaluation/values';
import type { CodeIndex } from './code-index';

/** An expression that is one of NgRx's services, and does more than hand it to a holder. */
export interface ServiceUse {
  readonly service: string;
  readonly node: ts.Node;
}

export interface ServiceUses {
  readonly uses: readonly ServiceUse[];
  /** The parameters, properties and variables that hold a service. */
  readonly holders: readonly (ServiceUse & { readonly node: ts.NamedDeclaration })[];
}

/** Follows `Store`, `Actions` and the like from where they are injected to where they are used. */
export function findServiceUses(index: CodeIndex): ServiceUses {
  const { evaluator } = index;
  const uses: ServiceUse[] = [];
  const holders: ServiceUses['holders'][number][] = [];
  const namesByText = new Map<string, ts.MemberName[]>();
  const heldNames = new Set<string>();
  const injections: ts.Node[] = index.calls('@angular/core:inject');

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

  for (const file of index.project.files) {
    forEachNode(file, (node) => {
      if (ts.isMemberName(node)) append(namesByText, node.text, node);
      else if (ts.isCallExpression(node) && isInjectorLookup(node)) injections.push(node);
      else if (isTyped(node)) {
        const service = ngrxServiceOf(evaluator, injectByDeclaration(evaluator, node));
        if (service) hold(node, service);
      }
    });
  }

  injections.forEach(follow);
  // The set grows on the way, as aliases turn up.
  for (const text of heldNames) namesByText.get(text)?.flatMap(toReference).forEach(follow);
  return { uses, holders };
}

function isTyped(
  node: ts.Node,
): node is ts.ParameterDeclaration | ts.PropertyDeclaration | ts.VariableDeclaration {
  return (
    (ts.isParameter(node) || ts.isPropertyDeclaration(node) || ts.isVariableDeclaration(node)) &&
    !!node.type &&
    ts.isMemberName(node.name)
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

function holderOf(node: ts.Node): ts.NamedDeclaration | undefined {
  const { parent } = node;
  if (
    ts.isVariableDeclaration(parent) ||
    ts.isPropertyDeclaration(parent) ||
    ts.isParameter(parent)
  )
    return parent;
  if (ts.isReturnStatement(parent)) {
    const owner = ts.findAncestor(parent, ts.isFunctionLike);
    return owner && ts.isGetAccessor(owner) ? owner : undefined;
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
