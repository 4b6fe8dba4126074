import { posix } from 'node:path';
import { strings } from '@angular-devkit/schematics';
import ts from 'typescript';
import type { Slice } from '../ngrx/slices';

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
export function folderOf({ stores, registrations, origin, nodes }: Slice): string {
  const folderAround = (node: ts.Node): string => posix.dirname(node.getSourceFile().fileName);
  // A reducer that a function returns may come from a helper that all features share.
  const isOwn = (node: ts.Node): boolean => !ts.findAncestor(node.parent, ts.isFunctionLike);
  if (stores[0]?.store) return folderAround(stores[0].store);

  const [registration] = registrations;
  const reducer = registration?.facts.library ? undefined : registration?.reducer.node;
  const home = folderAround(reducer && isOwn(reducer) ? reducer : origin);
  // Behind a token or a helper, the feature's folder is that of the parts.
  const parts = [...new Set(nodes.filter(isOwn).map(folderAround))];
  const isInOnePlace = parts.length === 1 && parts[0].startsWith(posix.join(home, '/'));
  return isInOnePlace && home === folderAround(origin) ? parts[0] : home;
}
