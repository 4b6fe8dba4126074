import { posix } from 'node:path';
import { strings } from '@angular-devkit/schematics';
import ts from 'typescript';
import type { Slice } from '../plan/slices';

export interface NamedFile {
  readonly name: string;
  readonly file: string;
}

export type SliceFiles = Record<'store' | 'events' | 'reducer', NamedFile>;

/** The names and paths of what the generator writes for a key. */
export function nameFiles(key: string, folder: string): SliceFiles {
  const words = key
    .replace(/[^\p{L}\d]+/gu, '-')
    .replace(/^-|-$/g, '')
    .replace(/^[\p{Lu}\d-]+$/u, (capitals) => capitals.toLowerCase())
    .replace(/^(?=\d|$)/, 'slice-');
  const path = (suffix: string): string =>
    posix.join(folder, `${strings.dasherize(words)}.${suffix}.ts`);
  return {
    store: { name: `${strings.classify(words)}Store`, file: path('store') },
    events: { name: `${strings.camelize(words)}Events`, file: path('events') },
    reducer: { name: `${strings.camelize(words)}Reducer`, file: path('reducer') },
  };
}

/** The folder of a slice's store, or else of its reducer. */
export function folderOf({ stores, registrations, origin }: Slice): string {
  const reducer = registrations[0]?.reducer.node;
  // A reducer that a function returns may come from a helper that all features share.
  const isOwn =
    reducer &&
    !registrations[0].facts.library &&
    !ts.findAncestor(reducer.parent, ts.isFunctionLike);
  const home = stores[0]?.store ?? (isOwn ? reducer : origin);
  return posix.dirname(home.getSourceFile().fileName);
}
