import type { Link } from '../../../facts/bridge-facts';
import type { AnalyzedApp } from '../../../plan/analyze';

// What the bridge produced never crosses back. So a translator gets a message only from the side
// that dispatched it, and only one side gets what the translator makes.

/** Whether a translator would see other messages, were this action dispatched as its event. */
export function mayBeTranslated(apps: readonly AnalyzedApp[], type: string): boolean {
  return translatorsOf(apps).some(({ types }) => !types.length || types.includes(type));
}

/** Whether a translator may make this message, which then reaches either effects or handlers. */
export function mayBeTranslation(apps: readonly AnalyzedApp[], type: string): boolean {
  return translatorsOf(apps).some(
    ({ results = [], direction }) =>
      results.includes(type) || (!results.length && direction === 'toStore'),
  );
}

const translatorsOf = (apps: readonly AnalyzedApp[]): Link[] =>
  apps.flatMap(({ facts }) => facts.links).filter(({ results }) => results);
