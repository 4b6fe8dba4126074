import ts from 'typescript';
import { calledNameOf, isMethodCall } from '../../../analysis/calls';
import { freeName } from '../../../analysis/names';
import { findAll } from '../../../analysis/syntax';
import { type Edit, imported, insertAfter, replace } from '../../../edits';
import { findCreationsOf } from '../../../ngrx/store-calls/dispatched-actions';
import { findDispatchCalls } from '../../../ngrx/store-calls/store-call';
import { canSwap } from '../../effects/swap-creator';
import type { Context } from '../change';
import { type DispatchChange, DISPATCHER } from '../dispatches';
import { type Port, variableHolding, variableNamed } from './port';
import { runs, type SpecSetUp } from './spec-set-up';

/** Each `.dispatch` and `'dispatch'` of a spec. */
export function mentionsOfDispatch(file: ts.SourceFile): ts.Node[] {
  const isMention = (node: ts.Node): node is ts.Node =>
    (ts.isIdentifier(node) || ts.isStringLiteralLike(node)) && node.text === 'dispatch';
  return findAll(file, isMention);
}

/**
 * Moves a spy from the MockStore to the Dispatcher, and has its assertions expect the events. That
 * is exact only if everything that the spec can dispatch is an event now.
 */
export function portDispatchSpy(
  context: Context,
  spec: SpecSetUp,
  changes: readonly DispatchChange[],
): Port | undefined {
  const dispatches = findDispatchCalls(context.index).filter((call) => runs(spec, call));
  const isAllEvents = dispatches.every((call) =>
    changes.some(({ node, namesEvents }) => node === call && namesEvents),
  );
  if (spec.store !== 'mock' || spec.providerLists.length !== 1 || !isAllEvents) return undefined;

  const receivers: ts.Expression[] = [];
  const expected: ts.Node[] = [];
  for (const { parent } of mentionsOfDispatch(spec.file)) {
    if (ts.isPropertyAccessExpression(parent)) {
      receivers.push(parent.expression);
      expected.push(parent);
    } else if (ts.isCallExpression(parent) && calledNameOf(parent) === 'spyOn') {
      const spy = variableHolding(context, parent);
      if (!spy && !ts.isExpressionStatement(parent.parent)) return undefined;
      receivers.push(parent.arguments[0]);
      expected.push(...(spy?.reads ?? []));
    } else return undefined;
  }

  const store = receivers[0] && variableNamed(context, receivers[0]);
  const isInjected = store && isMethodCall(store.value, 'inject') && !store.declaration.initializer;
  if (!isInjected || !receivers.every((one) => store.reads.includes(one as ts.Identifier)))
    return undefined;
  const assertions = expected.map((spy) => expectEvents(context, spy, changes));
  if (!assertions.every((edits) => !!edits)) return undefined;

  const name = freeName('dispatcher', spec.file);
  const token = imported(DISPATCHER.name, DISPATCHER.from);
  return {
    edits: [
      insertAfter(store.declaration.parent.parent, `let ${name}: ${token};`),
      insertAfter(store.setter, `${name} = TestBed.inject(${token});`),
      ...receivers.map((receiver) => replace(receiver, name)),
      ...assertions.flat(),
    ],
    // The real one outlives a test, and would run reducers, which a MockStore does not.
    providersFor: () => [`{ provide: ${token}, useValue: { dispatch: () => undefined } }`],
    dropped: receivers,
  };
}

/** For `expect(spy).toHaveBeenCalledWith(action)` and its kin. */
function expectEvents(
  { evaluator }: Context,
  spy: ts.Node,
  changes: readonly DispatchChange[],
): Edit[] | undefined {
  const subject = spy.parent;
  if (!ts.isCallExpression(subject) || subject.expression.getText() !== 'expect') return undefined;
  const assertion = ts.findAncestor(subject.parent, (node) => !ts.isPropertyAccessExpression(node));
  if (isMethodCall(assertion, 'toHaveBeenCalled', 'toHaveBeenCalledTimes', 'toHaveBeenCalledOnce'))
    return [];

  const isWith = isMethodCall(
    assertion,
    'toHaveBeenCalledWith',
    'toHaveBeenLastCalledWith',
    'toHaveBeenNthCalledWith',
    'toHaveBeenCalledOnceWith',
    'toHaveBeenCalledExactlyOnceWith',
  );
  const action = isWith ? assertion.arguments.at(-1) : undefined;
  const edits = (action && findCreationsOf(evaluator, action))?.map(({ creator, privateCall }) => {
    const event = changes.flatMap(({ events }) => events).find(({ type }) => type === creator.type);
    return event && privateCall && canSwap(evaluator, creator, event)
      ? replace(privateCall.expression, event.text)
      : undefined;
  });
  return edits?.every((edit) => !!edit) ? edits : undefined;
}
