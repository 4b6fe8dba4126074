export { rewriteCallers } from './rewrite-callers';
