import ts from 'typescript';
import { statementOf } from '../../analysis/top-level';
import { append, commentsAbove, type Edit, insert, remove, replace, textWith } from '../../edits';
import { fromBridge } from '../bridge';
import { entryIn, type Mark, type MarkedConstant } from './marks';
import { type FreedAction, writeEvents } from './write-events';

/** Moves the freed actions from the constant's `bridgeActions` to its one `bridgeEvents`. */
export function rewriteMarks(
  { initializer, marks }: MarkedConstant,
  freed: readonly FreedAction[],
): Edit[] {
  const { text, entries, edits } = writeEvents(freed);
  const open = marks.find(takesMoreEvents);
  const events = open
    ? textWith(open.call, [append(open.call.arguments[0], ...entries)])
    : `${fromBridge('bridgeEvents')}(${text})`;

  const others = marks
    .filter((mark) => mark !== open)
    .flatMap((mark) => {
      const gone = freed.filter((action) => action.mark === mark);
      if (gone.length === mark.members.length) return [];
      return textWith(mark.call, gone.flatMap((one) => entryIn(mark.call, one) ?? []).map(remove));
    });

  const spreads = [...others, events].map((part) => `...${part},\n`).join('');
  const statement = statementOf(initializer);
  const groups = new Set(
    freed.flatMap(({ declaration: { entry, constant } }) => (entry ? statementOf(constant) : [])),
  );
  // An earlier run may have freed other actions of the group.
  const comments = [...groups]
    .map(commentsAbove)
    .filter((one) => !commentsAbove(statement).includes(one));
  return [
    insert(statement.getSourceFile(), statement.getStart(), comments.join('')),
    replace(initializer, others.length ? `{\n${spreads}}` : events),
    ...edits,
  ];
}

function takesMoreEvents({ marker, call: { arguments: args } }: Mark): boolean {
  return marker === 'bridgeEvents' && args.length === 1 && ts.isObjectLiteralExpression(args[0]);
}
