import ts from 'typescript';
import { decoratorOf, instanceAt, membersOfClass } from '../../analysis/angular-class';
import { calledNameOf, libraryCall } from '../../analysis/calls';
import { symbolOf } from '../../analysis/declarations';
import { findArguments } from '../../analysis/find-calls';
import { mentions } from '../../analysis/names';
import { findReferences } from '../../analysis/references';
import { contains, findAll, isNameOf } from '../../analysis/syntax';
import { regionOf } from '../../analysis/usage-graph';
import type { Skip } from '../../edits';
import type { Reason } from '../../reason';
import { type Change, type Context, isSkip } from './change';

type Variable = ts.VariableDeclaration | ts.ParameterDeclaration;

/** How a caller gets the Store, and so where it can get something else. */
export type Injection =
  /** `inject(Store).dispatch(…)` */
  | { readonly kind: 'in place'; readonly home: ts.Node }
  /** `const store = inject(Store)`, or the same as a parameter's default. */
  | { readonly kind: 'variable'; readonly home: Variable }
  /** A function, or a class that the app creates itself, is handed the Store by all that call it. */
  | {
      readonly kind: 'parameter';
      readonly home: ts.ParameterDeclaration;
      readonly callers: readonly { readonly store: ts.Expression; readonly injection: Injection }[];
      /** The arguments of specs. */
      readonly inSpecs: readonly ts.Expression[];
      /** The items of `deps`, where the function is a provider's factory. */
      readonly inDeps: readonly ts.Expression[];
    }
  /** A field or a constructor's parameter. One that is inherited has no `declaration`. */
  | {
      readonly kind: 'class';
      readonly home: ts.ClassDeclaration;
      readonly declaration?: ts.NamedDeclaration;
    };

const MAX_HAND_OVERS = 5;
const ANGULAR_CALLER = /\b(runInInjectionContext|provide\w+Initializer|withInterceptors)$/;
const ANGULAR_SETTING = /^(can[A-Z]\w+|resolve|title|redirectTo|useFactory|factory)$/;

export function findInjection(
  context: Context,
  { node, store }: Pick<Change, 'store'> & { node: ts.Node },
  depth = 0,
): Injection | Skip {
  const { evaluator } = context.index;
  const skip = (reason: Reason): Skip => ({ node, reason });
  const isInjected = (value?: ts.Node): boolean =>
    libraryCall(evaluator, value) === 'inject' &&
    (value as ts.CallExpression).arguments.length === 1;
  if (isInjected(store)) return { kind: 'in place', home: store };

  const named = ts.isIdentifier(store)
    ? symbolOf(evaluator.checker, store)?.valueDeclaration
    : undefined;
  const isOfConstructor = !!named && ts.isConstructorDeclaration(named.parent);
  if (named && !isOfConstructor && (ts.isVariableDeclaration(named) || ts.isParameter(named))) {
    const isOfLoop = ts.isForStatement(named.parent.parent);
    if (!isInjected(named.initializer) || isOfLoop)
      return (
        (ts.isParameter(named) && findHandedStore(context, named, depth)) ||
        skip('store-not-injected')
      );
    return ts.isParameter(named) && isGivenArguments(context, named)
      ? skip('caller-made-by-hand')
      : { kind: 'variable', home: named };
  }

  const home = instanceAt(store);
  const name =
    ts.isPropertyAccessExpression(store) && store.expression.kind === ts.SyntaxKind.ThisKeyword
      ? store.name.text
      : undefined;
  if (!home || !(name || isOfConstructor) || isBeforeFields(context, home, store))
    return skip('store-not-injected');

  const declaration =
    (named as ts.NamedDeclaration | undefined) ??
    membersOfClass(home).find((member) => member.name?.getText() === name);
  if (declaration && !isPlainInjection(declaration, isInjected)) return skip('store-not-injected');
  const injectsAlready = home.members.some(
    (member) =>
      ts.isPropertyDeclaration(member) && libraryCall(evaluator, member.initializer) === 'inject',
  );
  if (injectsAlready || isMadeByInjector(context, home, true))
    return { kind: 'class', home, declaration };
  return (
    (declaration && ts.isParameter(declaration) && findHandedStore(context, declaration, depth)) ||
    skip('caller-made-by-hand')
  );
}

/** Absent unless all that call the function can be given one more argument. */
function findHandedStore(
  context: Context,
  home: ts.ParameterDeclaration,
  depth: number,
): Injection | undefined {
  const { project } = context;
  const isPlain =
    ts.isIdentifier(home.name) && !home.initializer && !home.questionToken && !home.dotDotDotToken;
  const handed = isPlain && depth < MAX_HAND_OVERS ? findArguments(project, home) : undefined;
  if (!handed) return undefined;

  const inDeps = handed.filter(({ parent }) => ts.isArrayLiteralExpression(parent));
  const given = handed.filter((one) => !inDeps.includes(one));
  const callers = given
    .filter((store) => !project.isSpec(store))
    .map((store) => ({
      store,
      injection: findInjection(context, { node: store, store }, depth + 1),
    }));
  return callers.every(
    (one): one is { store: ts.Expression; injection: Injection } => !isSkip(one.injection),
  )
    ? { kind: 'parameter', home, callers, inSpecs: given.filter(project.isSpec), inDeps }
    : undefined;
}

/** As opposed to an input, or to a Store that is optional or comes from another injector. */
function isPlainInjection(
  declaration: ts.NamedDeclaration,
  isInjected: (value: ts.Node) => boolean,
): boolean {
  if (!ts.isParameter(declaration) && !ts.isPropertyDeclaration(declaration)) return false;
  const decorators = ts.getDecorators(declaration) ?? [];
  return (
    decorators.every(
      (one) => calledNameOf(one.expression) === 'Inject' && mentions(one, 'Store'),
    ) &&
    (!declaration.initializer || isInjected(declaration.initializer))
  );
}

/** Only then may its constructor change, or its fields call `inject`. A spec can be given an injector. */
export function isMadeByInjector(
  { project, families }: Pick<Context, 'project' | 'families'>,
  owner: ts.ClassDeclaration,
  exceptInSpecs = false,
): boolean {
  const family = [owner, ...families.subclassesOf(owner)];
  const makesByHand = (use: ts.Node): boolean => {
    const { parent } = use;
    const call = ts.isPropertyAccessExpression(parent) ? parent.parent : parent;
    if (exceptInSpecs && project.isSpec(use)) return false;
    if (ts.isCallExpression(call) && isNameOf(call.expression, 'Object.create')) return true;
    return ts.isNewExpression(parent)
      ? parent.expression === use
      : project.isSpec(use) &&
          ts.isExpressionWithTypeArguments(parent) &&
          !ts.isPartOfTypeNode(parent);
  };
  return (
    family.some((one) =>
      decoratorOf(one, 'Injectable', 'Component', 'Directive', 'Pipe', 'NgModule'),
    ) && !family.some((one) => findReferences(project, one).uses.some(makesByHand))
  );
}

export function isGivenArguments(
  { project }: Pick<Context, 'project'>,
  parameter: ts.ParameterDeclaration,
): boolean {
  const region = regionOf(parameter);
  const isOwn = parameter.parent === region || parameter.parent.parent === region;
  // Whoever is given a function in place, as `withEventHandlers` is, cannot know of its defaults.
  if (!isOwn) return !ts.isCallExpression(parameter.parent.parent);
  if (!ts.getNameOfDeclaration(region as ts.Declaration)) return true;

  return findReferences(project, region)
    .uses.filter((use) => !contains(region, use))
    .some((use) => {
      const { parent } = use;
      if (ts.isCallExpression(parent) && parent.expression === use)
        return parent.arguments.length > 0;
      // Whoever gets the function itself may call it with a Store, unless that is Angular.
      return !ts.isTypeQueryNode(parent) && !isCalledByAngular(use);
    });
}

function isCalledByAngular({ parent }: ts.Node): boolean {
  if (ts.isCallExpression(parent)) return ANGULAR_CALLER.test(calledNameOf(parent));
  if (ts.isPropertyAssignment(parent) && ANGULAR_SETTING.test(parent.name.getText())) return true;
  const isInSetting =
    ts.isArrayLiteralExpression(parent) ||
    ts.isObjectLiteralElement(parent) ||
    ts.isObjectLiteralExpression(parent);
  return isInSetting && isCalledByAngular(parent);
}

/** In the arguments of `super`, or in a method that a base class runs while it is being made. */
function isBeforeFields({ families }: Context, owner: ts.ClassDeclaration, use: ts.Node): boolean {
  const isSuperCall = (node: ts.Node): boolean =>
    ts.isCallExpression(node) && node.expression.kind === ts.SyntaxKind.SuperKeyword;
  if (ts.findAncestor(use, isSuperCall)) return true;

  const method = ts.findAncestor(use, ts.isClassElement)?.name?.getText();
  return families
    .basesOf(owner)
    .flatMap(({ members }) =>
      members.filter(
        (member) => ts.isConstructorDeclaration(member) || ts.isPropertyDeclaration(member),
      ),
    )
    .flatMap((member) => findAll(member, ts.isPropertyAccessExpression))
    .some((access) => isNameOf(access, `this.${method}`));
}

export type InjectedChange<Kind extends Change = Change> = Kind & { readonly injection: Injection };
