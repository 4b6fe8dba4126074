import ts from 'typescript';
import type { CodeIndex } from '../../analysis/code-index';
import { importedOnDemand } from '../../analysis/imported-on-demand';
import { mentions } from '../../analysis/names';
import { fixedListOf } from '../../analysis/possible-values';
import type { Evaluator } from '../../analysis/values/evaluator';
import { lineageOf } from '../../analysis/values/injection';
import {
  calledApiOf,
  flatten,
  membersOf,
  type Value,
  type ValueOf,
} from '../../analysis/values/values';
import { signalsApi } from '../bridge-facts';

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
/** A class, a record of functional effects or a store of handlers, as it is written in a registration. */
export interface Entry {
  readonly call: ts.CallExpression;
  readonly item: ts.Expression;
  /** The class's declaration, the `createEffect()` of each functional effect, or the `signalStore()`. */
  readonly registers: readonly ts.Node[];
  /** Where the item is taken from an `import()`. */
  readonly binding?: ts.BindingElement;
}

/** A call of `provideEffects`, or of `EffectsModule`'s methods. */
export interface EffectRegistration {
  readonly origin: ts.Node;
  /** The classes, with their base classes, the functional effects, and the stores of handlers. */
  readonly nodes: readonly ts.Node[];
}

export interface EffectRegistrations {
  readonly calls: readonly EffectRegistration[];
  readonly entries: readonly Entry[];
  /** Whether it may also be registered in a way that cannot be edited, such as through a helper. */
  isOutOfReach(registered: ts.Node): boolean;
}

export function findEffectRegistrations(index: CodeIndex): EffectRegistrations {
  const entries = index
    .calls(...REGISTER_EFFECTS)
    .slice()
    .sort((a, b) => a.pos - b.pos)
    .flatMap((call) => call.arguments.flatMap((argument) => readEntries(index, call, argument)));
  const sites = index
    .sites(...REGISTER_EFFECTS)
    .map(({ node, origin, args }) => ({ node, origin, items: args.flatMap(flatten) }));
  const outOfReach = sites.flatMap(({ node, items }) => {
    const written = entries
      .filter(({ call }) => call === node)
      .flatMap(({ registers }) => registers);
    return items.flatMap(registeredBy).filter((one) => !written.includes(one));
  });
  const unread = [
    ...index.project.files.filter((file) => mentions(file, 'USER_PROVIDED_EFFECTS', 'addEffects')),
    ...sites
      .flatMap(({ items }) => items)
      .filter((value) => !registeredBy(value).length)
      .map(({ node }) => node)
      .filter((node) => !entries.some(({ item, binding }) => node === item || node === binding)),
  ];

  return {
    entries,
    calls: sites.map(({ origin, items }) => ({
      origin,
      nodes: items.flatMap((item) => lineageOf(index.evaluator, item)).flatMap(registeredBy),
    })),
    isOutOfReach: (registered) =>
      outOfReach.includes(registered) ||
      (ts.isClassDeclaration(registered) &&
        unread.some((node) => mentions(node, registered.name?.text ?? ''))),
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
