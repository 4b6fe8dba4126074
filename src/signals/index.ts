export { asEffects } from './as-effects';
export { EventHandlersModule, EventHandlersRootModule } from './event-handlers-module';
export { provideEagerStores } from './provide-eager-stores';
export { provideEventHandlers } from './provide-event-handlers';
export { provideEventQueue } from './provide-event-queue';
export { resubscribeOnError, type ResubscribeOptions } from './resubscribe-on-error';
export { type ActionOf, toAction } from './to-action';
export { toSyncObservable, type ToSyncObservableOptions } from './to-sync-observable';
