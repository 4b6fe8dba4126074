import { posix } from 'node:path';
import ts from 'typescript';
import { identifiersIn, isShadowed, topLevelNames } from '../analysis/names';
import { splice, type Splice } from './draft';
import { type Edit, exportDeclaration } from './edits';
import { toSplices } from './lists';
import { writtenImportOf } from './modules';
import { imported } from './placeholders';

/** The text of `node` with edits inside it applied, for a rewrite that holds other rewrites. */
export function textWith(node: ts.Node, edits: readonly Edit[]): string {
  return spliceNode(node, toSplices(edits));
}

/**
 * The code of `node` for use in another file. `edits` exports the declarations that it names.
 * Variables of the functions around it stay as they are written.
 */
export function portable(
  node: ts.Node,
  innerEdits: readonly Edit[] = [],
): { text: string; edits: Edit[] } {
  const file = node.getSourceFile();
  const declarations = topLevelNames(file);
  const inner = toSplices(innerEdits);
  const edits: Edit[] = [];
  const isEdited = (name: ts.Node): boolean =>
    inner.some(({ start, end }) => start < name.end && name.getStart() < end);

  const names = identifiersIn(node).flatMap((name): Splice[] => {
    const [start, end] = [name.getStart(), name.end];
    const declaration = declarations.get(name.text);

    const isInside = declaration && node.pos <= declaration.pos && declaration.end <= node.end;
    if (!declaration || isInside || isEdited(name) || isShadowed(name.text, name)) return [];

    const isType = ts.isPartOfTypeNode(name);
    const written = writtenImportOf(declaration);
    if (!written) edits.push(exportDeclaration(declaration));
    const from = written?.from.startsWith('.')
      ? posix.join(file.fileName, '..', written.from)
      : written?.from;
    const { parent } = name;
    const member = ts.isPropertyAccessExpression(parent)
      ? parent.name
      : ts.isQualifiedName(parent)
        ? parent.right
        : undefined;
    if (written?.name === '*' && from && member && !isEdited(member))
      return [
        {
          start,
          end: member.end,
          text: imported(member.text, from, {
            namespace: name.text,
            isType: ts.isPartOfTypeNode(parent),
          }),
        },
      ];

    const text = imported(written?.name ?? name.text, from ?? file, { as: name.text, isType });
    return [{ start, end, text }];
  });
  return { text: spliceNode(node, [...inner, ...names]), edits };
}

function spliceNode(node: ts.Node, splices: readonly Splice[]): string {
  const { fileName, text } = node.getSourceFile();
  if (splices.some(({ start, end }) => start < node.getStart() || end > node.end))
    throw new Error(`An edit lies outside "${node.getText()}". Please report this as a bug.`);
  const edited = splice({ path: fileName, text: text.slice(0, node.end), written: [] }, splices);
  return edited.text.slice(node.getStart());
}
