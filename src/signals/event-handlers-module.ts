import { inject, InjectionToken, type ModuleWithProviders, NgModule } from '@angular/core';
import { type HandlerStores, startHandlers } from './provide-event-handlers';

const ROOT_HANDLERS = /* @__PURE__ */ new InjectionToken<HandlerStores[]>('');
const FEATURE_HANDLERS = /* @__PURE__ */ new InjectionToken<HandlerStores[]>('');

function start(token: InjectionToken<HandlerStores[]>): void {
  inject(token, { self: true, optional: true })?.forEach(startHandlers);
}

/** The module that `EventHandlersModule.forRoot()` returns. */
@NgModule()
export class EventHandlersRootModule {
  constructor() {
    start(ROOT_HANDLERS);
  }
}

/**
 * Takes the place of `EffectsModule`, and starts handlers at the same points: those of `forRoot`
 * where it is imported, and all of an injector's `forFeature` where the first of them is.
 *
 * @example
 * ```ts
 * imports: [EventHandlersModule.forFeature([CartHandlers])];
 * ```
 */
@NgModule()
export class EventHandlersModule {
  constructor() {
    inject(EventHandlersRootModule, { optional: true });
    start(FEATURE_HANDLERS);
  }

  static forRoot(...stores: HandlerStores): ModuleWithProviders<EventHandlersRootModule> {
    return {
      ngModule: EventHandlersRootModule,
      providers: [{ provide: ROOT_HANDLERS, multi: true, useValue: stores }],
    };
  }

  static forFeature(...stores: HandlerStores): ModuleWithProviders<EventHandlersModule> {
    return {
      ngModule: EventHandlersModule,
      providers: [{ provide: FEATURE_HANDLERS, multi: true, useValue: stores }],
    };
  }
}
