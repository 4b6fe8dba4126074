import ts from 'typescript';
import { symbolOf } from '../../../analysis/declarations';
import { identifiersIn, isShadowed, topLevelNames } from '../../../analysis/names';
import { contains, hasKeyword, isReassigned } from '../../../analysis/syntax';

const GLOBAL =
  /^([A-Z]|undefined$|parse(Int|Float)$|is(NaN|Finite)$|console$|const$|(en|de)codeURI)/;

/**
 * Whether code names nothing but its own variables, its file's top-level names, well-known globals
 * and the parameters of `factory`.
 */
export function isMovable(
  checker: ts.TypeChecker,
  code: ts.Node,
  factory?: ts.SignatureDeclaration,
): boolean {
  if (hasKeyword(code, ts.SyntaxKind.ThisKeyword)) return false;
  const topLevel = topLevelNames(code.getSourceFile());
  const scopes = [code, ...(factory?.typeParameters ?? []), ...(factory?.parameters ?? [])];

  return identifiersIn(code).every((name) => {
    const declaration = symbolOf(checker, name)?.declarations?.[0];
    if (declaration && scopes.some((scope) => contains(scope, declaration))) return true;
    return topLevel.has(name.text)
      ? !isShadowed(name.text, name) && !isReassigned(name)
      : GLOBAL.test(name.text) && !isShadowed(name.text, name);
  });
}
