export { feature } from './feature';
export { migrate } from './migrate';
export { ngAdd } from './ng-add';
export { remove } from './remove';
export { rewrite } from './rewrite';
