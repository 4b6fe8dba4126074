import ts from 'typescript';
import { isPrivateMember, wordPattern } from '../../analysis/angular-class';
import { memberDeclarationOf } from '../../analysis/declarations';
import { mentionsKey, mentionsOf } from '../../analysis/names';
import { findReferences } from '../../analysis/references';
import { contains, findAll, nodesIn } from '../../analysis/syntax';
import type { Context } from './change';

/** Whether a class's member may be used from outside: by a relative, another file, another template or a spec. */
export function isUsedOutside(
  { project, checker, index, families, templates }: Context,
  owner: ts.ClassLikeDeclaration,
  member: ts.NamedDeclaration,
): boolean {
  const name = member.name?.getText() ?? '';
  const isOutside = (node: ts.Node): boolean => !contains(owner, node);
  const namingFiles = new Set(
    [owner, ...findReferences(project, owner).uses].map((use) => use.getSourceFile()),
  );

  /** Where the checker cannot tell whose member it is, it counts in a file that names the class. */
  function takesMember(key: ts.Node): boolean {
    const object = objectOfKey(key);
    const declaration = object && memberDeclarationOf(checker, object, name);
    if (declaration && ts.isObjectLiteralExpression(declaration.parent)) return false;
    if (
      declaration &&
      ts.isClassLike(ts.isParameter(declaration) ? declaration.parent.parent : declaration.parent)
    )
      return declaration === member;
    return (!!object || ts.isStringLiteralLike(key)) && namingFiles.has(key.getSourceFile());
  }
  // Specs reach private members too.
  const files = isPrivateMember(member) ? project.specs : [...project.files, ...project.specs];
  const strings = [...namingFiles]
    .filter((file) => files.includes(file))
    .flatMap((file) => findAll(file, ts.isStringLiteralLike));
  const keys = [
    ...files.flatMap((file) => mentionsOf(file, name)),
    ...strings.filter(({ text }) => text === name),
  ];
  if (keys.filter(isOutside).some(takesMember)) return true;
  if (isPrivateMember(member)) return false;

  const relatives = [...families.basesOf(owner), ...families.subclassesOf(owner)];
  const userTemplates = index.classes
    .filter((one) => one !== owner && namingFiles.has(one.getSourceFile()))
    .flatMap((one) => templates.of(one) ?? []);
  return (
    relatives.some(
      (one) => mentionsKey(one, name) || wordPattern(name).test(templates.of(one)?.text ?? ''),
    ) ||
    [...templates.using(owner), ...userTemplates].some(({ text }) =>
      wordPattern(name, '\\.').test(text),
    )
  );
}

/** The `a` of `a.key`, `a['key']` and `const { key } = a`. */
function objectOfKey(key: ts.Node): ts.Node | undefined {
  const { parent } = key;
  if (ts.isPropertyAccessExpression(parent))
    return parent.name === key ? parent.expression : undefined;
  if (ts.isElementAccessExpression(parent))
    return parent.expression === key ? undefined : parent.expression;
  return ts.isBindingElement(parent) && (parent.propertyName ?? parent.name) === key
    ? parent.parent
    : undefined;
}

/** Each `this.name` in the class. */
export function accessesOf(owner: ts.ClassLikeDeclaration, name: string): ts.Node[] {
  return findAll(owner, ts.isPropertyAccessExpression).filter(
    (access) => access.name.text === name && access.expression.kind === ts.SyntaxKind.ThisKeyword,
  );
}

/** Whether the class may get at the member in a way that `accessesOf` does not see. */
export function isUsedIndirectly(owner: ts.ClassLikeDeclaration, name: string): boolean {
  return nodesIn(owner).some((node) => {
    if (ts.isVariableDeclaration(node))
      return (
        ts.isObjectBindingPattern(node.name) && node.initializer?.kind === ts.SyntaxKind.ThisKeyword
      );
    if (!(ts.isIdentifier(node) || ts.isStringLiteralLike(node)) || node.text !== name)
      return false;
    const { parent } = node;
    if (ts.isPropertyAccessExpression(parent))
      return parent.name === node && parent.expression.kind !== ts.SyntaxKind.ThisKeyword;
    return (
      ts.isQualifiedName(parent) ||
      (ts.isElementAccessExpression(parent) && ts.isStringLiteralLike(node))
    );
  });
}
