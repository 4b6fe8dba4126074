import ts from 'typescript';
import type { Project } from '../program/project';
import { isPrivateMember } from './angular-class';
import { memberDeclarationOf } from './declarations';
import { mentionsOf } from './names';
import { findReferences } from './references';
import { hasModifier, propertyOf } from './syntax';
import { isTopLevel } from './top-level';

/**
 * Each call of a function, a method or a constructor, in specs too. Absent if code may get at it in
 * another way, or a subclass may replace it.
 */
export function findCalls(
  project: Project,
  target: ts.SignatureDeclaration,
): (ts.CallExpression | ts.NewExpression)[] | undefined {
  const uses = findUses(project, target);
  const calls = uses?.map((use) =>
    ts.isCallOrNewExpression(use.parent) && use.parent.expression === use ? use.parent : undefined,
  );
  return calls?.every((call) => !!call && !call.arguments?.some(ts.isSpreadElement))
    ? (calls as (ts.CallExpression | ts.NewExpression)[])
    : undefined;
}

/** What each call passes for a parameter, and each item of a provider's `deps` that stands for it. */
export function findArguments(
  project: Project,
  parameter: ts.ParameterDeclaration,
): ts.Expression[] | undefined {
  const position = parameter.parent.parameters.indexOf(parameter);
  const given = findUses(project, parameter.parent)?.map((use) => {
    const { parent } = use;
    const deps =
      propertyOf(parent.parent, 'useFactory') === use
        ? propertyOf(parent.parent, 'deps')
        : undefined;
    const isCall = ts.isCallOrNewExpression(parent) && parent.expression === use;
    const list =
      deps && ts.isArrayLiteralExpression(deps)
        ? deps.elements
        : isCall
          ? parent.arguments
          : undefined;
    return list?.some(ts.isSpreadElement) ? undefined : list?.[position];
  });
  return given?.every((one) => !!one) ? given : undefined;
}

function findUses(project: Project, target: ts.SignatureDeclaration): ts.Node[] | undefined {
  if (ts.isMethodDeclaration(target)) return findUsesOfMethod(project, target);
  if (propertyOf(target.parent.parent, 'useFactory') === target) return [target];
  const declaration = ts.isFunctionDeclaration(target) ? target : target.parent;
  if (!isTopLevel(declaration)) return undefined;

  const { uses, possibleUses, entryPoints } = findReferences(project, declaration);
  return possibleUses.length || entryPoints.length
    ? undefined
    : uses.filter((use) => !ts.isPartOfTypeNode(use.parent));
}

/** A public method may also be called by a template, or through an interface. */
function findUsesOfMethod(
  { checker, files, specs }: Project,
  method: ts.MethodDeclaration,
): ts.Node[] | undefined {
  if (!isPrivateMember(method) && !hasModifier(method, ts.SyntaxKind.StaticKeyword))
    return undefined;
  const name = method.name.getText();
  return [...(isPrivateMember(method) ? [method.getSourceFile()] : files), ...specs]
    .flatMap((file) => mentionsOf(file, name))
    .map(({ parent }) => parent)
    .filter(ts.isPropertyAccessExpression)
    .filter((access) => memberDeclarationOf(checker, access.expression, name) === method);
}
