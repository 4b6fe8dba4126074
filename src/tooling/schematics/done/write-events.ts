import ts from 'typescript';
import { type Edit, imported, portable, quote } from '../editing';
import type { ActionDeclaration } from './action-declaration';
import type { Member } from './marks';

const EVENTS = '@ngrx/signals/events';

export interface FreedAction extends Member {
  readonly declaration: ActionDeclaration;
}

/** Declares the actions as events with the same types: one creator, or an object of them. */
export function writeEvents(actions: readonly FreedAction[]): { text: string; edits: Edit[] } {
  const edits: Edit[] = [];

  function copy(node: ts.Node): string {
    const copied = portable(node);
    edits.push(...copied.edits);
    return copied.text;
  }

  const payloadOf = ({ declaration: { props } }: FreedAction): string =>
    `${imported('type', '@ngrx/signals')}<${props ? copy(props) : 'void'}>()`;

  function creatorOf(action: FreedAction): string {
    const { typeArgument, props } = action.declaration;
    const type = typeArgument ? copy(typeArgument) : quote(action.type);
    return `${imported('event', EVENTS)}(${type}${props ? `, ${payloadOf(action)}` : ''})`;
  }

  const objectOf = (valueOf: (action: FreedAction) => string): string =>
    `{\n${actions.map((one) => `${commentsOf(one)}${keyOf(one)}: ${valueOf(one)},\n`).join('')}}`;

  const source = commonSource(actions);
  const text =
    actions[0].name === undefined
      ? creatorOf(actions[0])
      : source === undefined
        ? objectOf(creatorOf)
        : `${imported('eventGroup', EVENTS)}({\nsource: ${quote(source)},\nevents: ${objectOf(payloadOf)},\n})`;
  return { text, edits };
}

/** An `eventGroup` makes the type from the creator's name, so it fits only where they agree. */
function commonSource(actions: readonly FreedAction[]): string | undefined {
  const source = /^\[(.*)\] /.exec(actions[0].type)?.[1];
  const fits = actions.every(
    ({ name, type, declaration: { typeArgument } }) =>
      type === `[${source}] ${name}` && (!typeArgument || ts.isStringLiteralLike(typeArgument)),
  );
  return fits ? source : undefined;
}

function keyOf({ name = '' }: FreedAction): string {
  return /^[\p{ID_Start}$_][\p{ID_Continue}$]*$/u.test(name) ? name : quote(name);
}

function commentsOf({ declaration: { entry, constant } }: FreedAction): string {
  const { pos } = entry ?? constant.parent.parent.parent;
  const { text } = constant.getSourceFile();
  return (ts.getLeadingCommentRanges(text, pos) ?? [])
    .map(({ pos, end }) => `${text.slice(pos, end).replace(/\r?\n\s*\*/g, '\n *')}\n`)
    .join('');
}
