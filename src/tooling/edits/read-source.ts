import ts from 'typescript';
import { type FileSystem, readText } from '../program/file-system';

/** Parses a file that the planner does not read, such as a spec. */
export function readSource(fileSystem: FileSystem, path: string): ts.SourceFile {
  return parse(path, readText(fileSystem, path));
}

export function parse(path: string, text: string): ts.SourceFile {
  return ts.createSourceFile(path, text, ts.ScriptTarget.Latest, true);
}
