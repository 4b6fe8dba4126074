import { posix } from 'node:path';
import type { CodeIndex } from '../analysis/code-index';
import { groupBy } from '../collections';
import { findUp } from '../program/file-system';
import { ROOT_STORE } from './registrations/slice-registrations';

export interface App {
  /** Its folder, relative to the planned one. */
  readonly name: string;
  readonly files: ReadonlySet<string>;
}

/** An app is a project that starts Angular or a root Store, with all the files that it imports. */
export function findApps(index: CodeIndex): App[] {
  const { fileSystem, root, imports, files } = index.project;
  const allFiles = files.map(({ fileName }) => fileName);
  const started = index.entryPoints().map((node) => node.getSourceFile().fileName);
  const reached = closure(started);
  const stores = index.calls(...ROOT_STORE).map((node) => node.getSourceFile().fileName);

  function closure(start: readonly string[]): Set<string> {
    const found = new Set(start);
    for (const file of found) imports.get(file)?.forEach((imported) => found.add(imported));
    return found;
  }

  function folderOf(file: string): string {
    const marker = findUp(fileSystem, posix.dirname(file), ['project.json', 'tsconfig.app.json']);
    // Without one, the folder that holds `src` or `app` is the best sign of where a project starts.
    return marker ? posix.dirname(marker) : posix.dirname(file).replace(/(\/src)?(\/app)?$/, '');
  }

  const entries = groupBy([...started, ...stores.filter((file) => !reached.has(file))], (file) => [
    folderOf(file),
  ]);
  const apps = [...entries].map(([folder, start]) => ({ folder, files: closure(start) }));
  const name = (folder: string): string =>
    posix.relative(`/${root}`, `/${folder}`).replace(/^(\.\.\/?)*$/, '.');
  if (apps.length < 2) return [{ name: name(apps[0]?.folder ?? root), files: new Set(allFiles) }];

  const strays: string[] = [];
  const innermostFirst = [...apps].sort((a, b) => b.folder.length - a.folder.length);
  for (const file of allFiles.filter((file) => !apps.some((app) => app.files.has(file)))) {
    const home = innermostFirst.find(({ folder }) => file.startsWith(posix.join(folder, '/')));
    if (home) closure([file]).forEach((imported) => home.files.add(imported));
    else strays.push(file);
  }

  const unclaimed = strays.filter((file) => !apps.some((app) => app.files.has(file)));
  return [
    ...apps.map(({ folder, files }) => ({ name: name(folder), files })),
    { name: '(in no app)', files: new Set(unclaimed) },
  ];
}
