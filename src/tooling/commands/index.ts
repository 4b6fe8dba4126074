export { feature } from './feature';
export { ngAdd } from './ng-add';
export { remove } from './remove';
export { rewrite } from './rewrite';
