import type { Tree } from '@angular-devkit/schematics';
import ts from 'typescript';
import { decode } from '../program/text-file';

/** The text that the offsets of edits refer to. It is empty if there is no such file. */
export function readText(tree: Tree, path: string): string {
  return decode(tree.read(path) ?? Buffer.alloc(0)).text;
}

/** Parses a file that the planner does not read, such as a spec. */
export function readSource(tree: Tree, path: string): ts.SourceFile {
  return parse(path, readText(tree, path));
}

export function parse(path: string, text: string): ts.SourceFile {
  return ts.createSourceFile(path, text, ts.ScriptTarget.Latest, true);
}

export const isTypeScript = (path: string): boolean => /\.[cm]?tsx?$/.test(path);
