export {
  addProvidersBeside,
  addProvidersOrModule,
  provideEagerStores,
  registerEagerStores,
  removeProvider,
} from './add-providers';
export { createLinker, type LinkedEvent, type Linker } from './create-linker';
export { provideBridge } from './provide-bridge';
export { reachesFile } from './reaches-file';
export { isInRootInjector } from './root-injector';
