import ts from 'typescript';
import { hasModifier, isNamed } from '../../analysis/syntax';
import { isTopLevel } from '../../analysis/top-level';

/** A class that does nothing but hold a type and the arguments of its constructor. */
export interface ActionClass {
  readonly node: ts.ClassDeclaration;
  readonly name: ts.Identifier;
  /** The value of its `type`. */
  readonly typeArgument: ts.Expression;
  readonly parameters: readonly ts.ParameterDeclaration[];
}

export function readActionClass(node: ts.ClassDeclaration): ActionClass | undefined {
  const { name, members, heritageClauses = [], typeParameters } = node;
  const type = members.filter(ts.isPropertyDeclaration).find(isNamed('type'));
  const constructor = members.find(ts.isConstructorDeclaration);
  const parameters = [...(constructor?.parameters ?? [])];
  const isPlain =
    isTopLevel(node) &&
    !typeParameters &&
    !ts.getDecorators(node) &&
    !hasModifier(node, ts.SyntaxKind.DefaultKeyword) &&
    heritageClauses.every(({ token }) => token === ts.SyntaxKind.ImplementsKeyword) &&
    members.every(
      (one) => one === type || one === constructor || ts.isSemicolonClassElement(one),
    ) &&
    !constructor?.body?.statements.length &&
    parameters.every((one) => ts.isParameterPropertyDeclaration(one, one.parent));

  return isPlain && name && type?.initializer && !hasModifier(type, ts.SyntaxKind.StaticKeyword)
    ? { node, name, typeArgument: type.initializer, parameters }
    : undefined;
}
