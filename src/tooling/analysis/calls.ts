import ts from 'typescript';
import { mentionsOf } from './names';
import { contains, isNameChain } from './syntax';
import type { Evaluator } from './values/evaluator';
import { apiOf } from './values/values';

export type Pipe = ts.CallExpression & { readonly expression: ts.PropertyAccessExpression };

export const isPipe = (node: ts.Node): node is Pipe =>
  ts.isCallExpression(node) &&
  ts.isPropertyAccessExpression(node.expression) &&
  node.expression.name.text === 'pipe';

/** The `pipe()` that is called on `source`. */
export function pipeOn({ parent }: ts.Node): Pipe | undefined {
  return isPipe(parent.parent) && parent.parent.expression === parent ? parent.parent : undefined;
}

export type MethodCall = ts.CallExpression & { expression: ts.PropertyAccessExpression };

export function isMethodCall(node: ts.Node | undefined, ...names: string[]): node is MethodCall {
  return (
    !!node &&
    ts.isCallExpression(node) &&
    ts.isPropertyAccessExpression(node.expression) &&
    names.includes(node.expression.name.text)
  );
}

/** The library function that `node` calls, as `module:name`. */
export function calleeOf(evaluator: Evaluator, node: ts.Node | undefined): string | undefined {
  return node && ts.isCallExpression(node) && isNameChain(node.expression)
    ? apiOf(evaluator.evaluate(node.expression))
    : undefined;
}

/** The name of the function of RxJS, or the operator of NgRx, that `node` calls. */
export function rxjsCalleeOf(evaluator: Evaluator, node: ts.Node | undefined): string {
  const callee = calleeOf(evaluator, node) ?? '';
  return /^(?:rxjs[^:]*|@ngrx\/(?:effects|operators)):(\w+)$/.exec(callee)?.[1] ?? '';
}

/** The name of the library function that `node` calls, such as `take`, without its package. */
export function libraryCall(evaluator: Evaluator, node: ts.Node | undefined): string | undefined {
  if (!node || !ts.isCallExpression(node)) return undefined;
  return /^(?:rxjs|@ngrx|@angular)[^:]*:(.*)/.exec(
    apiOf(evaluator.evaluate(node.expression)) ?? '',
  )?.[1];
}

/** The calls that have one of these names, as functions or as methods. */
export function callsNamed(root: ts.Node, ...names: string[]): ts.CallExpression[] {
  return names
    .flatMap((name) => mentionsOf(root.getSourceFile(), name))
    .flatMap((name) => {
      const { parent } = name;
      const callee = ts.isPropertyAccessExpression(parent) && parent.name === name ? parent : name;
      const call = callee.parent;
      return ts.isCallExpression(call) && call.expression === callee ? call : [];
    })
    .filter((call) => contains(root, call))
    .sort((a, b) => a.pos - b.pos || b.end - a.end);
}

/** The last name of what a call calls: `pipe` in `source.pipe()`. */
export function calledNameOf(node: ts.Node | undefined): string {
  const callee = node && ts.isCallOrNewExpression(node) ? node.expression : undefined;
  const name = callee && ts.isPropertyAccessExpression(callee) ? callee.name : callee;
  return name && ts.isMemberName(name) ? name.text : '';
}
