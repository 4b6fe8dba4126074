import ts from 'typescript';
import { flatten } from '../../evaluation/values';
import type { Site } from '../../facts/code-index';
import { remove } from '../editing';
import { rewritten } from '../rewrite/account';
import type { PartResult } from '../rewrite/part';
import type { MovedSlice } from './step';

const ROOT = '@ngrx/effects:EffectsModule.forRoot';
const FEATURE = '@ngrx/effects:EffectsModule.forFeature';
const STANDALONE = '@ngrx/effects:provideEffects';
const INIT_ACTION = ['ROOT_EFFECTS_INIT', 'rootEffectsInit', '@ngrx/effects/init'];
const HAS_NO_EFFECTS = /^(@angular\/|@ngrx\/(?!data)|rxjs|zone\.js|tslib|ngrx-store-events-bridge)/;

/** Removes the registrations of effects that have none left. */
export function removeEffectsSetUp(moved: MovedSlice): PartResult {
  const { analysis, apps, owns } = moved;
  const sitesOf = (...apis: string[]): Site[] =>
    analysis.index
      .sites(...apis)
      .filter(({ origin }) => apps.some(({ files }) => files.has(origin.getSourceFile().fileName)));

  const all = sitesOf(ROOT, FEATURE, STANDALONE);
  // An empty registration still starts the effects of all others, and says that they have started.
  const removable =
    all.every(isEmpty) && !mayHaveUnseenEffects(moved)
      ? all
      : sitesOf(FEATURE).filter((site) => isEmpty(site) && owns(site.node));

  return {
    edits: removable.map(({ node }) => remove(node)),
    notes: removable.map(({ node }) => rewritten(node, 'deleted effects registration')),
  };
}

function isEmpty({ node, origin, args }: Site): boolean {
  return (
    node === origin && ts.isArrayLiteralExpression(node.parent) && !args.flatMap(flatten).length
  );
}

/** A package may register effects of its own, which need the app's `EffectsModule.forRoot()`. */
function mayHaveUnseenEffects({ analysis, files }: MovedSlice): boolean {
  const { project } = analysis.index;
  const importsPackage = ({ statements, fileName }: ts.SourceFile): boolean =>
    statements
      .filter(ts.isImportDeclaration)
      .map(({ moduleSpecifier }) => (moduleSpecifier as ts.StringLiteral).text)
      .some((from) => !HAS_NO_EFFECTS.test(from) && !project.resolveImport(from, fileName));

  return (
    [...INIT_ACTION, 'EffectSources'].some((text) => files.mentioning(text).length) ||
    project.files.some(importsPackage)
  );
}
