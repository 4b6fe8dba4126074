import { posix } from 'node:path';
import ts from 'typescript';
import type { FileSystem } from './file-system';
import { decode } from './text-file';

/** The file cannot be read, a file that it extends is missing, or they extend in a circle. */
const BROKEN_CHAIN = [5083, 6053, 18000];

export interface Tsconfig {
  /** Only what module resolution needs. */
  readonly options: ts.CompilerOptions;
  readonly fileNames: readonly string[];
  readonly problems: readonly string[];
}

export function readTsconfig(fileSystem: FileSystem, path: string, listsFiles = false): Tsconfig {
  const readFile = (name: string): string | undefined => {
    const bytes = fileSystem.read(name);
    return bytes && decode(bytes).text;
  };
  const host = {
    readFile,
    fileExists: fileSystem.isFile,
    useCaseSensitiveFileNames: true,
    readDirectory: listsFiles ? ts.sys.readDirectory : () => [],
  };
  const { config, error } = ts.readConfigFile(path, readFile);
  const { options, fileNames, errors } = ts.parseJsonConfigFileContent(
    config ?? {},
    host,
    posix.dirname(path),
    undefined,
    path,
  );
  const { baseUrl, paths, pathsBasePath, rootDirs } = options;

  return {
    options: { baseUrl, paths, pathsBasePath, rootDirs },
    fileNames,
    problems: [
      ...(error ? [error] : []),
      ...errors.filter(({ code }) => code < 2000 || BROKEN_CHAIN.includes(code)),
    ].map(({ messageText }) =>
      ts.flattenDiagnosticMessageText(messageText, ' ').replaceAll(`${posix.dirname(path)}/`, ''),
    ),
  };
}
