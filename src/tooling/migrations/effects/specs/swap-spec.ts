import ts from 'typescript';
import { calleeOf } from '../../../analysis/calls';
import { declarationOf } from '../../../analysis/declarations';
import { hasNameLike, identifiersIn, mentions } from '../../../analysis/names';
import {
  findAll,
  forEachNode,
  isNameChain,
  isNamed,
  isReference,
  nodesIn,
  propertyOf,
} from '../../../analysis/syntax';
import { apiOf, flatten } from '../../../analysis/values/values';
import { type Edit, imported, replace, textWith } from '../../../edits';
import { readCreator } from '../../../ngrx/actions/action-creator';
import { toMessageUse } from '../../../ngrx/actions/messages';
import type { Context } from '../context';
import { canSwap } from '../swap-creator';
import { createMockEvents, PROVIDE_MOCK_EVENTS } from './mock-events';
import type { Subject } from './read-spec';

const ACTIONS = '@ngrx/effects:Actions';
/** Names which show that a spec depends on the shape of an action in a way that no creator shows. */
const KNOWS_SHAPES =
  /reducer|dispatch|Snapshot|toMatchObject|objectContaining|toHaveProperty|scannedActions|^ActionsSubject/i;

/**
 * Makes a spec one of events throughout, by swapping its creators and its mock. Gives `undefined`
 * unless the handlers are plain, and the spec makes and compares whole messages only.
 */
export function swapSpec(
  context: Context,
  spec: ts.SourceFile,
  subjects: readonly Subject[],
): Edit[] | undefined {
  const { evaluator, index } = context;
  const groups = subjects.map(({ moved }) => moved);
  const arePlain = groups.every(
    ({ isMixed, isStoreNew, handlers }) =>
      !isMixed && isStoreNew && handlers.every(({ isPlain }) => isPlain),
  );
  if (!arePlain || knowsShapes(spec) || hasOtherEffects(context, spec, subjects)) return undefined;

  const events = new Map(
    groups.flatMap(({ events }) => events).map((event) => [event.type, event]),
  );
  const edits: Edit[] = [];
  const props = new Set<string>();
  let isSwappable = true;

  forEachNode(spec, (node) => {
    const value = isNameChain(node) && !isMemberName(node) ? evaluator.evaluate(node) : undefined;
    const isCreator =
      value?.kind === 'creator' ? value.side === 'action' : /Action$/.test(apiOf(value) ?? '');
    const event =
      value && isCreator ? events.get(toMessageUse(index, value)?.type ?? '') : undefined;
    if (!value || !event || (ts.isVariableDeclaration(node.parent) && node.parent.name === node))
      return true;

    const isCalled = ts.isCallExpression(node.parent) && node.parent.expression === node;
    const hasOwnArguments = value.kind !== 'creator' || !canSwap(evaluator, value, event);
    isSwappable &&=
      !(isCalled && hasOwnArguments) && !ts.isShorthandPropertyAssignment(node.parent);
    edits.push(replace(node, event.text));
    return false;
  });
  for (const { type, creator } of context.apps.flatMap(({ facts }) => facts.actions)) {
    if (creator && events.has(type))
      readCreator(evaluator, creator).propNames.forEach((name) => props.add(name));
  }
  if (!isSwappable || readsAny(spec, props) || needsActions(context, spec)) return undefined;

  const wrap = (node: ts.Node, write: (text: string) => string, whole = node): void => {
    const inner = edits.filter(
      (edit) => 'start' in edit && node.pos <= edit.start && edit.end <= node.end,
    );
    inner.forEach((edit) => edits.splice(edits.indexOf(edit), 1));
    edits.push(replace(whole, write(textWith(node, inner))));
  };
  const handled = new Set<ts.Node>();
  for (const name of identifiersIn(spec).filter(({ parent }) => !ts.isImportSpecifier(parent))) {
    const { parent } = name;
    const api = apiOf(evaluator.evaluate(name));
    if (api === '@ngrx/effects/testing:provideMockActions') {
      edits.push(replace(name, PROVIDE_MOCK_EVENTS));
      handled.add(name);
    } else if (api === ACTIONS) {
      const value = ts.isPropertyAssignment(parent)
        ? propertyOf(parent.parent, 'useValue')
        : undefined;
      if (value) wrap(value, (text) => `${PROVIDE_MOCK_EVENTS}(${text})`, parent.parent);
      else if (calleeOf(evaluator, parent) === '@angular/core/testing:TestBed.inject')
        wrap(
          parent,
          () =>
            `${(parent as ts.CallExpression).expression.getText()}(${imported('Events', '@ngrx/signals/events')}).on()`,
        );
      else return undefined;
      if (value) handled.add(name);
    }
  }

  const passed = subjects.flatMap(({ passed }) => passed);
  if (passed.some(({ change }) => change !== 'replaced')) return undefined;
  passed.forEach(({ argument }) => wrap(argument, createMockEvents));

  const listeners = groups
    .flatMap(({ handlers }) => handlers)
    .flatMap(({ listeners }) => listeners);
  const isFed = !listeners.length || handled.size > 0 || passed.length > 0;
  return isFed && listeners.every(({ use }) => !use.token) ? edits : undefined;
}

const isMemberName = (node: ts.Node): boolean =>
  (ts.isPropertyAccessExpression(node.parent) || ts.isPropertyAssignment(node.parent)) &&
  node.parent.name === node;

function hasOtherEffects(
  { checker }: Context,
  spec: ts.SourceFile,
  subjects: readonly Subject[],
): boolean {
  return identifiersIn(spec)
    .filter(({ parent }) => ts.isImportSpecifier(parent))
    .flatMap((name) => declarationOf(checker, name) ?? [])
    .some(
      (declaration) =>
        ts.isClassDeclaration(declaration) &&
        mentions(declaration, 'createEffect', 'Actions') &&
        !subjects.some(({ moved }) => moved.group.owner === declaration),
    );
}

/** Whether the spec gets an action from another file, or makes props of one. */
function needsActions({ evaluator }: Context, spec: ts.SourceFile): boolean {
  const isAction = (node: ts.Node): boolean =>
    flatten(evaluator.evaluate(node)).some(({ kind }) => kind === 'message');
  const isForeign = (node: ts.Node): boolean =>
    flatten(evaluator.evaluate(node)).some(
      (value) => value.kind === 'message' && value.node.getSourceFile() !== spec,
    );

  return (
    findAll(spec, ts.isSpreadAssignment).some(({ expression }) => isAction(expression)) ||
    findAll(spec, ts.isExpression).some((node) => isReference(node) && isForeign(node)) ||
    findAll(spec, ts.isCallExpression).some(
      (call) => isForeign(call) || (isAction(call) && call.arguments.some(isAction)),
    )
  );
}

function readsAny(spec: ts.SourceFile, names: ReadonlySet<string>): boolean {
  return (
    findAll(spec, ts.isPropertyAccessExpression).some(({ name }) => names.has(name.text)) ||
    findAll(spec, ts.isBindingElement).some(
      ({ propertyName, name, parent }) =>
        ts.isObjectBindingPattern(parent) && names.has((propertyName ?? name).getText()),
    )
  );
}

function knowsShapes(spec: ts.SourceFile): boolean {
  const describesShape = (node: ts.Node): boolean =>
    ts.isTypeQueryNode(node) ||
    ts.isTypeOfExpression(node) ||
    ((ts.isPropertyAssignment(node) || ts.isPropertySignature(node)) && isNamed('type')(node));
  return hasNameLike(spec, KNOWS_SHAPES) || nodesIn(spec).some(describesShape);
}
