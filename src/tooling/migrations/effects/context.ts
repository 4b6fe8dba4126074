import ts from 'typescript';
import type { CodeIndex } from '../../analysis/code-index';
import type { MessageUse } from '../../ngrx/actions/messages';
import { remember } from '../../remember';
import { createLinker, type LinkedEvent, type Linker } from '../links';
import type { Job } from '../part';
import { referencesTo } from './syntax';

/** What each step of the rewrite of effects may ask. */
export interface Context extends Job {
  readonly index: CodeIndex;
  readonly linker: Linker;
  /** Where the app's code names a declaration, imports and exports aside. */
  usesOf(declaration: ts.NamedDeclaration): ts.Identifier[];
}

/** The event that a file can use for an action, or why there is none. */
export function eventFor(
  { linker }: Context,
  { type }: MessageUse,
  file: ts.SourceFile,
): LinkedEvent | { reason: string } {
  return linker.eventFor(type, file, { byCaller: true });
}

export function createContext(job: Job): Context {
  const { index } = job.analysis;
  const { files, checker } = index.project;
  const linker = createLinker(job.tree, job.analysis, job.slice);
  const uses = new Map<ts.Node, ts.Identifier[]>();

  function findUses(declaration: ts.NamedDeclaration): ts.Identifier[] {
    const name = declaration.name?.getText();
    return files
      .filter(({ text }) => name && text.includes(name))
      .flatMap((file) => referencesTo(checker, declaration, file))
      .filter(({ parent }) => !ts.isImportOrExportSpecifier(parent));
  }

  return {
    ...job,
    index,
    linker,
    usesOf: (declaration) => remember(uses, declaration, () => findUses(declaration)),
  };
}
