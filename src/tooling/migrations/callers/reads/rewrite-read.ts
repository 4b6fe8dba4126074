import ts from 'typescript';
import { symbolOf } from '../../../analysis/declarations';
import { identifiersIn } from '../../../analysis/names';
import { contains, usesThis } from '../../../analysis/syntax';
import { regionOf } from '../../../analysis/usage-graph';
import type { Value } from '../../../analysis/values/values';
import type { Skip } from '../../../edits';
import { describeSelection } from '../../../ngrx/selectors/describe-selection';
import { showsNewSlice } from '../../../ngrx/selectors/new-results';
import type { Selection } from '../../../ngrx/store-calls/store-call';
import type { Reason } from '../../../reason';
import { reachesFile } from '../../links';
import type { Change, Context } from '../change';
import type { Read } from '../find-callers';
import { type Member, withNeeds } from '../selectors/member';
import { observableOf } from '../selectors/observable-member';
import { SelectorMembers } from '../selectors/selector-members';
import { asObservable } from './as-observable';
import { asOneTimeRead, operatorsBeforeLimit } from './as-one-time-read';
import { asSignal } from './as-signal';
import type { TemplateSignals } from './as-template-signal';
import { mayReenter } from './may-reenter';
import { type SliceStore, SliceStores } from './slice-stores';

export interface ReadChange extends Change {
  /** The stores of the slices that it reads. */
  readonly owners: readonly SliceStore[];
  readonly selector: Value;
  /** The signal, or the method that makes it. */
  readonly signal: Member;
  /** What the read takes: `signal`, or its Observable. */
  readonly member: Member;
  /** A hosted reducer told it of each new slice, also of one with the same values. */
  readonly showsNewSlice: boolean;
}

export function createReadRewriter(
  context: Context,
  templateSignals: TemplateSignals,
): (read: Read) => ReadChange | Skip {
  const { evaluator } = context;
  const stores = new SliceStores(context);
  const members = new SelectorMembers(evaluator, stores);

  return ({ selection, keys }) => {
    const { node, store } = selection;
    const skip = (reason: Reason): Skip => ({ node, reason });
    for (const owner of keys.map(stores.describe))
      if (owner && 'reason' in owner) return skip(owner.reason);

    const selector = describeSelection(evaluator, (key) => stores.ownerOf(key)?.selector, node);
    const called = selector?.kind === 'call' && selector.call === node.arguments[0] && selector;
    const call = called ? called.call : undefined;
    if (takesMore(selection) || dependsOnCaller(context, call?.expression ?? node.arguments[0]))
      return skip('selector-is-dynamic');

    const signal =
      selector && (called ? members.methodFor(called.factory) : members.signalFor(selector));
    if (!signal) return skip('selector-has-no-signal');
    const owners = stores.ownersOf([signal]);
    if (!owners.every(({ existsFor }) => existsFor(node))) return skip('read-precedes-slice');
    if (closesCircle(context, owners, signal, node)) return skip('store-depends-on-reader');

    // These forms would evaluate a factory's arguments later, and miss what an operator dispatches.
    const operators = operatorsBeforeLimit(evaluator, selection);
    const mayReadOnce = !call && !owners.some(({ slice }) => mayReenter(context, slice, operators));
    const oneTime = mayReadOnce ? asOneTimeRead(evaluator, selection) : undefined;
    const inCode = asSignal(evaluator, selection) ?? oneTime;
    const inTemplate = inCode ? undefined : templateSignals.formFor(selection);
    const member = (inCode ?? inTemplate) ? signal : observableOf(signal);
    if (!member) return skip('selector-has-no-signal');

    const form = inCode ?? inTemplate ?? asObservable(selection);
    const isHosted = owners.some(({ slice }) => slice.stores.some(({ hosted }) => hosted));
    const args = call ? call.getSourceFile().text.slice(call.expression.end, call.end) : '';
    return {
      node,
      store,
      owners,
      selector: evaluator.evaluate(node.arguments[0]),
      signal,
      member,
      showsNewSlice: isHosted && !oneTime && !inTemplate && showsNewSlice(evaluator, selector),
      token: member.store.token,
      edits: (injected) => form(`${injected}.${member.name}${args}`),
    };
  };
}

/** Props, or the options of a signal. */
function takesMore({ node }: Selection): boolean {
  return node.arguments.length > 1 && !node.arguments.every(ts.isStringLiteralLike);
}

function dependsOnCaller({ index }: Context, selector: ts.Expression): boolean {
  const isLocal = (name: ts.Identifier): boolean => {
    const declaration = symbolOf(index.project.checker, name)?.valueDeclaration;
    return (
      !!declaration &&
      !contains(selector, declaration) &&
      !!ts.findAncestor(declaration.parent, ts.isFunctionLike)
    );
  };
  return (
    ts.isCallExpression(selector) || usesThis(selector) || identifiersIn(selector).some(isLocal)
  );
}

function closesCircle(
  { index, graph }: Context,
  owners: readonly SliceStore[],
  signal: Member,
  caller: ts.Node,
): boolean {
  const file = caller.getSourceFile().fileName;
  const imports = (from: string, to: string): boolean =>
    from === to || reachesFile(index.project, from, to);
  const closes = ({ store: { token }, source }: Member): boolean =>
    imports(token.from, file) ||
    (!!source && [file, token.from].some((to) => imports(source.fileName, to)));
  return (
    withNeeds([signal]).some(closes) ||
    graph.reachedFrom(owners.map(({ declaration }) => declaration)).has(regionOf(caller))
  );
}
