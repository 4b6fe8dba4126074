import ts from 'typescript';
import { uniqueBy } from '../collections';
import type { Reason } from '../reason';

/** A change to the workspace. Paths are absolute. Nothing is written before `applyEdits`. */
export type Edit =
  | TextEdit
  | ListEdit
  | { readonly kind: 'create'; readonly file: string; readonly text: string }
  | { readonly kind: 'delete'; readonly file: string };

export interface TextEdit {
  readonly kind: 'text';
  readonly file: string;
  readonly start: number;
  readonly end: number;
  readonly text: string;
}

/** Its commas and line breaks depend on the other edits of the same list. */
export interface ListEdit {
  readonly kind: 'remove' | 'before' | 'after' | 'append' | 'provide';
  readonly file: string;
  /** The item, or for `append` the owner of the list. */
  readonly node: ts.Node;
  readonly texts: readonly string[];
}

/** For edits of shared code, which several rewrites may each have made. */
export function withoutRepeats(edits: readonly Edit[]): Edit[] {
  return uniqueBy(edits, (edit) =>
    JSON.stringify('node' in edit ? { ...edit, node: [edit.node.pos, edit.node.end] } : edit),
  );
}

/** A place that stays as it is, and why. */
export interface Skip {
  readonly node: ts.Node;
  readonly reason: Reason;
}

export type FileRef = string | ts.SourceFile;

export const pathOf = (file: FileRef): string => (typeof file === 'string' ? file : file.fileName);

export function replaceRange(file: FileRef, start: number, end: number, text: string): Edit {
  return { kind: 'text', file: pathOf(file), start, end, text };
}

export function replace(node: ts.Node, text: string): Edit {
  return replaceRange(node.getSourceFile(), node.getStart(), node.end, text);
}

export function insert(file: FileRef, position: number, text: string): Edit {
  return replaceRange(file, position, position, text);
}

/** Adds siblings ahead of a list item, statement or class member, and of its comments. */
export function insertBefore(item: ts.Node, ...texts: string[]): Edit {
  return listEdit('before', item, texts);
}

export function insertAfter(item: ts.Node, ...texts: string[]): Edit {
  return listEdit('after', item, texts);
}

/** Adds to the end of a call's arguments, an array, an object, parameters, a class, a block or a file. */
export function append(owner: ts.Node, ...texts: string[]): Edit {
  return listEdit('append', owner, texts);
}

/** Removes a list item with its comma, or a statement or class member with its comments. */
export function remove(item: ts.Node): Edit {
  const isOnlyVariable =
    ts.isVariableDeclarationList(item.parent) && item.parent.declarations.length === 1;
  return listEdit('remove', isOnlyVariable ? item.parent.parent : item, []);
}

/** Adds to the `providers` beside a property of an NgModule or a test module, which may have none yet. */
export function addToProviders(sibling: ts.ObjectLiteralElementLike, ...texts: string[]): Edit {
  return listEdit('provide', sibling, texts);
}

export function createFile(file: string, text: string): Edit {
  return { kind: 'create', file, text };
}

export function deleteFile(file: FileRef): Edit {
  return { kind: 'delete', file: pathOf(file) };
}

/** Exports the top-level statement that holds `node`, unless it is exported already. */
export function exportDeclaration(node: ts.Node): Edit {
  const file = node.getSourceFile();
  const statement = ts.findAncestor(node, ({ parent }) => parent === file) ?? node;
  const modifiers = (ts.canHaveModifiers(statement) && statement.modifiers) || [];
  const isExported = modifiers.some(({ kind }) => kind === ts.SyntaxKind.ExportKeyword);
  const decoratorsEnd = modifiers.filter(ts.isDecorator).at(-1)?.end;
  const position = decoratorsEnd
    ? decoratorsEnd + file.text.slice(decoratorsEnd).search(/\S/)
    : statement.getStart();
  return insert(file, position, isExported ? '' : 'export ');
}

function listEdit(kind: ListEdit['kind'], node: ts.Node, texts: readonly string[]): Edit {
  return { kind, file: node.getSourceFile().fileName, node, texts };
}
