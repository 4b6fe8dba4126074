import ts from 'typescript';
import { declarationOf } from '../../analysis/declarations';
import { importsFrom } from '../../analysis/names';
import { usesOf } from '../../analysis/references';
import { isExported } from '../../analysis/syntax';
import { type Edit, imported, remove, replaceRange } from '../../edits';
import { fromBridge } from '../bridge';
import type { LinkedEvent } from '../links/create-linker';
import { shapeOf, writeConversion } from '../links/shapes';

/** Removes the constant of the file that `use` names, if it would be left unused. */
export function removeIfOnlyUse(checker: ts.TypeChecker, use: ts.Expression): Edit[] {
  const declaration = declarationOf(checker, ts.isSpreadElement(use) ? use.expression : use);
  const isSpare =
    declaration &&
    ts.isVariableDeclaration(declaration) &&
    ts.isSourceFile(declaration.parent.parent.parent) &&
    !isExported(declaration) &&
    usesOf(checker, declaration).length === 1;
  return isSpare ? [remove(declaration)] : [];
}

/** An operator of RxJS, from where the file takes its others. */
export function operator(name: string, file: ts.SourceFile): string {
  return imported(name, importsFrom(file, 'rxjs/operators') ? 'rxjs/operators' : 'rxjs');
}

/** The operator that gives each message the other side's shape. */
export function reshape(helper: 'toAction' | 'toEvent', file: ts.SourceFile): string {
  return `${operator('map', file)}(${fromBridge(helper)})`;
}

/** Removes an annotation, with its colon. */
export function removeType(type: ts.TypeNode): Edit {
  return replaceRange(type.getSourceFile(), type.pos - ':'.length, type.end, '');
}

/** As `reshape`, for a stream of these messages. None is needed if their events are their actions. */
export function reshapeAll(
  helper: 'toAction' | 'toEvent',
  file: ts.SourceFile,
  events: readonly LinkedEvent[],
): string[] {
  const shape = shapeOf(events);
  if (shape !== 'mixed') return shape === 'same' ? [] : [reshape(helper, file)];
  const name = helper === 'toAction' ? 'event' : 'action';
  return [`${operator('map', file)}((${name}) => ${writeConversion(helper, name, events)})`];
}
