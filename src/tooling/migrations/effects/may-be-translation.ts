import type { AnalyzedApp } from '../../ngrx/analyze';

/**
 * Whether a translator may make this message. What the bridge produced never crosses back, so it
 * then reaches either effects or handlers.
 */
export function mayBeTranslation(apps: readonly AnalyzedApp[], type: string): boolean {
  return apps
    .flatMap(({ facts }) => facts.links)
    .some(
      ({ results, direction }) =>
        results && (results.includes(type) || (!results.length && direction === 'toStore')),
    );
}
