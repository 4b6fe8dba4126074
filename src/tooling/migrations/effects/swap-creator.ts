import ts from 'typescript';
import type { Evaluator } from '../../analysis/values/evaluator';
import type { Creator } from '../../analysis/values/values';
import { type Edit, insert, replace } from '../../edits';
import { readCreator } from '../../ngrx/actions/action-creator';
import type { LinkedEvent } from '../links';

/** Whether the event's creator takes the same arguments as this one. */
export function canSwap(evaluator: Evaluator, creator: Creator, event: LinkedEvent): boolean {
  return event.shape === 'same'
    ? creator.node === event.source && !creator.mark
    : readCreator(evaluator, creator).form !== 'function';
}

/** Makes the event in place of the action. An action is a copy of its props, and so is the payload. */
export function swapCreator(
  { expression, arguments: [props] }: ts.CallExpression,
  event: LinkedEvent,
): Edit[] {
  const swap = replace(expression, event.text);
  if (
    event.shape === 'same' ||
    !props ||
    ts.isSpreadElement(props) ||
    ts.isObjectLiteralExpression(props)
  )
    return [swap];
  const file = props.getSourceFile();
  return [swap, insert(file, props.getStart(), '{ ...'), insert(file, props.end, ' }')];
}
