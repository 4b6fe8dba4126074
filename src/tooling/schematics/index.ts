export { feature } from './feature';
export { ngAdd } from './ng-add';
