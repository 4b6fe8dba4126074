import type ts from 'typescript';
import type { Reason } from '../reason';
import type { FileSystem } from './file-system';
import { createSourceFile, parseFile } from './parse-file';
import type { ResolveImport } from './resolve-import';
import { isTypeScript } from './source-files';
import { decode } from './text-file';

/** A file of the workspace as it was read. */
export interface LoadedFile {
  /** It is empty if the file was skipped, so that what is imported from it is unknown. */
  readonly file: ts.SourceFile;
  /** What it imports or exports from, lazily too. */
  readonly specifiers: readonly ts.StringLiteralLike[];
  /** For each specifier, the file of the workspace. */
  readonly resolutions: ReadonlyMap<string, ts.ResolvedModuleFull | undefined>;
  readonly problem?: Reason;
  /** Set if it was skipped. It is the text that could be read. */
  readonly skippedText?: string;
}

export function importsOf({ resolutions }: LoadedFile): string[] {
  return [...resolutions.values()]
    .flatMap((module) => module?.resolvedFileName ?? [])
    .filter(isTypeScript);
}

export function skipFile(path: string, problem: Reason, skippedText = ''): LoadedFile {
  return {
    file: createSourceFile(path, 'export {};'),
    specifiers: [],
    resolutions: new Map(),
    problem,
    skippedText,
  };
}

/** Nothing is known of its content, so it may use NgRx. */
export function skipUnreadable(path: string, error: unknown): LoadedFile {
  const { code, message } = error as NodeJS.ErrnoException;
  return skipFile(path, { code: 'not-readable', name: code ?? message }, '@ngrx/');
}

export function loadFile(fileSystem: FileSystem, resolve: ResolveImport, path: string): LoadedFile {
  let bytes: Buffer | undefined;
  try {
    bytes = fileSystem.read(path);
  } catch (error) {
    return skipUnreadable(path, error);
  }
  if (!bytes) return skipFile(path, 'no-file');

  const { text, isGuessed } = decode(bytes);
  if (isGuessed && text.includes('\0')) return skipFile(path, 'no-text');

  const parsed = parseFile(path, text);
  if ('code' in parsed) return skipFile(path, parsed, text);
  return {
    ...parsed,
    resolutions: new Map(parsed.specifiers.map((one) => [one.text, resolve(one.text, path)])),
    problem: isGuessed ? 'not-utf8' : undefined,
  };
}
