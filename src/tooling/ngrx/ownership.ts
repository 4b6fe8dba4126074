import { posix } from 'node:path';
import type ts from 'typescript';
import { groupBy } from '../collections';
import type { Slice } from './slices';

/** Folders that are a part of a feature rather than a feature. */
const PART_OF_FEATURE = /(\/(reducers?|store|\+?state|data-access|lib|src))+$/;

type Owner = Pick<Slice, 'key' | 'nodes'> & Partial<Pick<Slice, 'classicReducers'>>;

export type OwnerOf = (node: ts.Node) => string | undefined;

/**
 * Says to which slice's feature a file belongs: the one whose reducer is in the closest folder. In
 * a folder that several slices share, the file's name must start as the reducer's does, or the file must lie
 * in the slice's own `store` folder.
 */
export function createOwnership(slices: readonly Owner[]): OwnerOf {
  const stemOf = (path: string): string => posix.basename(path).split('.')[0];
  const usersByNode = groupBy(slices, ({ nodes }) => nodes);
  /** A slice that is made of shared reducers alone lives where it puts them together. */
  const placesOf = ({ nodes, classicReducers = [] }: Owner): readonly ts.Node[] => {
    const maps = classicReducers.flatMap((reducer) => reducer.maps);
    const hasOwn = nodes.some((node) => usersByNode.get(node)?.length === 1);
    return hasOwn || !maps.length ? nodes : maps;
  };
  const homes = slices.flatMap((slice) =>
    placesOf(slice).flatMap((node) => {
      const path = node.getSourceFile().fileName;
      return featureFolders(posix.dirname(path)).map((folder) => ({
        key: slice.key,
        stem: stemOf(path),
        ownFolder: posix.dirname(path),
        folder,
      }));
    }),
  );
  const homesByFolder = groupBy(homes, ({ folder }) => [folder]);
  const homesBelow = groupBy(homes, ({ folder }) => foldersAbove(`${folder}/file`));
  const onlyKey = (list: typeof homes = []): string | undefined =>
    new Set(list.map(({ key }) => key)).size === 1 ? list[0].key : undefined;
  const owners = new Map<string, string | undefined>();

  function find(path: string): string | undefined {
    const folder = foldersAbove(path).find((candidate) => homesByFolder.has(candidate));
    if (folder === undefined) return undefined;
    return (
      onlyKey(homesBelow.get(folder)) ??
      onlyKey(
        homesByFolder.get(folder)?.filter(({ key, stem }) => [key, stem].includes(stemOf(path))),
      ) ??
      onlyKey(
        homesByFolder
          .get(folder)
          ?.filter(({ ownFolder }) => ownFolder !== folder && ownFolder === posix.dirname(path)),
      )
    );
  }

  return (node) => {
    const { fileName } = node.getSourceFile();
    if (!owners.has(fileName)) owners.set(fileName, find(fileName));
    return owners.get(fileName);
  };
}

/** Closest first. */
function foldersAbove(path: string): string[] {
  const parts = path.split('/').slice(0, -1);
  return parts.map((_, i) => parts.slice(0, parts.length - i).join('/'));
}

/** In `wishlists/store/wishlist`, the feature may be that folder or `wishlists`. */
function featureFolders(reducerFolder: string): string[] {
  const folder = reducerFolder.replace(PART_OF_FEATURE, '');
  return [folder, folder.replace(/\/(store|\+?state)\/[^/]+$/, '')];
}
