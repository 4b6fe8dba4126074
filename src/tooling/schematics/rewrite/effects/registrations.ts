import ts from 'typescript';
import { flatten, membersOf, type Value, type ValueOf } from '../../../evaluation/values';
import type { CodeIndex } from '../../../facts/code-index';
import { importedOnDemand } from './imported-on-demand';
import { fixedListOf } from './possible-values';

export const PROVIDE_EFFECTS = '@ngrx/effects:provideEffects';
export const FOR_ROOT = '@ngrx/effects:EffectsModule.forRoot';
export const REGISTER_EFFECTS = [
  PROVIDE_EFFECTS,
  FOR_ROOT,
  '@ngrx/effects:EffectsModule.forFeature',
];
const REGISTERS_OTHERWISE = /USER_PROVIDED_EFFECTS|\.addEffects\(/;

/** A class, or a record of functional effects, as it is written in a registration. */
export interface Entry {
  readonly call: ts.CallExpression;
  readonly item: ts.Expression;
  /** The class's declaration, or the `createEffect()` of each functional effect. */
  readonly registers: readonly ts.Node[];
  /** The conditions between the call and the item that have to hold. */
  readonly conditions: readonly string[];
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
    .flatMap((call) =>
      call.arguments.flatMap((argument) => readEntries(index, call, argument, [])),
    );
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

function readEntries(
  index: CodeIndex,
  call: ts.CallExpression,
  node: ts.Expression,
  conditions: readonly string[],
): Entry[] {
  const inner = innerListOf(index.evaluator.checker, node);
  if (inner) return readEntries(index, call, inner, conditions);
  if (ts.isArrayLiteralExpression(node))
    return node.elements.flatMap((element) => readEntries(index, call, element, conditions));

  if (ts.isConditionalExpression(node)) {
    if (node.getSourceFile() !== call.getSourceFile()) return [];
    const { condition } = node;
    const text = ts.isBinaryExpression(condition)
      ? `(${condition.getText()})`
      : condition.getText();
    return [
      ...readEntries(index, call, node.whenTrue, [...conditions, text]),
      ...readEntries(index, call, node.whenFalse, [...conditions, `!${text}`]),
    ];
  }

  const isListItem = ts.isArrayLiteralExpression(node.parent) || node.parent === call;
  const onDemand = isListItem ? importedOnDemand(index.evaluator.checker, node) : undefined;
  if (onDemand)
    return [
      { call, item: node, registers: [onDemand.owner], conditions, binding: onDemand.binding },
    ];

  const registers = isListItem ? registeredBy(index.evaluator.evaluate(node)) : [];
  return registers.length ? [{ call, item: node, registers, conditions }] : [];
}

/** The list that a spread, a cast or a constant stands for. */
export function innerListOf(
  checker: ts.TypeChecker,
  node: ts.Expression,
): ts.Expression | undefined {
  if (
    ts.isSpreadElement(node) ||
    ts.isParenthesizedExpression(node) ||
    ts.isAssertionExpression(node)
  )
    return node.expression;

  const value = ts.isIdentifier(node) ? fixedListOf(checker, node) : undefined;
  const list = value && ts.isAssertionExpression(value) ? value.expression : value;
  return list && ts.isArrayLiteralExpression(list) ? list : undefined;
}

function registeredBy(value: Value): ts.Node[] {
  if (value.kind === 'class') return [value.node];
  return value.kind === 'object' ? recordedIn(value).map(([, { node }]) => node) : [];
}

/** A record's members in the order in which NgRx subscribes. A module's exports are sorted. */
export function recordedIn(record: ValueOf<'object'>): [string, Value][] {
  const members = membersOf(record);
  return ts.isSourceFile(record.node) ? members.sort(([a], [b]) => (a < b ? -1 : 1)) : members;
}
