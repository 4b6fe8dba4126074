// Dispatches an event for each step of a navigation, when and as @ngrx/router-store did an action.

import {
  type EnvironmentProviders,
  inject,
  makeEnvironmentProviders,
  type ModuleWithProviders,
  NgModule,
  provideEnvironmentInitializer,
  type Type,
} from '@angular/core';
import {
  type ActivatedRouteSnapshot,
  NavigationCancel,
  NavigationEnd,
  NavigationError,
  NavigationStart,
  Router,
  type RouterEvent,
  type RouterStateSnapshot,
  RoutesRecognized,
} from '@angular/router';
import { Dispatcher } from '@ngrx/signals/events';
import {
  type BaseRouterStoreState,
  ROUTER_CANCEL,
  ROUTER_ERROR,
  ROUTER_NAVIGATED,
  ROUTER_NAVIGATION,
  ROUTER_REQUEST,
  RouterStateSerializer,
  type SerializedRouterStateSnapshot,
} from './router-state';

export enum RouterState {
  Full,
  Minimal,
}

export enum NavigationActionTiming {
  PreActivation = 1,
  PostActivation,
}

export interface StoreRouterConfig {
  /** Has no effect: the selectors name the key. */
  stateKey?: unknown;
  serializer?: Type<RouterStateSerializer>;
  navigationActionTiming?: NavigationActionTiming;
  routerState?: RouterState;
}

export class MinimalRouterStateSerializer implements RouterStateSerializer {
  serialize({ root, url }: RouterStateSnapshot): SerializedRouterStateSnapshot {
    return { root: copyRoute(root, false), url };
  }
}

export class FullRouterStateSerializer implements RouterStateSerializer {
  serialize({ root, url }: RouterStateSnapshot): SerializedRouterStateSnapshot {
    return { root: copyRoute(root, true), url };
  }
}

function copyRoute(route: ActivatedRouteSnapshot, isFull: boolean): ActivatedRouteSnapshot {
  const { params, data, url, outlet, title, routeConfig: config, queryParams, fragment } = route;
  const children = route.children.map((child) => copyRoute(child, isFull));
  const routeConfig = config && {
    ...(isFull && { component: config.component }),
    path: config.path,
    pathMatch: config.pathMatch,
    redirectTo: config.redirectTo,
    outlet: config.outlet,
    title: isFull || typeof config.title === 'string' ? config.title : undefined,
  };
  const full = isFull && {
    paramMap: route.paramMap,
    queryParamMap: route.queryParamMap,
    component: config?.component,
  };
  const own = { params, data, url, outlet, title, routeConfig, queryParams, fragment, ...full };
  return { ...own, firstChild: children[0], children } as ActivatedRouteSnapshot;
}

export function provideRouterStore(config: StoreRouterConfig = {}): EnvironmentProviders {
  const isFull = config.routerState === RouterState.Full;
  const usual = isFull ? FullRouterStateSerializer : MinimalRouterStateSerializer;
  return makeEnvironmentProviders([
    { provide: RouterStateSerializer, useClass: config.serializer ?? usual },
    provideEnvironmentInitializer(() => followRouter(config)),
  ]);
}

@NgModule()
export class StoreRouterConnectingModule {
  static forRoot(config?: StoreRouterConfig): ModuleWithProviders<StoreRouterConnectingModule> {
    return { ngModule: StoreRouterConnectingModule, providers: [provideRouterStore(config)] };
  }
}

function followRouter(config: StoreRouterConfig): void {
  const dispatcher = inject(Dispatcher);
  const router = inject(Router);
  const serializer = inject(RouterStateSerializer);
  const isLate = config.navigationActionTiming === NavigationActionTiming.PostActivation;
  let before: BaseRouterStoreState | null = null;
  let recognized: RoutesRecognized;

  function dispatch(type: string, full: RouterEvent, routerState = before): void {
    const { id, url, urlAfterRedirects } = full as NavigationEnd;
    const event = config.routerState === RouterState.Full ? full : { id, url, urlAfterRedirects };
    // The event's payload holds the action's props, and the action had one: `payload`.
    dispatcher.dispatch({ type, payload: { payload: { routerState, event } } });
  }

  function dispatchNavigation({ id, url, urlAfterRedirects, state }: RoutesRecognized): void {
    const next = serializer.serialize(state);
    const event = new RoutesRecognized(id, url, urlAfterRedirects, next as RouterStateSnapshot);
    dispatch(ROUTER_NAVIGATION, event, next);
  }

  router.events.subscribe((event) => {
    if (event instanceof NavigationStart) {
      before = serializer.serialize(router.routerState.snapshot);
      dispatch(ROUTER_REQUEST, event);
    } else if (event instanceof RoutesRecognized) {
      recognized = event;
      if (!isLate) dispatchNavigation(event);
    } else if (event instanceof NavigationCancel) {
      dispatch(ROUTER_CANCEL, event);
    } else if (event instanceof NavigationError) {
      dispatch(ROUTER_ERROR, new NavigationError(event.id, event.url, `${event}`));
    } else if (event instanceof NavigationEnd) {
      if (isLate) dispatchNavigation(recognized);
      dispatch(ROUTER_NAVIGATED, event, serializer.serialize(router.routerState.snapshot));
    }
  });
}
