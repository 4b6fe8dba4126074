import { posix } from 'node:path';
import type ts from 'typescript';
import { groupBy, remember } from '../collections';
import type { BuildConfig } from '../program/build-config';
import { readText } from '../program/file-system';
import type { Project } from '../program/project';

const CONFIG = /(?<!-lock)\.json$|\.[cm]?js$|\.config\.[cm]?ts$/;
const PATH = /['"]([^'"\s]+\.tsx?)['"]/g;

/** No command changes a config, so all states of a project share this. */
const configsByProject = new WeakMap<BuildConfig, Map<string, string[]>>();

/** The JSON and JavaScript files that have the file's path. */
export function configsNaming(
  { config, paths, fileSystem, root }: Project,
  { fileName }: ts.SourceFile,
): readonly string[] {
  const byFile = remember(configsByProject, config, () =>
    groupBy(
      paths.filter((path) => CONFIG.test(path)),
      (path) =>
        [...readText(fileSystem, path).matchAll(PATH)].flatMap(([, named]) => [
          posix.join(path, '..', named),
          posix.join(root, named),
        ]),
    ),
  );
  return byFile.get(fileName) ?? [];
}

/** Whether code outside the workspace may import it: a library's entry point, or an exposed module. */
export function isEntryPoint(project: Project, file: ts.SourceFile): boolean {
  if (project.hasPrivateLibraries) return false;
  return (
    /\/public[-_]api\.ts$/.test(file.fileName) ||
    configsNaming(project, file).some((path) => !posix.basename(path).startsWith('tsconfig'))
  );
}
