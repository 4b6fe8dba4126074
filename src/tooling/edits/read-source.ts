import ts from 'typescript';
import { type FileSystem, readText } from '../program/file-system';

/** Parses a file that the planner does not read, such as a spec. */
export function readSource(fileSystem: FileSystem, path: string): ts.SourceFile {
  return parse(path, readText(fileSystem, path));
}

/** Each pass over an edited file asks for the same few texts. */
let recent: readonly ts.SourceFile[] = [];

export function parse(path: string, text: string): ts.SourceFile {
  const file =
    recent.find((one) => one.fileName === path && one.text === text) ??
    ts.createSourceFile(path, text, ts.ScriptTarget.Latest, true);
  recent = [file, ...recent.filter((one) => one !== file).slice(0, 3)];
  return file;
}
