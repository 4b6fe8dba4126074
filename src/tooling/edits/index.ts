export { applyEdits } from './apply-edits';
export {
  addToProviders,
  append,
  createFile,
  deleteFile,
  type Edit,
  exportDeclaration,
  insert,
  insertAfter,
  insertBefore,
  remove,
  replace,
  replaceRange,
  type Skip,
} from './edits';
export {
  freeName,
  identifiersIn,
  isShadowed,
  stemOf,
  topLevelNames,
  unusedName,
} from '../analysis/names';
export { imported } from './placeholders';
export { portable, textWith } from './portable';
export { quote } from './quote';
export { readSource, readText } from './read-source';
export { refuse } from './refuse';
