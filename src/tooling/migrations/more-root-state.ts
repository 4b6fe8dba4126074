import type ts from 'typescript';
import type { AnalyzedApp } from '../ngrx/analyze';
import { findPackagesNeeding } from '../program/package-needs';
import { findLoadedFiles } from './leave/store-needs';
import type { Workspace } from './part';

/** What may put more into the app's root state than its stores hold. */
export function findMoreRootState(workspace: Workspace, app: AnalyzedApp): ts.Node | undefined {
  const { slices, facts } = app;
  return [
    ...findPackagesNeeding(workspace.project, findLoadedFiles(workspace, app), '@ngrx/store').map(
      ({ node }) => node,
    ),
    ...facts.rootMetaReducers
      .filter(({ kind }) => kind.kind === 'other' || kind.kind === 'storage sync')
      .map(({ value }) => value.node),
    ...slices.filter(({ stage }) => stage !== 'native').map(({ origin }) => origin),
    ...facts.unlistedSlices.map(({ node }) => node),
  ][0];
}
