import ts from 'typescript';
import { resolveSymbol, symbolOf } from '../../analysis/declarations';
import { isNameChain } from '../../analysis/syntax';
import type { Evaluator } from '../../analysis/values/evaluator';
import { apiOf } from '../../analysis/values/values';
import { type Edit, identifiersIn, imported, remove, replaceRange } from '../../edits';
import { fromBridge } from '../bridge';

export type InlineFunction = ts.ArrowFunction | ts.FunctionExpression;
export type Pipe = ts.CallExpression & { readonly expression: ts.PropertyAccessExpression };

export const isInlineFunction = (node: ts.Node): node is InlineFunction =>
  ts.isArrowFunction(node) || ts.isFunctionExpression(node);

export const isPipe = (node: ts.Node): node is Pipe =>
  ts.isCallExpression(node) &&
  ts.isPropertyAccessExpression(node.expression) &&
  node.expression.name.text === 'pipe';

/** The `pipe()` that is called on `source`. */
export function pipeOn({ parent }: ts.Node): Pipe | undefined {
  return isPipe(parent.parent) && parent.parent.expression === parent ? parent.parent : undefined;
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

/** Where a name, or a member of `this`, is declared. */
export function declarationOf(checker: ts.TypeChecker, node: ts.Node): ts.Declaration | undefined {
  if (ts.isIdentifier(node)) {
    const target = resolveSymbol(checker, symbolOf(checker, node));
    return typeof target === 'object' ? target.valueDeclaration : undefined;
  }
  if (!ts.isPropertyAccessExpression(node) || node.expression.kind !== ts.SyntaxKind.ThisKeyword)
    return undefined;

  const owner = ts.findAncestor(node, ts.isClassLike);
  return (owner ? membersWithParameters(owner) : [])
    .filter((member) => !ts.isParameter(member) || ts.getModifiers(member)?.length)
    .filter(isNamed(node.name.text))
    .at(-1);
}

export function membersWithParameters(owner: ts.ClassLikeDeclaration): ts.NamedDeclaration[] {
  return owner.members.flatMap((member): ts.NamedDeclaration[] =>
    ts.isConstructorDeclaration(member) ? [member, ...member.parameters] : [member],
  );
}

export const isNamed =
  (text: string) =>
  ({ name }: ts.NamedDeclaration): boolean =>
    name?.getText() === text;

/** The places below `root` that name the variable or parameter. */
export function referencesTo(
  checker: ts.TypeChecker,
  declaration: ts.NamedDeclaration,
  root: ts.Node = declaration.getSourceFile(),
): ts.Identifier[] {
  const text = declaration.name?.getText();
  return identifiersIn(root).filter(
    (name) =>
      name.text === text &&
      name !== declaration.name &&
      declarationOf(checker, name) === declaration,
  );
}

export function isExported(declaration: ts.Declaration): boolean {
  return !!(ts.getCombinedModifierFlags(declaration) & ts.ModifierFlags.Export);
}

/** Removes the constant of the file that `use` names, if it would be left unused. */
export function removeIfOnlyUse(checker: ts.TypeChecker, use: ts.Expression): Edit[] {
  const declaration = declarationOf(checker, ts.isSpreadElement(use) ? use.expression : use);
  const isSpare =
    declaration &&
    ts.isVariableDeclaration(declaration) &&
    ts.isSourceFile(declaration.parent.parent.parent) &&
    !isExported(declaration) &&
    referencesTo(checker, declaration).length === 1;
  return isSpare ? [remove(declaration)] : [];
}

/** An operator of RxJS, from where the file takes its others. */
export function operator(name: string, file: ts.SourceFile): string {
  return imported(name, file.text.includes('rxjs/operators') ? 'rxjs/operators' : 'rxjs');
}

/** The operator that gives each message the other side's shape. */
export function reshape(helper: 'toAction' | 'toEvent', file: ts.SourceFile): string {
  return `${operator('map', file)}(${fromBridge(helper)})`;
}

/** Removes an annotation, with its colon. */
export function removeType(type: ts.TypeNode): Edit {
  return replaceRange(type.getSourceFile(), type.pos - ':'.length, type.end, '');
}
