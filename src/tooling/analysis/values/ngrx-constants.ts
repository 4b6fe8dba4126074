const ROUTER = '@ngrx/router-store';

/** The actions of NgRx's packages: the type, its constant, and its creator if it has one. */
const ACTIONS: readonly (readonly [type: string, constant: string, creator?: string])[] = [
  ['@ngrx/store/init', '@ngrx/store:INIT'],
  ['@ngrx/store/update-reducers', '@ngrx/store:UPDATE'],
  ['@ngrx/store-devtools/recompute', '@ngrx/store-devtools:RECOMPUTE'],
  ['@ngrx/effects/init', '@ngrx/effects:ROOT_EFFECTS_INIT', '@ngrx/effects:rootEffectsInit'],
  [`${ROUTER}/request`, `${ROUTER}:ROUTER_REQUEST`, `${ROUTER}:routerRequestAction`],
  [`${ROUTER}/navigation`, `${ROUTER}:ROUTER_NAVIGATION`, `${ROUTER}:routerNavigationAction`],
  [`${ROUTER}/cancel`, `${ROUTER}:ROUTER_CANCEL`, `${ROUTER}:routerCancelAction`],
  [`${ROUTER}/error`, `${ROUTER}:ROUTER_ERROR`, `${ROUTER}:routerErrorAction`],
  [`${ROUTER}/navigated`, `${ROUTER}:ROUTER_NAVIGATED`, `${ROUTER}:routerNavigatedAction`],
];

export const ROUTER_REDUCER = `${ROUTER}:routerReducer`;
/** The actions that it reduces. */
export const ROUTER_REDUCED = ['Navigation', 'Cancel', 'Error'].map(
  (name) => `${ROUTER}:router${name}Action`,
);

/** The strings that NgRx's packages export, by `module:name`. */
export const NGRX_CONSTANTS: ReadonlyMap<string, string> = new Map([
  [`${ROUTER}:DEFAULT_ROUTER_FEATURENAME`, 'router'],
  ['@ngrx/data:ENTITY_CACHE_NAME', 'entityCache'],
  ...ACTIONS.flatMap(([type, constant, creator]): [string, string][] => [
    [constant, type],
    [`${creator ?? constant}.type`, type],
  ]),
]);

const EXPORTS = new Map(ACTIONS.map(([type, constant, creator]) => [type, creator ?? constant]));

/** An action of an NgRx package goes by its export, however the code spells it. */
export const nameOfType = (type: string): string => EXPORTS.get(type) ?? type;
