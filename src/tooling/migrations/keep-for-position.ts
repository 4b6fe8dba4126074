import ts from 'typescript';
import { type Edit, replaceRange } from '../edits';

/**
 * For a private parameter property that nothing reads any more, but that callers still pass.
 * `noUnusedLocals` would reject the member, and `noUnusedParameters` a name with no underscore.
 */
export function keepForPosition(
  parameter: ts.ParameterDeclaration,
  isUsedInConstructor: boolean,
): Edit[] {
  const modifiers = ts.getModifiers(parameter) ?? [];
  if (!modifiers.some(({ kind }) => kind === ts.SyntaxKind.PrivateKeyword)) return [];
  const prefix = isUsedInConstructor || parameter.name.getText().startsWith('_') ? '' : '_';
  return [
    replaceRange(
      parameter.getSourceFile(),
      modifiers[0].getStart(),
      parameter.name.getStart(),
      prefix,
    ),
  ];
}
