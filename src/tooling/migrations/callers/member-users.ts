import ts from 'typescript';
import { isPrivateMember, wordPattern } from '../../analysis/angular-class';
import { identifiersIn } from '../../analysis/names';
import { findAll } from '../../analysis/syntax';
import type { Context } from './change';

/**
 * Whether a class's member may be used from outside: by a relative, another file, another template
 * or a spec. Without types this goes by the text, and so errs towards yes.
 */
export function isUsedOutside(
  { index, families, graph, specs, templates }: Context,
  owner: ts.ClassLikeDeclaration,
  member: ts.NamedDeclaration,
): boolean {
  const name = member.name?.getText() ?? '';
  const word = wordPattern(name);
  const access = wordPattern(name, `(?:(?<!this)\\.|['"\`]|[{,]\\s*(?=[\\w$]+\\s*[,}][^;]*?=\\s))`);
  const className = wordPattern(owner.name?.text ?? '');
  const file = owner.getSourceFile();

  // Specs reach private members too.
  if (specs.importing(file).some(({ text }) => className.test(text) && access.test(text)))
    return true;
  if (isPrivateMember(member)) return false;

  const relatives = [...families.basesOf(owner), ...families.subclassesOf(owner)];
  const namesOwner = (user: ts.SourceFile): boolean =>
    className.test(user.text) &&
    identifiersIn(user).some((one) => graph.declarationOf(one) === owner);
  const users = index.project.files.filter(namesOwner);
  const userTemplates = index.classes
    .filter((one) => one !== owner && users.includes(one.getSourceFile()))
    .flatMap((one) => templates.of(one) ?? []);
  return (
    relatives.some((one) => word.test(one.getText()) || word.test(templates.of(one)?.text ?? '')) ||
    users.some(({ text }) => access.test(text.replace(owner.getText(), ''))) ||
    [...templates.using(owner), ...userTemplates].some(({ text }) =>
      wordPattern(name, '\\.').test(text),
    )
  );
}

/** Each `this.name` in the class. */
export function accessesOf(owner: ts.ClassLikeDeclaration, name: string): ts.Node[] {
  return findAll(owner, ts.isPropertyAccessExpression).filter(
    (access) => access.name.text === name && access.expression.kind === ts.SyntaxKind.ThisKeyword,
  );
}

/** Whether the class may get at the member in a way that `accessesOf` does not see. */
export function isUsedIndirectly(owner: ts.ClassLikeDeclaration, name: string): boolean {
  const text = owner.getText();
  return (
    wordPattern(name, `(?:(?<!this)\\.|\\[['"]|typeof this\\.)`).test(text) ||
    /\}\s*=\s*this\b(?!\.)/.test(text)
  );
}
