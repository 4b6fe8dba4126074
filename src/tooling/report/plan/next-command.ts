import type { Project } from '../../program/load-project';
import { findUp } from '../../program/source-files';
import type { SlicePlan } from './plan-models';

/** How generators are run in this workspace. Nx shows them an angular.json that is not there. */
export function findRunner({ fileSystem, root }: Project): string {
  return findUp(fileSystem, root, ['nx.json', 'angular.json'])?.endsWith('nx.json')
    ? 'nx g'
    : 'ng generate';
}

/** The command that takes a slice one step on, unless only code that has to stay is left. */
export function nextCommand(
  runner: string,
  slice: Omit<SlicePlan, 'next'>,
  isKeyAmbiguous: boolean,
): string | undefined {
  const { app, key, status, library } = slice;
  if (library || slice.stage === 'done') return undefined;

  const stage = { classic: 'shadow', shadowed: 'switched', moved: 'done' }[status];
  return featureCommand(runner, key, stage, isKeyAmbiguous ? app : undefined);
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
