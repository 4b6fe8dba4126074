import ts from 'typescript';
import type { CodeIndex } from './code-index';
import { forEachNode, isReference, isWrapper } from './syntax';
import { unknown, type Value } from './values/values';

export interface Mention {
  readonly node: ts.Node;
  readonly value: Value;
}

/**
 * Each place that uses something declared at the top of a file, and each object with a `type`.
 * A constant that only gives it another name, or puts it in a list, is no use: the uses of that
 * constant are.
 */
export function findMentions(index: CodeIndex): Mention[] {
  const { evaluator, project } = index;
  const mentions: Mention[] = [];

  for (const file of project.files) {
    const topLevel = topLevelNames(file);
    forEachNode(file, (node) => {
      const isMention = ts.isObjectLiteralExpression(node)
        ? node.properties.some(({ name }) => !!name && 'text' in name && name.text === 'type')
        : topLevel.has(firstNameOf(node)) && isReference(node) && !isInAlias(node);
      if (isMention)
        mentions.push({
          node,
          value: index.attempt(node, () => evaluator.evaluate(node), unknown(node)),
        });
      return !ts.isDecorator(node) || !ts.isClassLike(node.parent);
    });
  }
  return mentions;
}

function topLevelNames(file: ts.SourceFile): Set<string> {
  const names = new Set<string>();
  const add = (node: ts.Node): void => {
    const name =
      ts.isStatement(node) || !ts.isExpression(node)
        ? (node as ts.NamedDeclaration).name
        : undefined;
    if (name && ts.isIdentifier(name)) names.add(name.text);
    if (!ts.isExpression(node) && !ts.isFunctionLike(node) && !ts.isClassLike(node))
      ts.forEachChild(node, add);
  };
  ts.forEachChild(file, add);
  return names;
}

function firstNameOf(node: ts.Node): string {
  if (ts.isPropertyAccessExpression(node)) return firstNameOf(node.expression);
  return ts.isIdentifier(node) ? node.text : '';
}

function isInAlias(node: ts.Node): boolean {
  const holder = ts.findAncestor(
    node.parent,
    (ancestor) =>
      !isWrapper(ancestor) &&
      !ts.isArrayLiteralExpression(ancestor) &&
      !ts.isSpreadElement(ancestor) &&
      !ts.isObjectLiteralExpression(ancestor) &&
      !ts.isObjectLiteralElementLike(ancestor),
  );
  return (
    !!holder &&
    (ts.isExportAssignment(holder) ||
      (ts.isVariableDeclaration(holder) && !ts.findAncestor(holder, ts.isFunctionLike)))
  );
}
