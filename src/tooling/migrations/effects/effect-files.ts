import type ts from 'typescript';
import type { AnalyzedApp } from '../../ngrx/analyze';
import { findRemaining } from '../../ngrx/remaining';
import type { Slice } from '../../ngrx/slices';

/**
 * The files whose effects hear or make the slice's actions, select it, or lie in its feature. One
 * that serves a classic slice in that slice's own feature waits for it.
 */
export function findEffectFiles(apps: readonly AnalyzedApp[], key: string): Set<ts.SourceFile> {
  return new Set(
    apps.flatMap((app) => {
      const filesOf = (slice: Slice): ts.SourceFile[] =>
        findRemaining(app, slice).effects.map(({ node }) => node.getSourceFile());
      const waiting = app.slices
        .filter((other) => other.status !== 'moved' && other.key !== key)
        .filter(({ classicReducers }) => !classicReducers.some(({ library }) => library))
        .flatMap((other) => filesOf(other).filter((file) => app.ownerOf(file) === other.key));
      return app.slices
        .filter((slice) => slice.key === key)
        .flatMap(filesOf)
        .filter((file) => !waiting.includes(file));
    }),
  );
}
