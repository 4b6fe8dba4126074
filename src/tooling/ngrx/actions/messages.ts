import ts from 'typescript';
import type { CodeIndex } from '../../analysis/code-index';
import { symbolAt } from '../../analysis/declarations';
import { hasModifier } from '../../analysis/syntax';
import { baseClassOf, readClassMember } from '../../analysis/values/class-members';
import { nameOfType } from '../../analysis/values/ngrx-constants';
import {
  apiOf,
  calledApiOf,
  type ClassValue,
  type Creator,
  flatten,
  membersOf,
  type Scope,
  textOf,
  type Value,
} from '../../analysis/values/values';
import { STORE_DISPATCH } from '../store-calls/store-call';

/** A use of a message. For an action of an NgRx package, `type` is its name: `module:export`. */
export interface MessageUse {
  readonly type: string;
  readonly creator?: Creator;
}

export interface ActionDeclaration {
  readonly type: string;
  readonly origin: ts.Node;
  readonly creator?: Creator;
}

/** What a creator, a type string, a message or a list of them names. The rest is reported at `at`. */
export function resolveMessages(
  index: CodeIndex,
  values: readonly Value[],
  at: (value: Value) => ts.Node,
): MessageUse[] {
  return values.flatMap(flatten).flatMap((value) => {
    const use = toMessageUse(index, value);
    const node = at(value);
    index.references.set(node, !!use && index.references.get(node) !== false);
    if (!use) index.reportGap(node, 'unknown-message');
    return use ?? [];
  });
}

/** As `resolveMessages`, for the arguments of a call. */
export function resolveArguments(
  index: CodeIndex,
  nodes: readonly ts.Expression[],
  scope: Scope,
): MessageUse[] {
  return nodes.flatMap((node) =>
    resolveMessages(index, index.evaluator.evaluateList([node], scope), () => node),
  );
}

export function toMessageUse(index: CodeIndex, value: Value): MessageUse | undefined {
  const creator =
    value.kind === 'message' ? value.creator : value.kind === 'creator' ? value : undefined;
  const type = creator ? creator.type : typeOf(index, value);
  return type === undefined ? undefined : { type: nameOfType(type), creator };
}

function typeOf(index: CodeIndex, value: Value): string | undefined {
  switch (value.kind) {
    case 'string':
      return value.text;
    case 'class':
      return typeOf(index, { kind: 'instance', node: value.node, of: value, args: [] });
    case 'instance':
    case 'object':
      return textOf(index.evaluator.member(value, 'type'));
    default: {
      const api = apiOf(value) ?? calledApiOf(value);
      return api?.startsWith('@ngrx/') && !api.includes('#')
        ? api.replace(/\.type$/, '')
        : undefined;
    }
  }
}

/** `total` counts each `createAction` call, group member and action class, resolved or not. */
export function findActions(index: CodeIndex): {
  total: number;
  declarations: ActionDeclaration[];
} {
  const { evaluator } = index;
  const declarations: ActionDeclaration[] = [];
  const counts = new Map<ts.Node, number>();

  function declare(type: string | undefined, origin: ts.Node, creator?: Creator): void {
    if (type === undefined) index.reportGap(origin, 'unknown-action-type');
    else declarations.push({ type: nameOfType(type), origin, creator });
  }

  for (const { node, scope, origin } of index.sites(
    '@ngrx/store:createAction',
    '@ngrx/store:createActionGroup',
  )) {
    const value = evaluator.evaluate(node, scope);
    const creators = (
      value.kind === 'object' ? membersOf(value).map(([, member]) => member) : [value]
    ).filter((one) => one.kind === 'creator');
    if (value.kind === 'unknown' || (value.kind === 'object' && value.hasMore))
      index.reportGap(origin, 'unknown-action-group');
    counts.set(node, Math.max(counts.get(node) ?? 0, creators.length));
    creators.forEach((creator) =>
      declare(creator.type, origin === node ? creator.node : origin, creator),
    );
  }

  const dispatched = new Set(
    index
      .sites(STORE_DISPATCH)
      .flatMap(({ args }) => args.flatMap(flatten))
      .map((value) => value.kind === 'instance' && value.of.node),
  );
  for (const node of index.classes) {
    const value: ClassValue = { kind: 'class', node, scope: evaluator.topScope };
    if (hasModifier(node, ts.SyntaxKind.AbstractKeyword)) continue;

    const isInActionsFile = /(^|[./-])actions?[./]/.test(index.project.locate(node).file);
    const type = (): Value | undefined =>
      readClassMember(evaluator, { kind: 'instance', node, of: value, args: [] }, 'type');
    if (
      !implementsAction(index, value) &&
      !((isInActionsFile || dispatched.has(node)) && textOf(type()))
    )
      continue;

    counts.set(node, 1);
    // A class that leaves its type to subclasses or callers, or inherits it, declares none.
    const own = type();
    const isOwn = own && !ts.isParameter(own.node) && own !== inheritedType(index, value);
    if (isOwn) declare(textOf(own), node.name ?? node);
  }

  return { total: [...counts.values()].reduce((sum, n) => sum + n, 0), declarations };
}

function inheritedType({ evaluator }: CodeIndex, value: ClassValue): Value | undefined {
  const base = baseClassOf(evaluator, value);
  const declaresType = value.node.members.some(({ name }) => name?.getText() === 'type');
  return base && !declaresType
    ? readClassMember(evaluator, { kind: 'instance', node: base.node, of: base, args: [] }, 'type')
    : undefined;
}

function implementsAction(index: CodeIndex, value: ClassValue, depth = 0): boolean {
  const { evaluator } = index;
  const clause = value.node.heritageClauses?.find(
    ({ token }) => token === ts.SyntaxKind.ImplementsKeyword,
  );
  const base = baseClassOf(evaluator, value);
  return (
    !!clause?.types.some(({ expression }) => isActionInterface(index, expression)) ||
    (!!base && depth < 20 && implementsAction(index, base, depth + 1))
  );
}

/** NgRx's `Action`, or an interface of the app's that extends it. */
function isActionInterface(index: CodeIndex, name: ts.Expression, depth = 0): boolean {
  const { checker } = index.evaluator;
  if (apiOf(index.evaluator.evaluate(name)) === '@ngrx/store:Action') return true;

  const bases =
    depth < 20
      ? symbolAt(checker, name)
          ?.declarations?.filter(ts.isInterfaceDeclaration)
          .flatMap(({ heritageClauses }) => heritageClauses?.[0].types ?? [])
      : [];
  return !!bases?.some(({ expression }) => isActionInterface(index, expression, depth + 1));
}
