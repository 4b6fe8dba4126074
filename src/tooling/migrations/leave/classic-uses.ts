import type ts from 'typescript';
import { findImportUses, type ImportUse } from '../../analysis/import-uses';
import { remember } from '../../collections';
import { BRIDGE, TESTING_ENTRY } from '../bridge';
import { findCopy } from './app-copies';

export const CLASSIC_PACKAGES = [
  ...[
    'store',
    'store/testing',
    'effects',
    'effects/testing',
    'router-store',
    'store-devtools',
    'data',
  ].map((name) => `@ngrx/${name}`),
  BRIDGE,
  TESTING_ENTRY,
];

/** The exports that work without a Store, though `src/copies` may not have them. */
const PURE = new RegExp(
  `^(${[
    'MemoizedSelectorWithProps|SelectorWithProps|compose|createSelectorFactory|defaultMemoize|resultMemoize|union',
    'resubscribeOnError|toAction|ActionOf',
    'asReducer|createMockEvents|overrideSignalStore|provideMockEvents|provideMockSignalStore|provideStateFrom|refreshSignalStores',
  ].join('|')})$`,
);

/** The copies that dispatch or make events, and so are exact only once the Store is gone. */
export const CONNECTED_COPIES = [
  'effects-init',
  'router-state',
  'provide-router-store',
  'to-event',
];

const usesByFile = new WeakMap<ts.SourceFile, ImportUse[]>();

/** Each use of the classic packages and of the bridge. */
export const findClassicUses = (file: ts.SourceFile): ImportUse[] =>
  remember(usesByFile, file, () => findImportUses(file, CLASSIC_PACKAGES));

export const isMark = ({ name }: ImportUse): boolean =>
  name === 'bridgeActions' || name === 'bridgeEvents';

/** Whether it does the same with and without a Store. */
export function isPure(use: ImportUse): boolean {
  const copy = findCopy(use);
  return !!use.isIdle || PURE.test(use.name ?? '') || (!!copy && copy !== 'provide-router-store');
}
