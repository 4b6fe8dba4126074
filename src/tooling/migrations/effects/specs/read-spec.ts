import ts from 'typescript';
import { isMethodCall } from '../../../analysis/calls';
import { declarationOf, memberDeclarationOf } from '../../../analysis/declarations';
import { hasNameLike, mentions, mentionsKey } from '../../../analysis/names';
import {
  contains,
  dottedNameOf,
  findAll,
  forEachNode,
  isNameChain,
  isReference,
  propertyOf,
} from '../../../analysis/syntax';
import type { Workspace } from '../../part';
import type { MovedGroup } from '../plan-group';
import type { Handler } from '../plan-handlers';
import type { ParameterChange } from '../replace-holders';

/** What a spec does with the effects of one group. */
export interface Subject {
  readonly moved: MovedGroup;
  /** Where it names the class, or the record of functional effects, as an item of a list. */
  readonly listed: readonly ts.Expression[];
  /** Where it takes a handler's Observable. With no `stream`, there is no place to pipe it. */
  readonly uses: readonly { handler: Handler; name: ts.Node; stream?: ts.Expression }[];
  /** The arguments that it gives by hand for the actions. */
  readonly passed: readonly { argument: ts.Expression; change: ParameterChange['change'] }[];
}

export function readSubject(
  { checker, evaluator }: Workspace,
  spec: ts.SourceFile,
  moved: MovedGroup,
): Subject | undefined {
  const { group, handlers, parameters, entries } = moved;
  const { owner } = group;
  const listed: ts.Expression[] = [];
  const uses: Subject['uses'][number][] = [];
  const passed: Subject['passed'][number][] = [];
  let isNamed = false;

  function addUse(handler: Handler, name: ts.Expression): void {
    const call =
      ts.isCallExpression(name.parent) && name.parent.expression === name ? name.parent : undefined;
    uses.push({ handler, name, stream: handler.effect.isCalled ? call : name });
    if (call) addArguments(call, handler.effect.source);
  }

  function addArguments(
    { arguments: args }: ts.CallExpression | ts.NewExpression,
    callee?: ts.Node,
  ): void {
    for (const { parameter, change } of parameters) {
      const argument = args?.[parameter.parent.parameters.indexOf(parameter)];
      if (parameter.parent === callee && argument && argument.getText() !== 'undefined')
        passed.push({ argument, change });
    }
  }

  forEachNode(spec, (node) => {
    const taken =
      ts.isBindingElement(node) && ts.isObjectBindingPattern(node.parent) ? node : undefined;
    const key = (taken?.propertyName ?? taken?.name)?.getText();
    const held = handlers.find(({ effect }) => effect.name === key);
    if (held) uses.push({ handler: held, name: node });
    if (!ts.isExpression(node)) return;
    const { parent } = node;
    const member = ts.isSourceFile(owner)
      ? undefined
      : handlers.find(({ effect }) => isMemberOf(checker, node, effect.name, owner));
    if (member) addUse(member, node);
    if (!isReference(node)) return;

    const value = evaluator.evaluate(node);
    const functional =
      ts.isSourceFile(owner) && handlers.find(({ effect }) => effect.call === value.node);
    const isGroup = ts.isSourceFile(owner)
      ? value.kind === 'object' &&
        (value.node === owner ||
          entries.some(({ item }) => evaluator.evaluate(item).node === value.node))
      : value.kind === 'class' && value.node === owner;
    isNamed ||= isGroup || !!functional;

    if (functional) addUse(functional, node);
    if (isGroup && ts.isNewExpression(parent) && !ts.isSourceFile(owner))
      addArguments(parent, owner.members.find(ts.isConstructorDeclaration));
    else if (
      isGroup &&
      (ts.isArrayLiteralExpression(parent) ||
        /provideEffects|EffectsModule/.test(calleeText(parent)))
    )
      listed.push(node);
  });
  return isNamed ? { moved, listed, uses, passed } : undefined;
}

const calleeText = (node: ts.Node): string =>
  (ts.isCallExpression(node) && dottedNameOf(node.expression)) || '';

/** A spec may hold the instance as `any`, and then its name has to tell. */
function isMemberOf(
  checker: ts.TypeChecker,
  node: ts.Node,
  name: string,
  owner: ts.ClassDeclaration,
): boolean {
  const isAccess = ts.isPropertyAccessExpression(node)
    ? node.name.text === name
    : ts.isElementAccessExpression(node) && mentionsKey(node.argumentExpression, name);
  if (!isAccess) return false;

  const receiver = (node as ts.AccessExpression).expression;
  const member = memberDeclarationOf(checker, receiver, name);
  if (member) return contains(owner, member);

  const holders = [
    receiver,
    ...findAll(receiver, ts.isIdentifier).flatMap((one) => declarationOf(checker, one) ?? []),
  ];
  return (
    hasNameLike(receiver, /effect/i) || holders.some((one) => mentions(one, owner.name?.text ?? ''))
  );
}

/** The objects given to `TestBed.configureTestingModule()`. */
export function findTestBeds(spec: ts.SourceFile): ts.ObjectLiteralExpression[] {
  return findAll(spec, ts.isCallExpression)
    .filter((call) => isMethodCall(call, 'configureTestingModule'))
    .flatMap(({ arguments: [config] }) =>
      config && ts.isObjectLiteralExpression(config) ? config : [],
    );
}

/** Each listed `{ provide: Actions, useValue }` whose value can be written a second time. */
export function findGivenActions(
  spec: ts.SourceFile,
): { provider: ts.Node; actions: ts.Expression }[] {
  return findAll(spec, ts.isObjectLiteralExpression).flatMap((provider) => {
    const token = propertyOf(provider, 'provide');
    const actions = propertyOf(provider, 'useValue');
    const isRepeatable =
      actions &&
      (ts.isNewExpression(actions) ? actions.arguments?.every(isNameChain) : isNameChain(actions));
    return token?.getText() === 'Actions' &&
      isRepeatable &&
      ts.isArrayLiteralExpression(provider.parent)
      ? { provider, actions }
      : [];
  });
}

/** It is given to a function, such as `provideEffects`, and not just provided or mocked. */
export function isRegistration({ parent }: ts.Node): boolean {
  const call = ts.isArrayLiteralExpression(parent) ? parent.parent : parent;
  return (
    ts.isCallExpression(call) &&
    !/mock/i.test(calleeText(call)) &&
    !mentions(parent, 'provideMockActions')
  );
}
