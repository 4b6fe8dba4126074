import ts from 'typescript';
import { propertyOf } from './syntax';

/** The call of the class's decorator, if it has one of these names. */
export function decoratorOf(node: ts.Node, ...names: string[]): ts.CallExpression | undefined {
  if (!ts.isClassDeclaration(node)) return undefined;
  return ts
    .getDecorators(node)
    ?.map(({ expression }) => expression)
    .filter(ts.isCallExpression)
    .find(({ expression }) => names.includes(expression.getText()));
}

/** The members of a class, with those that its constructor's parameters declare. */
export function membersOfClass(owner: ts.ClassLikeDeclaration): ts.NamedDeclaration[] {
  return owner.members.flatMap((member): ts.NamedDeclaration[] =>
    ts.isConstructorDeclaration(member)
      ? member.parameters.filter((parameter) =>
          ts.isParameterPropertyDeclaration(parameter, member),
        )
      : [member],
  );
}

/** The class whose instance `this` is at that place. */
export function instanceAt(node: ts.Node): ts.ClassDeclaration | undefined {
  const member = ts.findAncestor(
    node,
    (one) => ts.isClassElement(one) || (ts.isFunctionLike(one) && !ts.isArrowFunction(one)),
  );
  const isStatic =
    member && ts.getCombinedModifierFlags(member as ts.Declaration) & ts.ModifierFlags.Static;
  return member && !isStatic && ts.isClassDeclaration(member.parent) ? member.parent : undefined;
}

/** Finds `name` as a whole word, after the given pattern. */
export function wordPattern(name: string, before = '(?<![\\w$])'): RegExp {
  return new RegExp(`${before}${name.replaceAll('$', '\\$')}(?![\\w$])`);
}

export function isPrivateMember(member: ts.NamedDeclaration): boolean {
  return (
    !!(ts.getCombinedModifierFlags(member) & ts.ModifierFlags.Private) ||
    !!member.name?.getText().startsWith('#')
  );
}

export function providedInOf(options: ts.Node | undefined): string | undefined {
  const value = propertyOf(options, 'providedIn');
  return value && ts.isStringLiteralLike(value) ? value.text : undefined;
}
