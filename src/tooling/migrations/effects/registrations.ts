import ts from 'typescript';
import type { CodeIndex } from '../../analysis/code-index';
import type { Evaluator } from '../../analysis/values/evaluator';
import {
  calledApiOf,
  flatten,
  membersOf,
  type Value,
  type ValueOf,
} from '../../analysis/values/values';
import { signalsApi } from '../../ngrx/bridge-facts';
import { importedOnDemand } from './imported-on-demand';
import { fixedListOf } from './possible-values';

export const PROVIDE_EFFECTS = '@ngrx/effects:provideEffects';
export const FOR_ROOT = '@ngrx/effects:EffectsModule.forRoot';
export const EFFECTS_MODULE = [FOR_ROOT, '@ngrx/effects:EffectsModule.forFeature'];
export const AS_EFFECTS = signalsApi('asEffects');
const REGISTER_EFFECTS = [
  PROVIDE_EFFECTS,
  ...EFFECTS_MODULE,
  ...['provideEventHandlers', 'EventHandlersModule.forRoot', 'EventHandlersModule.forFeature'].map(
    signalsApi,
  ),
];
const REGISTERS_OTHERWISE = /USER_PROVIDED_EFFECTS|\.addEffects\(/;

/** A class, a record of functional effects or a store of handlers, as it is written in a registration. */
export interface Entry {
  readonly call: ts.CallExpression;
  readonly item: ts.Expression;
  /** The class's declaration, the `createEffect()` of each functional effect, or the `signalStore()`. */
  readonly registers: readonly ts.Node[];
  /** Where the item is taken from an `import()`. */
  readonly binding?: ts.BindingElement;
}

export interface Registrations {
  readonly entries: readonly Entry[];
  /** Whether it may also be registered in a way that cannot be edited, such as through a helper. */
  isOutOfReach(registered: ts.Node): boolean;
}

export function findRegistrations(index: CodeIndex): Registrations {
  const entries = index
    .calls(...REGISTER_EFFECTS)
    .slice()
    .sort((a, b) => a.pos - b.pos)
    .flatMap((call) => call.arguments.flatMap((argument) => readEntries(index, call, argument)));
  const outOfReach = index.sites(...REGISTER_EFFECTS).flatMap(({ node, args }) => {
    const written = entries
      .filter(({ call }) => call === node)
      .flatMap(({ registers }) => registers);
    return args
      .flatMap(flatten)
      .flatMap(registeredBy)
      .filter((one) => !written.includes(one));
  });
  const unread = [
    ...index.project.files.filter(({ text }) => REGISTERS_OTHERWISE.test(text)),
    ...index
      .sites(...REGISTER_EFFECTS)
      .flatMap(({ args }) => args.flatMap(flatten))
      .filter((value) => !registeredBy(value).length)
      .map(({ node }) => node)
      .filter((node) => !entries.some(({ item, binding }) => node === item || node === binding)),
  ];

  return {
    entries,
    isOutOfReach: (registered) =>
      outOfReach.includes(registered) ||
      (ts.isClassDeclaration(registered) &&
        unread.some((node) =>
          node
            .getText()
            .match(/[\w$]+/g)
            ?.includes(registered.name?.text ?? ''),
        )),
  };
}

function readEntries(index: CodeIndex, call: ts.CallExpression, node: ts.Expression): Entry[] {
  const inner = innerListOf(index.evaluator, node);
  if (inner) return readEntries(index, call, inner);
  if (ts.isArrayLiteralExpression(node))
    return node.elements.flatMap((element) => readEntries(index, call, element));

  if (ts.isConditionalExpression(node))
    return [node.whenTrue, node.whenFalse].flatMap((branch) => readEntries(index, call, branch));

  const isListItem = ts.isArrayLiteralExpression(node.parent) || node.parent === call;
  const onDemand = isListItem ? importedOnDemand(index.evaluator.checker, node) : undefined;
  if (onDemand)
    return [{ call, item: node, registers: [onDemand.owner], binding: onDemand.binding }];

  const registers = isListItem ? registeredBy(index.evaluator.evaluate(node)) : [];
  return registers.length ? [{ call, item: node, registers }] : [];
}

/** The list that a spread, a cast or a constant stands for. */
function innerListOf(evaluator: Evaluator, node: ts.Expression): ts.Expression | undefined {
  if (
    ts.isSpreadElement(node) ||
    ts.isParenthesizedExpression(node) ||
    ts.isAssertionExpression(node)
  )
    return node.expression;

  const value = ts.isIdentifier(node) ? fixedListOf(evaluator, node) : undefined;
  const list = value && ts.isAssertionExpression(value) ? value.expression : value;
  return list && ts.isArrayLiteralExpression(list) ? list : undefined;
}

function registeredBy(value: Value): ts.Node[] {
  if (value.kind === 'class' || calledApiOf(value) === '@ngrx/signals:signalStore')
    return [value.node];
  if (value.kind === 'call' && calledApiOf(value) === AS_EFFECTS)
    return value.args.map(({ node }) => node);
  return value.kind === 'object' ? recordedIn(value).map(([, { node }]) => node) : [];
}

/** A record's members in the order in which NgRx subscribes. A module's exports are sorted. */
export function recordedIn(record: ValueOf<'object'>): [string, Value][] {
  const members = membersOf(record);
  return ts.isSourceFile(record.node) ? members.sort(([a], [b]) => (a < b ? -1 : 1)) : members;
}
