import { posix } from 'node:path';
import ts from 'typescript';
import type { ImportUse } from '../../analysis/import-uses';
import { importsFrom } from '../../analysis/names';
import { declaredIn } from '../../analysis/top-level';
import { closureOf, memoize } from '../../collections';
import { createFile, type Edit } from '../../edits';
import { Modules } from '../../edits/modules';
import { projectFolderOf } from '../../edits/specifiers';
import { createSourceFile } from '../../program/parse-file';
import type { Project } from '../../program/project';
import { BRIDGE } from '../bridge';
import { folderAbove } from '../import-from-copy';
import { readShipped } from '../read-shipped';

const FOLDER = 'store-helpers';

/** For each package, the files of `src/copies` that have its exports which need no Store. */
const COPIES: Record<string, readonly string[]> = {
  '@ngrx/store': [
    'action',
    'create-action-group',
    'create-reducer',
    'create-selector',
    'create-feature',
    'select',
  ],
  '@ngrx/effects': ['of-type', 'effects-init'],
  '@ngrx/router-store': ['router-state', 'provide-router-store'],
  [BRIDGE]: ['to-event'],
};

/** They have tokens, which all of a project has to take from the same file. */
const OWN_COPIES = ['effects-init', 'router-state', 'provide-router-store'];

const textOf = memoize((copy: string) => readShipped(`copies/${copy}.ts`));
const exportsOf = memoize((copy: string) =>
  declaredIn(createSourceFile(copy, textOf(copy))).map(({ text }) => text),
);
const importsOf = (copy: string): string[] =>
  ts
    .preProcessFile(textOf(copy))
    .importedFiles.flatMap(({ fileName }) => /^\.\/(.*)/.exec(fileName)?.[1] ?? []);

/** The file of `src/copies` that can take the place of this export. */
export const findCopy = ({
  from,
  name = '',
}: Pick<ImportUse, 'from' | 'name'>): string | undefined =>
  COPIES[from]?.find((copy) => exportsOf(copy).includes(name));

/** The copies that one step gives a workspace. */
export class AppCopies {
  private readonly modules: Modules;
  private readonly used = new Map<string, string>();

  constructor(private readonly project: Project) {
    this.modules = new Modules(project.fileSystem, project.config);
  }

  /** The path from which `user` imports the copy. */
  pathOf(copy: string, user: ts.SourceFile): string {
    const isShared = !OWN_COPIES.includes(copy);
    const folder = this.folderOf(
      (isShared && this.findLibrary(user.fileName)) || this.projectOf(user.fileName),
    );
    for (const one of closureOf([copy], importsOf))
      this.used.set(posix.join(folder, `${one}.ts`), one);
    return posix.join(folder, `${copy}.ts`);
  }

  create(): Edit[] {
    return [...this.used]
      .filter(([path]) => !this.project.fileSystem.isFile(path))
      .map(([path, copy]) => createFile(path, textOf(copy)));
  }

  private readonly projectOf = (path: string): string => projectFolderOf(this.modules, path);

  /** A file shares the copies of a library from which it imports its events or stores. */
  private findLibrary(path: string): string | undefined {
    const libraries = (this.project.imports.get(path) ?? []).map(this.projectOf);
    const own = this.projectOf(path);
    return libraries.find((one) => one !== own && this.hasCopies(one));
  }

  private hasCopies(folder: string): boolean {
    return (
      [...this.used.keys()].some((path) => this.projectOf(path) === folder) ||
      !!this.findExisting(folder)
    );
  }

  private readonly findExisting = memoize((folder: string): string | undefined => {
    const firstLines = Object.values(COPIES)
      .flat()
      .map((copy) => textOf(copy).split('\n')[0]);
    const { files, specs } = this.project;
    return [...files, ...specs].find(
      ({ fileName, text }) =>
        posix.dirname(fileName).endsWith(FOLDER) &&
        this.projectOf(fileName) === folder &&
        firstLines.some((line) => text.includes(line)),
    )?.fileName;
  });

  /** It lies above all of the project's files that may come to need it. */
  private readonly folderOf = memoize((folder: string): string => {
    const existing = this.findExisting(folder);
    if (existing) return posix.dirname(existing);

    const usersIn = (files: readonly ts.SourceFile[]): string[] =>
      files
        .filter((file) => importsFrom(file, ...Object.keys(COPIES)))
        .map(({ fileName }) => fileName)
        .filter((path) => this.projectOf(path) === folder);
    const users = usersIn(this.project.files);
    const above = folderAbove(users.length ? users : usersIn(this.project.specs));
    const free = (name: string): string =>
      this.project.paths.some((path) => path.startsWith(posix.join(above, name, '/')))
        ? free(`own-${name}`)
        : posix.join(above, name);
    return free(FOLDER);
  });
}
