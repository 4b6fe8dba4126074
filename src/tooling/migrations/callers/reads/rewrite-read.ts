import ts from 'typescript';
import { symbolOf } from '../../../analysis/declarations';
import { contains } from '../../../analysis/syntax';
import { regionOf } from '../../../analysis/usage-graph';
import type { Value } from '../../../analysis/values/values';
import { identifiersIn, type Skip } from '../../../edits';
import { keysReadBy } from '../../../ngrx/selectors/readers';
import { reachesFile } from '../../links';
import type { Change, Context } from '../change';
import type { Member } from '../selectors/computed-members';
import { describeSelector } from '../selectors/describe-selector';
import { asOneTimeRead, operatorsBeforeLimit } from './as-one-time-read';
import { asSignal } from './as-signal';
import type { TemplateSignals } from './as-template-signal';
import { mayReenter } from './may-reenter';
import type { Selection } from './selection';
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
  const skip = (reason: string): Skip => ({ node, reason });

  const formInCode = asSignal(evaluator, selection) ?? asOneTimeRead(evaluator, selection);
  const form = formInCode ?? templateSignals.formFor(selection);
  if (!form) return skip('It is used as an Observable, so it reads the mirror.');
  if (typeof form !== 'function') return form;

  const [argument] = node.arguments;
  const selector = evaluator.evaluate(argument);
  if (node.arguments.length > 1 || dependsOnCaller(context, argument))
    return skip('Its selector takes arguments, or is chosen at run time.');
  if (keysReadBy(index, selector).length > 1) return skip('Its selector reads several slices.');

  const described = describeSelector(evaluator, owner, selector);
  const member = described && owner.members.memberFor(described);
  if (!member)
    return skip(
      'Its selector has no exact form as a computed signal. Add the member to the store by hand.',
    );

  if (!owner.existsFor(node))
    return skip(
      'It can run before its feature is loaded, and injecting the store would load it early.',
    );
  if (closesCircle(context, owner, member, node)) return skip('The store depends on this file.');
  if (mayReenter(context, owner.slice, operatorsBeforeLimit(evaluator, selection)))
    return skip('It dispatches before it has taken its value, and so may get a later one.');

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
    ts.isCallExpression(selector) ||
    /\bthis\b/.test(selector.getText()) ||
    identifiersIn(selector).some(isLocal)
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
