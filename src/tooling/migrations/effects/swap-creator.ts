import ts from 'typescript';
import { type Edit, insert, replace } from '../../edits';
import type { LinkedEvent } from '../links';

/** Makes the event in place of the action. An action is a copy of its props, and so is the payload. */
export function swapCreator(
  { expression, arguments: [props] }: ts.CallExpression,
  event: LinkedEvent,
): Edit[] {
  const swap = replace(expression, event.text);
  if (!props || ts.isSpreadElement(props) || ts.isObjectLiteralExpression(props)) return [swap];
  const file = props.getSourceFile();
  return [swap, insert(file, props.getStart(), '{ ...'), insert(file, props.end, ' }')];
}
