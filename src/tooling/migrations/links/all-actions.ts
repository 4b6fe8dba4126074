import { CodeIndex } from '../../analysis/code-index';
import { membersOf } from '../../analysis/values/values';
import { uniqueBy } from '../../collections';
import type { ActionDeclaration } from '../../ngrx/actions/messages';
import type { AnalyzedApp } from '../../ngrx/analyze';
import { FOR_ROOT, PROVIDE_EFFECTS } from '../../ngrx/registrations/effect-registrations';
import type { Reason } from '../../reason';
import type { Job } from '../part';
import { callsIn } from './provide-bridge';

export const ROUTER_CONNECTIONS = ['provideRouterStore', 'StoreRouterConnectingModule.forRoot'].map(
  (name) => `@ngrx/router-store:${name}`,
);
export const ROUTER_ACTIONS = ['Request', 'Navigation', 'Navigated', 'Cancel', 'Error'].map(
  (name) => `@ngrx/router-store:router${name}Action`,
);

/** One for each type that the apps declare or dispatch, and for those of the router and the effects. */
export function listAllActions(
  index: CodeIndex,
  apps: readonly AnalyzedApp[],
): ActionDeclaration[] {
  const ofLibrary = (types: readonly string[], ...setUps: string[]): ActionDeclaration[] =>
    callsIn(index, apps, ...setUps).flatMap((origin) => types.map((type) => ({ type, origin })));

  return uniqueBy(
    [
      ...apps.flatMap(({ facts }) => [
        ...facts.actions,
        ...facts.links.flatMap(({ types, node }) => types.map((type) => ({ type, origin: node }))),
        ...facts.storeDispatches.map(({ type, node }) => ({ type, origin: node })),
      ]),
      ...ofLibrary(ROUTER_ACTIONS, ...ROUTER_CONNECTIONS),
      ...ofLibrary(['@ngrx/effects:rootEffectsInit'], PROVIDE_EFFECTS, FOR_ROOT),
    ],
    ({ type }) => type,
  );
}

/** Why code that took every action would get other messages from `events.on()`. */
export function findUnheardMessage({
  index,
  apps,
}: Pick<Job, 'index' | 'apps'>): Reason | undefined {
  const links = apps.flatMap(({ facts }) => facts.links);
  const translator = links.find(({ results }) => results);
  if (translator) return { code: 'dispatch-is-translated', cause: translator.node };

  const linked = new Set(links.flatMap(({ types }) => types));
  const own = callsIn(
    index,
    apps,
    '@ngrx/signals/events:event',
    '@ngrx/signals/events:eventGroup',
  ).find((call) => {
    const value = index.evaluator.evaluate(call);
    const creators = value.kind === 'object' ? membersOf(value).map(([, one]) => one) : [value];
    return creators.some((one) => one.kind !== 'creator' || !linked.has(one.type ?? ''));
  });
  return own && { code: 'would-hear-event', cause: own };
}
