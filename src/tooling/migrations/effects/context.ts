import ts from 'typescript';
import { ClassFamilies } from '../../analysis/class-families';
import { findReferences } from '../../analysis/references';
import type { MessageUse } from '../../ngrx/actions/messages';
import type { Reason } from '../../reason';
import { createLinker, type LinkedEvent, type Linker } from '../links';
import type { LinkOptions } from '../links/create-linker';
import type { Job } from '../part';

/** What each step of the rewrite of effects may ask. */
export interface Context extends Job {
  readonly linker: Linker;
  /** Who registers the links. */
  readonly linking: LinkOptions;
  readonly families: ClassFamilies;
  /** Where the app's code names a declaration, imports and exports aside. */
  usesOf(declaration: ts.NamedDeclaration): ts.Node[];
}

/** The event that a file can use for an action, or why there is none. */
export function eventFor(
  { linker, linking }: Context,
  { type }: MessageUse,
  file: ts.SourceFile,
): LinkedEvent | { reason: Reason } {
  return linker.eventFor(type, file, linking);
}

export function createContext(job: Job, linking: LinkOptions): Context {
  const { project } = job;
  return {
    ...job,
    linking,
    families: new ClassFamilies(job.index),
    linker: createLinker(job.fileSystem, job.analysis, job.slice),
    usesOf: (declaration) =>
      // What a pattern takes from an `import()` is followed as an entry of its own.
      findReferences(project, declaration).uses.filter(
        (use) => !project.isSpec(use) && !ts.isBindingElement(use),
      ),
  };
}
