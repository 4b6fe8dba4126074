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
  withoutRepeats,
} from './edits';

export { imported } from './placeholders';
export { portable, textWith } from './portable';
export { quote } from './quote';
export { readSource } from './read-source';
export { commentsAbove, commentsDroppedFrom, commentsLeftBy, commentsOf } from './comments';
export { namesLocalType, writeType } from './write-type';
