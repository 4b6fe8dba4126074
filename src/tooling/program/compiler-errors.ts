import ts from 'typescript';
import type { CompilerFiles } from './compiler-files';

export interface CompilerError {
  /** A path of the workspace. */
  readonly path: string;
  readonly line: number;
  readonly code: number;
  readonly message: string;
  /** The first line of the code that it marks. */
  readonly source: string;
  readonly isInTemplate: boolean;
  /** The file to check in order to see it again. For a template, that is its component's. */
  readonly checkedFile: string;
}

export function describeDiagnostic(
  files: CompilerFiles,
  { file, start = 0, length = 0, code, messageText }: ts.Diagnostic,
  checked: ts.SourceFile,
): Omit<CompilerError, 'isInTemplate' | 'checkedFile'> {
  const { fileName, text } = file ?? checked;
  return {
    path: files.toWorkspacePath(fileName) ?? fileName,
    line: text.slice(0, start).split('\n').length,
    code,
    message: ts
      .flattenDiagnosticMessageText(messageText, '\n')
      .split('\n')[0]
      .replaceAll(`"${files.toCompilerPath('/')}`, '"'),
    source: text.slice(start, start + length).split('\n')[0],
  };
}

/** The errors that have no counterpart among those that were there before. */
export function findNewErrors(
  errors: readonly CompilerError[],
  before: readonly CompilerError[],
): CompilerError[] {
  const unmatched = new Set(before);
  return errors.filter(({ path, code, message, source }) => {
    // An edit nearby may change the types in the message, or the code that is marked.
    const old = [...unmatched].find(
      (one) =>
        one.path === path &&
        one.code === code &&
        (one.message === message || one.source === source),
    );
    return !(old && unmatched.delete(old));
  });
}
