import ts from 'typescript';
import { remember, uniqueBy } from '../collections';
import type { Changes, FileSystem } from '../program/file-system';
import type { Location } from '../program/location';
import { isTypeScript } from '../program/source-files';
import { decode } from '../program/text-file';
import { startOfComments } from './lists';
import { readSource } from './read-source';

export interface Comment {
  readonly start: number;
  readonly text: string;
}

/** The comments in a node, directly above it, and at the end of its last line. */
export function commentsOf(node: ts.Node): Comment[] {
  const file = node.getSourceFile();
  const { text } = file;
  const start = node === file ? 0 : startOfComments(text, node);
  const end = node.end + (/^[ \t]*[,;]?[ \t]*\/\/.*/.exec(text.slice(node.end))?.[0].length ?? 0);
  return allCommentsOf(file).filter((comment) => start <= comment.start && comment.start < end);
}

/** The comments directly above a node, each with its line break, to stand ahead of the code that replaces it. */
export function commentsAbove(node: ts.Node): string {
  return toLines(commentsOf(node).filter(({ start }) => start < node.getStart()));
}

/** As `commentsAbove`, for all comments of the node that `code` has not taken along. */
export function commentsLeftBy(node: ts.Node, code: string): string {
  const kept = essenceOf(code);
  return toLines(commentsOf(node).filter(({ text }) => !kept.includes(essenceOf(text))));
}

/** The comments that some files had, and that none of them has after the changes. */
export function findLostComments(before: FileSystem, changes: Changes): Location[] {
  const after = essenceOf(
    [...changes.values()].map((content) => (content ? decode(content).text : '')).join(),
  );
  return [...changes.keys()].filter(isTypeScript).flatMap((path) => {
    const file = readSource(before, path);
    return allCommentsOf(file)
      .filter(({ text }) => !after.includes(essenceOf(text)))
      .map(({ start }) => ({
        file: path.slice(1),
        line: file.getLineAndCharacterOfPosition(start).line + 1,
      }));
  });
}

const toLines = (comments: readonly Comment[]): string =>
  comments.map(({ text }) => `${text.replace(/\r?\n\s*\*/g, '\n *')}\n`).join('');

/** Without what a formatter may change. */
const essenceOf = (text: string): string => text.replace(/\s+/g, '');

const commentsByFile = new WeakMap<ts.SourceFile, Comment[]>();

function allCommentsOf(file: ts.SourceFile): Comment[] {
  const { text } = file;
  const tokensOf = (node: ts.Node): ts.Node[] =>
    ts.isToken(node)
      ? [node]
      : node
          .getChildren()
          .filter((child) => !ts.isJSDoc(child))
          .flatMap(tokensOf);
  return remember(commentsByFile, file, () => {
    const ranges = tokensOf(file).flatMap(({ pos }) => [
      ...(ts.getTrailingCommentRanges(text, pos) ?? []),
      ...(ts.getLeadingCommentRanges(text, pos) ?? []),
    ]);
    return uniqueBy(ranges, ({ pos }) => pos).map(({ pos, end }) => ({
      start: pos,
      text: text.slice(pos, end),
    }));
  });
}

/** The comments inside `node` that its replacement lacks, each on a line of its own. */
export function commentsDroppedFrom(node: ts.Node, replacement: string): string {
  return commentsOf(node)
    .filter(({ start }) => node.getStart() < start && start < node.end)
    .filter(({ text }) => !replacement.includes(text))
    .map(({ text }) => `${text}\n`)
    .join('');
}
