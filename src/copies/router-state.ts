// The state of the Router, and its selectors, in the shape and with the names of @ngrx/router-store.

import type {
  ActivatedRouteSnapshot,
  Data,
  NavigationCancel,
  NavigationEnd,
  NavigationError,
  NavigationStart,
  Params,
  RouterStateSnapshot,
  RoutesRecognized,
} from '@angular/router';
import { createFeatureSelector, createSelector, type MemoizedSelector } from './create-selector';

export const DEFAULT_ROUTER_FEATURENAME = 'router';
export const ROUTER_REQUEST = '@ngrx/router-store/request';
export const ROUTER_NAVIGATION = '@ngrx/router-store/navigation';
export const ROUTER_NAVIGATED = '@ngrx/router-store/navigated';
export const ROUTER_CANCEL = '@ngrx/router-store/cancel';
export const ROUTER_ERROR = '@ngrx/router-store/error';

export interface BaseRouterStoreState {
  url: string;
}

export interface SerializedRouterStateSnapshot extends BaseRouterStoreState {
  root: ActivatedRouteSnapshot;
}

type Serialized = SerializedRouterStateSnapshot;

export interface RouterReducerState<State extends BaseRouterStoreState = Serialized> {
  state: State;
  navigationId: number;
}

interface RouterAction<Type, Event, State> {
  type: Type;
  payload: { routerState: State; event: Event };
}

export type RouterRequestAction<State = Serialized> = RouterAction<
  typeof ROUTER_REQUEST,
  NavigationStart,
  State
>;
export type RouterNavigationAction<State = Serialized> = RouterAction<
  typeof ROUTER_NAVIGATION,
  RoutesRecognized,
  State
>;
export type RouterNavigatedAction<State = Serialized> = RouterAction<
  typeof ROUTER_NAVIGATED,
  NavigationEnd,
  State
>;
export type RouterCancelAction<State = Serialized> = RouterAction<
  typeof ROUTER_CANCEL,
  NavigationCancel,
  State
>;
export type RouterErrorAction<State = Serialized> = RouterAction<
  typeof ROUTER_ERROR,
  NavigationError,
  State
>;

function creatorOf<Made extends { type: string }>(
  type: Made['type'],
): ((props: Omit<Made, 'type'>) => Made) & Pick<Made, 'type'> {
  return Object.assign((props: Omit<Made, 'type'>) => ({ ...props, type }) as Made, { type });
}

export const routerRequestAction = creatorOf<RouterRequestAction>(ROUTER_REQUEST);
export const routerNavigationAction = creatorOf<RouterNavigationAction>(ROUTER_NAVIGATION);
export const routerNavigatedAction = creatorOf<RouterNavigatedAction>(ROUTER_NAVIGATED);
export const routerCancelAction = creatorOf<RouterCancelAction>(ROUTER_CANCEL);
export const routerErrorAction = creatorOf<RouterErrorAction>(ROUTER_ERROR);

/** Its state is undefined until the first navigation. */
export function routerReducer<
  State extends BaseRouterStoreState = Serialized,
  Result = RouterReducerState<State>,
>(state: Result | undefined, action: { type: string }): Result {
  if (![ROUTER_NAVIGATION, ROUTER_CANCEL, ROUTER_ERROR].includes(action.type))
    return state as Result;
  const { routerState, event } = (action as RouterNavigationAction).payload;
  return { state: routerState, navigationId: event.id } as Result;
}

export abstract class RouterStateSerializer<
  State extends BaseRouterStoreState = BaseRouterStoreState,
> {
  abstract serialize(routerState: RouterStateSnapshot): State;
}

export interface RouterSelectors<Root> {
  /** It is untyped, as in @ngrx/router-store. Make it an `ActivatedRouteSnapshot` once its users allow. */
  selectCurrentRoute: MemoizedSelector<Root, Data[string]>;
  selectFragment: MemoizedSelector<Root, string | undefined>;
  selectQueryParams: MemoizedSelector<Root, Params>;
  selectQueryParam: (name: string) => MemoizedSelector<Root, string | string[] | undefined>;
  selectRouteParams: MemoizedSelector<Root, Params>;
  selectRouteParam: (name: string) => MemoizedSelector<Root, string | undefined>;
  selectRouteData: MemoizedSelector<Root, Data>;
  selectRouteDataParam: (name: string) => MemoizedSelector<Root, string | undefined>;
  selectUrl: MemoizedSelector<Root, string>;
  selectTitle: MemoizedSelector<Root, string | undefined>;
}

export function createRouterSelector<Root extends object>(): MemoizedSelector<
  Root,
  RouterReducerState
> {
  return createFeatureSelector<RouterReducerState>(DEFAULT_ROUTER_FEATURENAME);
}

/** Until the first navigation, each selector gives undefined. Each builds on those that a spec may override. */
export function getRouterSelectors<Root extends object>(
  selectState: (root: Root) => RouterReducerState<BaseRouterStoreState> = createRouterSelector(),
): RouterSelectors<Root> {
  const selectSnapshot = createSelector(selectState, (router) => router?.state as Serialized);
  const selectRootRoute = createSelector(selectSnapshot, (snapshot) => snapshot?.root);
  const selectCurrentRoute = createSelector(selectRootRoute, (rootRoute) => {
    let route = rootRoute;
    while (route?.firstChild) route = route.firstChild;
    return route;
  });
  const selectQueryParams = createSelector(selectRootRoute, (route) => route?.queryParams);
  const selectRouteParams = createSelector(selectCurrentRoute, (route) => route?.params);
  const selectRouteData = createSelector(selectCurrentRoute, (route) => route?.data);

  return {
    selectCurrentRoute,
    selectFragment: createSelector(
      selectRootRoute,
      (route) => route?.fragment as string | undefined,
    ),
    selectQueryParams,
    selectQueryParam: (name) => createSelector(selectQueryParams, (params) => params?.[name]),
    selectRouteParams,
    selectRouteParam: (name) => createSelector(selectRouteParams, (params) => params?.[name]),
    selectRouteData,
    selectRouteDataParam: (name) => createSelector(selectRouteData, (data) => data?.[name]),
    selectUrl: createSelector(selectSnapshot, (snapshot) => snapshot?.url),
    selectTitle: createSelector(selectCurrentRoute, (route) => {
      const title = route?.routeConfig?.title;
      return typeof title === 'string' ? title : route?.routeConfig ? route.title : undefined;
    }),
  };
}
