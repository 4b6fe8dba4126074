import { posix } from 'node:path';
import type { CodeIndex } from '../analysis/code-index';
import { findUsedFiles } from '../analysis/used-files';
import { closureOf, groupBy } from '../collections';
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
  const closure = (start: readonly string[]): Set<string> =>
    closureOf(start, (file) => imports.get(file) ?? []);
  const started = index.entryPoints().map((node) => node.getSourceFile().fileName);
  const reached = closure(started);
  const stores = index.calls(...ROOT_STORE).map((node) => node.getSourceFile().fileName);

  function folderOf(file: string): string {
    const marker = findUp(fileSystem, posix.dirname(file), ['project.json', 'tsconfig.app.json']);
    // Without one, the folder that holds `src` or `app` is the best sign of where a project starts.
    return marker ? posix.dirname(marker) : posix.dirname(file).replace(/(\/src)?(\/app)?$/, '');
  }

  const entries = groupBy([...started, ...stores.filter((file) => !reached.has(file))], (file) => [
    folderOf(file),
  ]);
  const apps = [...entries].map(([folder, start]) => ({ folder, start, files: closure(start) }));
  const name = (folder: string): string =>
    posix.relative(`/${root}`, `/${folder}`).replace(/^(\.\.\/?)*$/, '.');
  if (apps.length < 2) return [{ name: name(apps[0]?.folder ?? root), files: new Set(allFiles) }];

  // A barrel brings the files of a whole library. One that another app uses is not thereby this app's.
  const used = apps.map(({ start }) => findUsedFiles(index.project, start));
  apps.forEach(({ files }, position) => {
    for (const file of files)
      if (!used[position].has(file) && used.some((other) => other.has(file))) files.delete(file);
  });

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
