import ts from 'typescript';
import { symbolOf } from '../../../analysis/declarations';
import { identifiersIn } from '../../../analysis/names';
import { contains, usesThis } from '../../../analysis/syntax';
import { regionOf } from '../../../analysis/usage-graph';
import type { Value } from '../../../analysis/values/values';
import type { Skip } from '../../../edits';
import { describeSelector } from '../../../ngrx/selectors/describe-selector';
import { keysReadBy } from '../../../ngrx/selectors/selector-keys';
import type { Selection } from '../../../ngrx/store-calls/store-call';
import type { Reason } from '../../../reason';
import { reachesFile } from '../../links';
import type { Change, Context } from '../change';
import type { Member } from '../selectors/computed-members';
import { asOneTimeRead, operatorsBeforeLimit } from './as-one-time-read';
import { asSignal } from './as-signal';
import type { TemplateSignals } from './as-template-signal';
import { mayReenter } from './may-reenter';
import type { SliceStore } from './slice-store';

export interface ReadChange extends Change {
  readonly owner: SliceStore;
  readonly selector: Value;
  readonly member: Member;
}

export function rewriteRead(
  context: Context,
  templateSignals: TemplateSignals,
  owner: SliceStore,
  selection: Selection,
): ReadChange | Skip {
  const { index } = context;
  const { evaluator } = index;
  const { node, store } = selection;
  const skip = (reason: Reason): Skip => ({ node, reason });

  const formInCode = asSignal(evaluator, selection) ?? asOneTimeRead(evaluator, selection);
  const form = formInCode ?? templateSignals.formFor(selection);
  if (!form) return skip('read-is-observable');
  if (typeof form !== 'function') return form;

  const [argument] = node.arguments;
  const selector = evaluator.evaluate(argument);
  if (node.arguments.length > 1 || dependsOnCaller(context, argument))
    return skip('selector-takes-arguments');
  if (keysReadBy(index, selector).length > 1) return skip('selector-reads-several');

  const described = describeSelector(evaluator, owner, selector);
  const member = described && owner.members.memberFor(described);
  if (!member) return skip('selector-has-no-signal');

  if (!owner.existsFor(node)) return skip('read-precedes-slice');
  if (closesCircle(context, owner, member, node)) return skip('store-depends-on-reader');
  if (mayReenter(context, owner.slice, operatorsBeforeLimit(evaluator, selection)))
    return skip('read-may-reenter');

  return {
    node,
    store,
    owner,
    selector,
    member,
    token: owner.token,
    editsTemplate: !formInCode,
    edits: (injected) => form(`${injected}.${member.name}`),
  };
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
  { token }: SliceStore,
  member: Member,
  caller: ts.Node,
): boolean {
  const file = caller.getSourceFile().fileName;
  const imports = (from: string, to: string): boolean =>
    from === to || reachesFile(index.project, from, to);
  return (
    imports(token.from, file) ||
    member.sources.some(
      ({ fileName }) => imports(fileName, file) || imports(fileName, token.from),
    ) ||
    graph.reachedFrom([token.declaration]).has(regionOf(caller))
  );
}
