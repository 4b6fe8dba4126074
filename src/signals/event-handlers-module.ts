import { Inject, type ModuleWithProviders, NgModule, Optional } from '@angular/core';
import {
  FEATURE_HANDLERS,
  type HandlerStores,
  ROOT_HANDLERS,
  startListedHandlers,
} from './start-handlers';

/** The module that `EventHandlersModule.forRoot()` returns. */
@NgModule()
export class EventHandlersRootModule {
  constructor() {
    startListedHandlers(ROOT_HANDLERS);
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
  // The root's handlers start first, wherever they are imported.
  constructor(@Optional() @Inject(EventHandlersRootModule) _root: unknown) {
    startListedHandlers(FEATURE_HANDLERS);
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
