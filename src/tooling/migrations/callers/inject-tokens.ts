import ts from 'typescript';
import { membersOfClass } from '../../analysis/angular-class';
import { libraryCall } from '../../analysis/calls';
import { declarationOf } from '../../analysis/declarations';
import { identifiersIn, lowerFirst, unusedName } from '../../analysis/names';
import { findAll, isInlineFunction, isNameOf, usesThis } from '../../analysis/syntax';
import { apiOf } from '../../analysis/values/values';
import { groupBy } from '../../collections';
import { type Edit, insertAfter, insertBefore } from '../../edits';
import { type Change, type Context, referTo, type Token, writeInject } from './change';
import type { InjectedChange, Injection } from './injection';
import { standInFor } from './specs/hand-overs';
import { removeUnusedStore } from './unused-store';

export interface Injected {
  readonly edits: Edit[];
  /** The declarations of the Store that are removed. */
  readonly removed: ReadonlySet<ts.Node>;
}

/** Makes the changes, injects what they need beside the Store, and removes a Store left unused. */
export function injectTokens(context: Context, changes: readonly InjectedChange[]): Injected {
  const edits: Edit[] = [];
  const removed = new Set<ts.Node>();

  for (const group of groupBy(withHandOvers(changes), ({ injection }) => [
    injection.home,
  ]).values()) {
    const [{ injection }] = group;
    const declarations: string[] = [];
    for (const users of groupBy(group, ({ token }) => [token.from + token.name]).values()) {
      const { expression, declaration, outer = [] } = provide(context, injection, users);
      edits.push(...outer);
      if (declaration) declarations.push(declaration);
      edits.push(...users.flatMap((change) => change.edits(expression)));
    }

    const removal = removeUnusedStore(
      context,
      injection,
      group.flatMap((change) => (changes.includes(change) ? change.store : [])),
    );
    if (removal?.declaration) removed.add(removal.declaration);
    edits.push(
      ...(removal?.edits ?? []),
      ...(declarations.length ? [declare(injection, declarations, removal?.edits)] : []),
    );
  }
  return { edits, removed };
}

/** The changes, and one for each argument that hands a token on to them. */
function withHandOvers(changes: readonly InjectedChange[]): InjectedChange[] {
  const all = [...changes];
  const handed = new Set<string>();
  for (const { injection, token, node } of all) {
    const { home } = injection;
    const id = `${home.getSourceFile().fileName} ${home.pos} ${token.from} ${token.name}`;
    if (injection.kind !== 'parameter' || handed.has(id)) continue;
    handed.add(id);
    all.push(
      ...injection.callers.map((caller) => ({
        ...caller,
        node: ts.isCallExpression(caller.store.parent) ? caller.store.parent : node,
        token,
        edits: (injected: string) => [insertAfter(caller.store, injected)],
      })),
    );
  }
  return all;
}

function provide(context: Context, injection: Injection, users: readonly Change[]): Provided {
  const [{ token }] = users;
  const value = writeInject(token);
  if (injection.kind === 'in place') return { expression: value };
  if (injection.kind === 'parameter') return addParameter(injection, token);

  const existing = siblingsOf(injection).find(
    (sibling) =>
      holds(context, sibling, token) &&
      (injection.kind === 'class'
        ? isSetFirst(injection.home, sibling)
        : users.every(({ node }) => sibling.end <= node.pos)),
  );
  const wanted = lowerFirst(token.name);
  if (injection.kind === 'variable') {
    if (existing) return { expression: existing.name?.getText() ?? '' };
    const scope =
      ts.findAncestor(injection.home, ts.isFunctionLike) ?? injection.home.getSourceFile();
    const name = unusedName(wanted, new Set(identifiersIn(scope).map(({ text }) => text)));
    return {
      expression: name,
      declaration: hasOwnStatement(injection.home)
        ? `const ${name} = ${value};`
        : `${name} = ${value}`,
    };
  }
  if (existing) return { expression: `this.${existing.name?.getText()}` };

  const { home, declaration } = injection;
  const prefix = /^[#_]?/.exec(declaration?.name?.getText() ?? '')?.[0];
  const name = context.families.claimName(home, prefix + wanted);
  const flags = declaration ? ts.getCombinedModifierFlags(declaration) : 0;
  const modifiers =
    (prefix === '#' ? '' : 'private ') + (flags & ts.ModifierFlags.Readonly ? 'readonly ' : '');
  return { expression: `this.${name}`, declaration: `${modifiers}${name} = ${value};` };
}

interface Provided {
  readonly expression: string;
  readonly declaration?: string;
  readonly outer?: readonly Edit[];
}

function addParameter(
  { home, inSpecs, inDeps }: Extract<Injection, { kind: 'parameter' }>,
  token: Token,
): Provided {
  const modifiers = (ts.getModifiers(home) ?? []).map((one) => `${one.getText()} `).join('');
  const scope = modifiers ? home.parent.parent : home.parent;
  const name = unusedName(
    lowerFirst(token.name),
    new Set(findAll(scope, ts.isIdentifier).map(({ text }) => text)),
  );
  const type = token.from.startsWith('/')
    ? `InstanceType<typeof ${referTo(token)}>`
    : referTo(token);
  return {
    expression: modifiers ? `this.${name}` : name,
    declaration: `${modifiers}${name}: ${type}`,
    outer: [
      ...inDeps.map((item) => insertAfter(item, referTo(token))),
      ...inSpecs.map((store) => insertAfter(store, standInFor(store, token))),
    ],
  };
}

function siblingsOf(injection: Injection): ts.NamedDeclaration[] {
  if (injection.kind === 'class') return membersOfClass(injection.home);
  const { home } = injection;
  if (ts.isParameter(home)) return [...home.parent.parameters];
  const siblings: ts.NamedDeclaration[] = [];
  ts.forEachChild(home.parent.parent.parent, (statement) => {
    if (ts.isVariableStatement(statement)) siblings.push(...statement.declarationList.declarations);
  });
  return siblings;
}

function holds(
  { checker, evaluator }: Context,
  sibling: ts.NamedDeclaration,
  token: Token,
): boolean {
  const { initializer, type } = sibling as ts.PropertyDeclaration;
  const injected =
    libraryCall(evaluator, initializer) === 'inject'
      ? (initializer as ts.CallExpression).arguments
      : [];
  const name =
    injected.length === 1
      ? injected[0]
      : ts.isParameter(sibling) && type && ts.isTypeReferenceNode(type) && type.typeName;
  if (!name || !ts.isIdentifier(name)) return false;
  return token.declaration
    ? declarationOf(checker, name) === token.declaration
    : apiOf(evaluator.evaluate(name)) === `${token.from}:${token.name}`;
}

/** No earlier field can run the caller, be it through a method. */
function isSetFirst(owner: ts.ClassDeclaration, member: ts.Node): boolean {
  const runsCode = ({ initializer }: ts.PropertyDeclaration): boolean =>
    !!initializer && !isInlineFunction(initializer) && usesThis(initializer);
  return (
    ts.isParameter(member) ||
    !owner.members.some(
      (one) => one.end <= member.pos && ts.isPropertyDeclaration(one) && runsCode(one),
    )
  );
}

function declare(injection: Injection, declarations: string[], removals: Edit[] = []): Edit {
  if (injection.kind === 'class') {
    const { home, declaration } = injection;
    if (declaration && ts.isPropertyDeclaration(declaration) && declaration.initializer)
      return insertAfter(declaration, ...declarations);
    // Ahead of the fields that use them.
    const [first] = home.members;
    const isInjected =
      ts.isPropertyDeclaration(first) &&
      !!first.initializer &&
      isNameOf(first.initializer.getFirstToken() ?? first, 'inject');
    // A member that is removed leaves its blank line.
    const isRemoved = removals.some((edit) => edit.kind === 'remove' && edit.node === first);
    return isInjected
      ? insertAfter(first, ...declarations)
      : insertBefore(first, ...declarations, ...(isRemoved ? [] : ['']));
  }
  const { home } = injection;
  return insertAfter(hasOwnStatement(home) ? home.parent.parent : home, ...declarations);
}

function hasOwnStatement({ parent }: ts.Node): boolean {
  return ts.isVariableDeclarationList(parent) && parent.declarations.length === 1;
}
