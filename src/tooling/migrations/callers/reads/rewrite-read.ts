import ts from 'typescript';
import { symbolOf } from '../../../analysis/declarations';
import { identifiersIn } from '../../../analysis/names';
import { contains, usesThis } from '../../../analysis/syntax';
import { regionOf } from '../../../analysis/usage-graph';
import type { Value } from '../../../analysis/values/values';
import type { Skip } from '../../../edits';
import { describeSelection } from '../../../ngrx/selectors/describe-selection';
import type { Selector } from '../../../ngrx/selectors/describe-selector';
import { showsNewSlice } from '../../../ngrx/selectors/new-results';
import type { Selection } from '../../../ngrx/store-calls/store-call';
import type { Reason } from '../../../reason';
import { reachesFile } from '../../links';
import { findMoreRootState } from '../../more-root-state';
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
import type { SliceStore } from './slice-store';
import { SliceStores } from './slice-stores';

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
  readonly selection: Selection;
  /** The selector or factory that the member stands for. Absent if it takes the selector itself. */
  readonly classic?: ts.Expression;
  /** It takes a signal in place of an Observable. */
  readonly changesKind: boolean;
}

/** With `isPlain`, an Observable stays an Observable. */
export type ReadRewriter = (read: Read, isPlain: boolean) => ReadChange | Skip;

export function createReadRewriter(
  context: Context,
  reads: readonly Read[],
  templateSignals: TemplateSignals,
): ReadRewriter {
  const { evaluator } = context;
  const stores = new SliceStores(context, reads);
  const members = new SelectorMembers(evaluator, stores);

  /** The member, and the arguments that it is called with. */
  function findSignal({ node, isSignal }: Selection): Source | undefined {
    const [written] = node.arguments;
    const { text } = node.getSourceFile();
    const hasProps = node.arguments.length > 1 && !node.arguments.every(ts.isStringLiteralLike);
    // What follows a signal's selector are its options.
    if (hasProps && isSignal) return undefined;

    const selector = describeSelection(evaluator, (key) => stores.ownerOf(key)?.selector, node);
    const called = selector?.kind === 'call' && selector.call === written ? selector : undefined;
    const classic = called?.call.expression ?? written;
    // If a member's type does not compile, the classic selector keeps the one that it stated.
    const own =
      !context.heldBack(written) &&
      selector &&
      !hasProps &&
      !dependsOnCaller(context, classic) &&
      (called ? members.methodFor(called.factory) : members.signalFor(selector));
    const first = own
      ? { signal: own, selector, classic, args: called ? text.slice(classic.end, written.end) : '' }
      : undefined;
    if (own && !closesCircle(context, stores.ownersOf([own]), own, node)) return first;

    const signal = ts.isStringLiteralLike(written)
      ? undefined
      : members.selectMethodFor(written, hasProps);
    return signal ? { signal, args: `(${text.slice(written.getStart(), node.end)}` } : first;
  }

  return ({ selection, keys }, isPlain) => {
    const { node, store } = selection;
    const skip = (reason: Reason): Skip => ({ node, reason });
    for (const owner of keys.map(stores.describe))
      if (owner && 'reason' in owner) return skip(owner.reason);

    const source = findSignal(selection);
    if (!source && keys.length) return skip('selector-has-no-signal');
    if (!source)
      return skip({
        code: 'selector-is-dynamic',
        cause: findMoreRootState(context, context.apps[0]),
      });
    const { signal, selector, classic, args } = source;
    const owners = stores.ownersOf([signal]);
    if (!owners.every(({ existsFor }) => existsFor(node))) return skip('read-precedes-slice');
    if (closesCircle(context, owners, signal, node)) return skip('store-depends-on-reader');

    // These forms would evaluate a factory's arguments later, and miss what an operator dispatches.
    const operators = operatorsBeforeLimit(evaluator, selection);
    const mayReadOnce =
      !isPlain && !args && !owners.some(({ slice }) => mayReenter(context, slice, operators));
    const oneTime = mayReadOnce ? asOneTimeRead(evaluator, selection) : undefined;
    const inCode =
      isPlain && !selection.isSignal ? undefined : (asSignal(evaluator, selection) ?? oneTime);
    const inTemplate = inCode || isPlain ? undefined : templateSignals.formFor(selection);
    const member = (inCode ?? inTemplate) ? signal : observableOf(signal);
    if (!member) return skip('selector-has-no-signal');

    const form = inCode ?? inTemplate ?? asObservable(selection);
    const isHosted = owners.some(({ slice }) => slice.stores.some(({ hosted }) => hosted));
    return {
      node,
      store,
      owners,
      selection,
      classic,
      selector: evaluator.evaluate(node.arguments[0]),
      signal,
      member,
      changesKind: member === signal && !selection.isSignal,
      showsNewSlice:
        isHosted && !oneTime && !inTemplate && !!selector && showsNewSlice(evaluator, selector),
      token: member.store.token,
      edits: (injected) => form(`${injected}.${member.name}${args}`),
    };
  };
}

interface Source extends Pick<ReadChange, 'signal' | 'classic'> {
  readonly selector?: Selector;
  readonly args: string;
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
    graph
      .reachedFrom(owners.flatMap(({ declaration, view }) => (view ? [] : declaration)))
      .has(regionOf(caller))
  );
}
