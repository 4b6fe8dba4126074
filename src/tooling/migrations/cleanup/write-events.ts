import ts from 'typescript';
import { statementOf } from '../../analysis/top-level';
import { groupBy } from '../../collections';
import { commentsLeftBy, type Edit, imported, portable, quote } from '../../edits';
import type { CreatorDeclaration } from '../../ngrx/actions/action-creator';
import type { Mark, Member } from './marks';

const EVENTS = '@ngrx/signals/events';

export interface FreedAction extends Member {
  readonly mark: Mark;
  readonly declaration: CreatorDeclaration;
}

export interface WrittenEvents {
  /** One creator, an `eventGroup`, or an object of creators. */
  readonly text: string;
  /** The same as members, for an object that exists. */
  readonly entries: readonly string[];
  readonly edits: readonly Edit[];
}

/** Declares the actions as events with the same types, in the order in which they were declared. */
export function writeEvents(unordered: readonly FreedAction[]): WrittenEvents {
  const actions = [
    ...groupBy(unordered, ({ creator }) => [creator.node.getSourceFile()]).values(),
  ].flatMap((ofFile) => ofFile.sort((a, b) => a.creator.node.pos - b.creator.node.pos));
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

  const entriesOf = (valueOf: (action: FreedAction) => string): string[] =>
    actions.map((one) => {
      const { entry, constant } = one.declaration;
      const value = valueOf(one);
      return `${commentsLeftBy(entry ?? statementOf(constant), value)}${keyOf(one)}: ${value}`;
    });
  const objectOf = (valueOf: (action: FreedAction) => string): string =>
    `{\n${entriesOf(valueOf).join(',\n')},\n}`;

  const source = commonSource(actions);
  const text =
    actions[0].name === undefined
      ? creatorOf(actions[0])
      : source === undefined
        ? objectOf(creatorOf)
        : `${imported('eventGroup', EVENTS)}({\nsource: ${quote(source)},\nevents: ${objectOf(payloadOf)},\n})`;
  return { text, entries: entriesOf(creatorOf), edits };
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
