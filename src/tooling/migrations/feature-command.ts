import { findUp } from '../program/file-system';
import type { Project } from '../program/project';

/** How generators are run in this workspace. Nx shows them an angular.json that is not there. */
export function findRunner({ fileSystem, root }: Project): string {
  return findUp(fileSystem, root, ['nx.json', 'angular.json'])?.endsWith('nx.json')
    ? 'nx g'
    : 'ng generate';
}

export function featureCommand(runner: string, key: string, stage: string, app?: string): string {
  const appOption = app === undefined ? '' : ` --app ${toShellWord(app)}`;
  return `${runner} ngrx-store-events-bridge:feature ${toShellWord(key)} --stage ${stage}${appOption}`;
}

function toShellWord(text: string): string {
  if (/^[\w@./-]+$/.test(text)) return text;
  // Only double quotes work in every shell, but they leave some characters active.
  return /^[\w@./ -]+$/.test(text) ? `"${text}"` : `'${text.replaceAll("'", "'\\''")}'`;
}
