import ts from 'typescript';
import { declarationOf } from '../../analysis/declarations';
import { identifiersIn, unusedName } from '../../analysis/names';
import { usesOf } from '../../analysis/references';
import {
  contains,
  findAll,
  hasKeyword,
  isPlainName,
  pickedKeyOf,
  writeTo,
} from '../../analysis/syntax';
import type { Evaluator } from '../../analysis/values/evaluator';
import { type Edit, imported, replace } from '../../edits';
import type { Case } from '../../ngrx/reducers/read-cases';
import { alwaysHasPayload, keysReadFrom } from './action-parameter';
import type { Mover } from './mover';
import { toKey } from './write-result';

/** How a case gets at what it used to read from the action. */
export interface EventParameter {
  /** Empty if the case reads nothing. */
  readonly text: string;
  /** A statement that has to come first in the body. */
  readonly prelude?: string;
  readonly edits?: readonly Edit[];
}

export const toAction = (event: string): string =>
  `${imported('toAction', 'ngrx-store-events-bridge')}(${event})`;

export const namesIn = (node: ts.Node): Set<string> =>
  new Set(identifiersIn(node).map(({ text }) => text));

/** An annotation that the case's code may need in order to compile. */
function looseTypeOf({ type }: ts.ParameterDeclaration): ts.TypeNode | undefined {
  return type && hasKeyword(type, ts.SyntaxKind.AnyKeyword) ? type : undefined;
}

export function writeEventParameter(
  evaluator: Evaluator,
  mover: Mover,
  { actions }: Case,
  parameter: ts.ParameterDeclaration,
): EventParameter {
  const { checker } = evaluator;
  const { name, parent: fn } = parameter;
  const taken = namesIn(fn);
  const uses = ts.isIdentifier(name) ? usesOf(checker, parameter, fn) : [];
  const keys = keysReadFrom(checker, parameter);
  const looseType = looseTypeOf(parameter);
  if (keys?.length === 0) return { text: '' };

  const readsType = !!keys?.includes('type');
  const readsProps = !!keys?.some((key) => key !== 'type');
  const fitsPayload =
    keys &&
    !looseType &&
    !usesOf(checker, fn.parameters[0], parameter).length &&
    (!readsProps || actions.every((action) => alwaysHasPayload(evaluator, action))) &&
    // With several actions, `type` narrows the props only while they are in one object.
    (!readsType || !readsProps || actions.length === 1);

  if (fitsPayload && ts.isObjectBindingPattern(name)) {
    const [own, props] = [true, false].map((isType) =>
      name.elements
        .filter((one) => (pickedKeyOf(one) === 'type') === isType)
        .map((one) => mover.copy(one)),
    );
    const payload = readsType ? `{ ${props.join(', ')} }` : mover.copy(name);
    return { text: `{ ${[...own, ...(readsProps ? [`payload: ${payload}`] : [])].join(', ')} }` };
  }
  if (fitsPayload && !readsProps) {
    const event = unusedName('event', taken);
    return { text: event, edits: uses.map((use) => replace(use, event)) };
  }
  if (fitsPayload && !readsType) {
    if (taken.has('payload')) return { text: `{ payload: ${name.getText()} }` };
    const reads = uses.map(({ parent }) => parent);
    return keys.join() === 'payload' && reads.every(ts.isPropertyAccessExpression)
      ? { text: '{ payload: { payload } }', edits: reads.map((read) => replace(read, 'payload')) }
      : { text: '{ payload }', edits: uses.map((use) => replace(use, 'payload')) };
  }

  const event = unusedName('event', taken);
  const isPassedOnce =
    uses.length === 1 &&
    !looseType &&
    ts.isCallExpression(uses[0].parent) &&
    !findAll(fn, ts.isFunctionLike).some((inner) => inner !== fn);
  if (isPassedOnce) return { text: event, edits: [replace(uses[0], toAction(event))] };

  const annotation = looseType ? `: ${mover.copy(looseType)}` : '';
  const isReassigned = findAll(fn, ts.isIdentifier).some(
    (use) => writeTo(use) && contains(parameter, declarationOf(checker, use) ?? fn),
  );
  const keyword = isReassigned ? 'let' : 'const';
  return {
    text: event,
    prelude: `${keyword} ${mover.copy(name)}${annotation} = ${toAction(event)};`,
  };
}

/** Free names for the objects that hold the state under `path`, outermost first. */
export function nameParents(path: readonly string[], taken: ReadonlySet<string>): string[] {
  const names = new Set(taken);
  return path.slice(0, -1).map((key) => {
    const name = unusedName(`${isPlainName(key) ? key : 'parent'}State`, names);
    names.add(name);
    return name;
  });
}

/** The second parameter of the new case. `binding` is empty if it does not read its own state. */
export function writeStateParameter(
  path: readonly string[],
  parents: readonly string[],
  binding: string,
): string {
  const [key, ...rest] = path;
  if (key === undefined) return binding;

  const inner = writeStateParameter(rest, parents.slice(1), binding);
  const members = [...(rest.length ? [parents[0]] : []), ...(inner ? [inner] : [])].map((target) =>
    target === key ? key : `${toKey(key)}: ${target}`,
  );
  return members.length ? `{ ${members.join(', ')} }` : '';
}
