import { posix } from 'node:path';
import { Modules } from '../../edits/modules';
import { findPlaceholders } from '../../edits/placeholders';
import { entryPointsOf, projectFolderOf } from '../../edits/specifiers';
import { readText } from '../../program/file-system';
import { refuse } from '../../reason';
import { folderOf, nameFiles, type SliceFiles } from '../slice-files';
import type { Job } from './job';
import { substitute } from './substitute';
import { findWrittenParts } from '../../ngrx/registrations/written-parts';

export function chooseFiles(job: Job, folder?: string): SliceFiles {
  const { fileSystem, slice, index } = job;
  const files = nameFiles(slice.key, folder ? posix.resolve('/', folder) : chooseFolder(job));
  const usual = files.store.file;
  // Some apps keep classic code in a file of that name.
  const isClassicCode =
    [...index.project.imports.values()].some((paths) => paths.includes(usual)) &&
    !readText(fileSystem, usual).includes('signalStore(');
  const file = isClassicCode ? usual.replace(/\.store\.ts$/, '.signal-store.ts') : usual;
  if (fileSystem.isFile(file)) refuse({ code: 'store-file-exists', name: file.slice(1) });
  return { ...files, store: { ...files.store, file } };
}

/** The reducer's folder, unless that is in a library and the store needs code of the app. */
function chooseFolder(job: Job): string {
  const [registration] = job.registrations;
  const modules = new Modules(job.fileSystem);
  const registrar = registration.site.node.getSourceFile().fileName;
  const isElsewhere = (file: string): boolean =>
    projectFolderOf(modules, file) !== projectFolderOf(modules, registrar) ||
    entryPointsOf(modules, registrar, file).length > 0;

  const { key, reducer, config } = findWrittenParts(job.evaluator, registration);
  const needed = [key ?? [], reducer, config ?? []]
    .flat()
    .flatMap((part) => findPlaceholders(substitute(job.index.evaluator.checker, part)?.text ?? ''))
    .map(({ wanted }) => modules.originOf(wanted).from)
    .filter((from) => from.startsWith('/'));

  const folder = folderOf(job.slice);
  const isOutOfReach = isElsewhere(posix.join(folder, 'store.ts')) && !needed.every(isElsewhere);
  return isOutOfReach ? posix.dirname(registrar) : folder;
}
