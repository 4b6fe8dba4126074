import ts from 'typescript';
import { declarationOf } from './declarations';
import { usesOf } from './references';
import { findAll, isExported } from './syntax';

/** The call of a private method, or of a function that its file does not export. */
export interface HelperCall {
  readonly helper: ts.NamedDeclaration;
  readonly name: ts.Node;
}

export function toHelperCall(
  checker: ts.TypeChecker,
  { expression: name, typeArguments }: ts.CallExpression,
): HelperCall | undefined {
  const helper = declarationOf(checker, name);
  if (!helper || typeArguments || helper.getSourceFile() !== name.getSourceFile()) return undefined;

  const isPrivate = ts.isMethodDeclaration(helper)
    ? ts.isPrivateIdentifier(helper.name) ||
      ts.getCombinedModifierFlags(helper) & ts.ModifierFlags.Private
    : (ts.isFunctionDeclaration(helper) || (ts.isVariableDeclaration(helper) && !helper.type)) &&
      !isExported(helper);
  return isPrivate ? { helper, name } : undefined;
}

/** Each place that names the helper. */
export function namesOf(checker: ts.TypeChecker, helper: ts.NamedDeclaration): ts.Node[] {
  return ts.isMethodDeclaration(helper)
    ? findAll(helper.parent, ts.isPropertyAccessExpression).filter(
        ({ name }) => name.text === helper.name.getText(),
      )
    : usesOf(checker, helper);
}
