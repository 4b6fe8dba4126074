import ts from 'typescript';
import { instanceAt, isPrivateMember, wordPattern } from '../../analysis/angular-class';
import { calledNameOf, callsNamed } from '../../analysis/calls';
import { ClassFamilies } from '../../analysis/class-families';
import { findArguments } from '../../analysis/find-calls';
import { importsFrom, keysNamed } from '../../analysis/names';
import { outlineOf } from '../../analysis/outline';
import { findReferences, usesOf } from '../../analysis/references';
import { contains, findAll, propertyOf, withoutParentheses } from '../../analysis/syntax';
import { Templates } from '../../analysis/templates';
import { isTopLevel } from '../../analysis/top-level';
import { isAny } from '../../analysis/types';
import { injectByDeclaration } from '../../analysis/values/injection';
import { apiOf } from '../../analysis/values/values';
import { commentsOf, imported, remove, replace } from '../../edits';
import { isGivenArguments } from '../callers/injection';
import type { PartResult, Workspace } from '../part';
import { findSpecPeeks } from './spec-peeks';

const SERVICES = ['@ngrx/store:Store#', '@ngrx/effects:Actions#'];

/**
 * Removes each injected `Store` or `Actions` that nothing reads any more, with the arguments that
 * subclasses, callers, specs and a provider's `deps` pass for it.
 */
export function removeUnusedStores(
  workspace: Workspace,
  isWanted: (node: ts.Node) => boolean,
): PartResult {
  const { project, evaluator, index } = workspace;
  const context = {
    ...workspace,
    families: new ClassFamilies(index),
    templates: new Templates(index),
  };
  const files = [...project.files, ...project.specs].filter((file) =>
    importsFrom(file, '@ngrx/store', '@ngrx/effects'),
  );
  const parameters = files
    .flatMap((file) => outlineOf(file).holders)
    .filter(ts.isParameter)
    .filter(
      (one) =>
        one.type &&
        isWanted(one) &&
        SERVICES.includes(apiOf(injectByDeclaration(evaluator, one)) ?? ''),
    );
  const idle = files
    .filter((file) => !project.isSpec(file))
    .flatMap((file) => callsNamed(file, 'inject'))
    .filter((call) => isWanted(call) && SERVICES.includes(apiOf(evaluator.evaluate(call)) ?? ''))
    .map((call) => ({
      call,
      peeks: ts.isPropertyDeclaration(call.parent) ? findSpecPeeks(workspace, call.parent) : [],
    }))
    .filter(
      ({ call: { parent: holder }, peeks }) =>
        isIdle(context, holder, peeks) &&
        !parameters.some((one) => one === holder) &&
        !workspace.heldBack(holder),
    )
    .flatMap(({ call, peeks }) => {
      const [from, name] = (apiOf(evaluator.evaluate(call)) as string).split(/[:#]/);
      const injected = `${imported('TestBed', '@angular/core/testing')}.inject(${imported(name, from)})`;
      return [remove(call.parent), ...peeks.map((peek) => replace(peek, injected))];
    });

  const edits = parameters.flatMap((parameter) => {
    const given =
      !workspace.heldBack(parameter) &&
      !isRead(context, parameter) &&
      findGiven(context, parameter);
    if (
      !given ||
      given.some((one) =>
        findAll(one, ts.isCallOrNewExpression).some((call) => calledNameOf(call) !== 'inject'),
      )
    )
      return [];
    const { parent } = parameter;
    const isLeftEmpty =
      ts.isConstructorDeclaration(parent) &&
      parent.parameters.length === 1 &&
      !parent.body?.statements.length &&
      !commentsOf(parent).length;
    return [remove(isLeftEmpty ? parent : parameter), ...given.map(remove)];
  });
  return { edits: [...edits, ...idle], notes: [] };
}

type Context = Workspace & { readonly families: ClassFamilies; readonly templates: Templates };

/** A field, a constant or a parameter's default that nothing reads. */
function isIdle(context: Context, holder: ts.Node, ignored: readonly ts.Node[]): boolean {
  if (ts.isPropertyDeclaration(holder)) return !isRead(context, holder, ignored);
  if (ts.isVariableDeclaration(holder))
    return (
      !isTopLevel(holder) && ts.isIdentifier(holder.name) && !usesOf(context.checker, holder).length
    );
  return ts.isParameter(holder) && !isRead(context, holder) && !isGivenArguments(context, holder);
}

function isRead(
  { checker, project, families, templates }: Context,
  holder: ts.ParameterDeclaration | ts.PropertyDeclaration,
  ignored: readonly ts.Node[] = [],
): boolean {
  const { parent } = holder;
  if (ts.isPrivateIdentifier(holder.name))
    return findAll(parent, ts.isPrivateIdentifier).some(
      (one) => one !== holder.name && one.text === holder.name.getText(),
    );
  if (!ts.isIdentifier(holder.name)) return true;
  if (ts.isParameter(holder)) {
    if (usesOf(checker, holder, parent).length) return true;
    if (!ts.isParameterPropertyDeclaration(holder, parent)) return false;
  }

  const name = holder.name.getText();
  const owner = ts.findAncestor(holder, ts.isClassLike) as ts.ClassLikeDeclaration;
  const family = [owner, ...families.subclassesOf(owner)];
  const namingFiles = new Set(
    family
      .flatMap((one) => [one, ...findReferences(project, one).uses])
      .map((use) => use.getSourceFile()),
  );
  const takesMember = (node: ts.Node): boolean => {
    const home = instanceAt(node);
    const isOfOther =
      !!home &&
      ![...family, ...families.basesOf(owner)].includes(home) &&
      ts.isPropertyAccessExpression(node.parent) &&
      node.parent.expression.kind === ts.SyntaxKind.ThisKeyword;
    const isKey = ts.isPropertyAccessExpression(node.parent)
      ? node.parent.name === node
      : ts.isBindingElement(node.parent) || ts.isElementAccessExpression(node.parent);
    return (
      isKey &&
      !ignored.includes(node.parent) &&
      !isOfOther &&
      (!isPrivateMember(holder) || contains(owner, node) || isUntyped(checker, node.parent))
    );
  };
  return (
    family.some((one) => wordPattern(name).test(templates.of(one)?.text ?? '')) ||
    [...namingFiles].some((file) => keysNamed(file, name).some(takesMember))
  );
}

/** Only by `['name']` or through `any` or a cast can other code get at a private member. */
function isUntyped(checker: ts.TypeChecker, taker: ts.Node): boolean {
  const object = ts.isPropertyAccessExpression(taker) ? taker.expression : taker.parent;
  return (
    ts.isElementAccessExpression(taker) ||
    ts.isAssertionExpression(ts.isExpression(object) ? withoutParentheses(object) : object) ||
    isAny(checker.getTypeAtLocation(object))
  );
}

function findGiven(
  { project, checker }: Context,
  parameter: ts.ParameterDeclaration,
): ts.Expression[] | undefined {
  const { parent } = parameter;
  if (!ts.isConstructorDeclaration(parent)) return findArguments(project, parameter);

  const position = parent.parameters.indexOf(parameter);
  const lists = argumentListsOf(parent.parent);
  return lists?.every((list) => !list.some(ts.isSpreadElement))
    ? lists.flatMap((list) => list[position] ?? [])
    : undefined;

  /** A subclass with no constructor takes the same arguments. */
  function argumentListsOf(
    owner: ts.ClassLikeDeclaration,
  ): (readonly ts.Expression[])[] | undefined {
    const { uses, possibleUses, entryPoints } = findReferences(project, owner);
    const isOpen = possibleUses.length > 0 || (entryPoints.length > 0 && !ts.getDecorators(owner));
    const lists = (isTopLevel(owner) ? uses : usesOf(checker, owner)).map(({ parent: user }) => {
      if (ts.isNewExpression(user)) return [user.arguments ?? []];
      const deps =
        ts.isPropertyAssignment(user) &&
        /^(provide|useClass)$/.test(user.name.getText()) &&
        !propertyOf(user.parent, 'useFactory')
          ? propertyOf(user.parent, 'deps')
          : undefined;
      if (deps) return ts.isArrayLiteralExpression(deps) ? [deps.elements] : undefined;
      if (!ts.isExpressionWithTypeArguments(user) || ts.isPartOfTypeNode(user)) return [];

      const heir = user.parent.parent as ts.ClassLikeDeclaration;
      const own = heir.members.find(ts.isConstructorDeclaration);
      return own
        ? findAll(own, ts.isCallExpression)
            .filter(({ expression }) => expression.kind === ts.SyntaxKind.SuperKeyword)
            .map((call) => call.arguments)
        : argumentListsOf(heir);
    });
    return !isOpen && lists.every((list) => !!list) ? lists.flat() : undefined;
  }
}
