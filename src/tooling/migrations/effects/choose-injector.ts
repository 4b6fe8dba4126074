import ts from 'typescript';
import { providedInOf } from '../../analysis/angular-class';
import { calleeOf } from '../../analysis/calls';
import type { CodeIndex } from '../../analysis/code-index';
import { importsOnDemand } from '../../analysis/imported-on-demand';
import { hasNameLike } from '../../analysis/names';
import {
  contains,
  dottedNameOf,
  findAll,
  forEachNode,
  isNameChain,
  isNamed,
} from '../../analysis/syntax';
import { apiOf } from '../../analysis/values/values';
import { remember } from '../../collections';
import type { EffectGroup } from '../../ngrx/effects/effect';
import { injectedBy, tokenOf } from '../../ngrx/effects/stream-uses';
import { ROOT_STORE } from '../../ngrx/registrations/slice-registrations';
import type { Reason } from '../../reason';
import { addProvidersBeside, isInRootInjector } from '../links';
import type { Context } from './context';

/** What these give depends on the injector that is asked. */
const PER_INJECTOR = /^@angular\/core:(Injector|EnvironmentInjector|DestroyRef|NgModuleRef)$/;

export type InjectorChoice = 'root' | 'beside' | 'first of several';

/**
 * Classic effects get their services from the injector that registers them, and yet run once, for
 * the life of the app. Handlers in `root` run so too. They stay `beside` the registration only
 * where they would otherwise get other services, or another instance than the class's other store.
 */
export function chooseInjector(
  context: Context,
  { owner }: EffectGroup,
  calls: readonly ts.CallExpression[],
  hasOtherStore: boolean,
): InjectorChoice | { reason: Reason } {
  const { index } = context;
  const isClass = ts.isClassDeclaration(owner);
  const lazyCalls = calls.filter((call) => !isInRootInjector(index, call));
  const canBeInRoot = !isClass || !!findInjectable(context, owner);
  const needsOwn =
    (isClass && hasOtherStore) ||
    (lazyCalls.length > 0 &&
      [owner, ...(isClass ? context.families.basesOf(owner) : [])]
        .flatMap((one) => findTokens(context, one))
        .some((token) => mayBeScoped(context, token, lazyCalls)));
  if (canBeInRoot && (!needsOwn || !lazyCalls.length)) return 'root';

  const [call] = lazyCalls;

  if (call && hasScopedDispatcher(index))
    return {
      reason: 'effects-in-dispatcher-scope',
    };
  if (calls.some((one) => 'reason' in addProvidersBeside(index, one, [])))
    return {
      reason: 'no-place-for-handlers',
    };
  return call && (calls.length > 1 || isUsedTwice(context, call)) ? 'first of several' : 'beside';
}

/** The class's `@Injectable()`, unless it has options other than `providedIn: 'root'`. */
export function findInjectable(
  { index }: Context,
  owner: ts.ClassDeclaration,
): ts.CallExpression | undefined {
  return ts
    .getDecorators(owner)
    ?.map(({ expression }) => expression)
    .filter(ts.isCallExpression)
    .find(
      (call) =>
        calleeOf(index.evaluator, call) === '@angular/core:Injectable' &&
        call.arguments.every(
          (options) =>
            ts.isObjectLiteralExpression(options) &&
            options.properties.length === 1 &&
            providedInOf(options) === 'root',
        ),
    );
}

/** What the effects inject, themselves or through functions of the app's. */
function findTokens({ index: { evaluator } }: Context, owner: ts.Node): ts.Node[] {
  const parameters = findAll(owner, ts.isConstructorDeclaration).flatMap(
    ({ parameters }) => parameters,
  );
  const tokens = parameters.flatMap((parameter) => tokenOf(evaluator, parameter) ?? []);
  const code = new Set([owner]);
  for (const one of code) {
    for (const call of findAll(one, ts.isCallExpression)) {
      const token = injectedBy(evaluator, call);
      const callee = isNameChain(call.expression) ? evaluator.evaluate(call.expression) : undefined;
      if (token) tokens.push(token);
      else if (callee?.kind === 'function' && !ts.isClassElement(callee.node))
        code.add(callee.node);
    }
  }
  return tokens;
}

/** Whether an injector below the root may provide the token. */
function mayBeScoped({ index }: Context, token: ts.Node, calls: readonly ts.Node[]): boolean {
  const api = apiOf(index.evaluator.evaluate(token));
  if (api && /^@ngrx\/|^@angular\/router:/.test(api)) return false;

  const { names, packages } = remember(scopedProviders, index, () => findScopedProviders(index));
  if (names.has(dottedNameOf(token)?.split('.').at(-1) ?? '')) return true;
  if (!api || api.startsWith('@angular/core:')) return PER_INJECTOR.test(api ?? '');

  const from = api.replace(/:.*/, '');
  const isItsModule = (name: ts.Identifier): boolean =>
    name.text.endsWith('Module') && !!apiOf(index.evaluator.evaluate(name))?.startsWith(`${from}:`);
  return (
    packages.has(from) ||
    calls.some((call) => findAll(call.getSourceFile(), ts.isIdentifier).some(isItsModule))
  );
}

interface ScopedProviders {
  readonly names: Set<string>;
  /** A library's service comes with its `provide…` function or its `Module.for…`. */
  readonly packages: Set<string>;
}

const scopedProviders = new WeakMap<CodeIndex, ScopedProviders>();

/** What is in anything like a list of providers, but for those of the root and of components. */
function findScopedProviders(index: CodeIndex): ScopedProviders {
  const { evaluator, project } = index;
  const rootFiles = [...index.calls(...ROOT_STORE), ...index.entryPoints()].map((node) =>
    node.getSourceFile(),
  );
  const found: ScopedProviders = { names: new Set(), packages: new Set() };

  function read(node: ts.Node): boolean {
    if (ts.isPropertyAssignment(node) && node.name.getText() === 'deps') return false;
    if (calleeOf(evaluator, node) === '@angular/core:Component') return false;
    const [, from] = /^(.*):(provide\w|\w+Module\.)/.exec(calleeOf(evaluator, node) ?? '') ?? [];
    if (from && !isInRootInjector(index, node)) found.packages.add(from);
    if (!ts.isIdentifier(node)) return true;

    const { parent, text } = node;
    const isProvided =
      ts.isArrayLiteralExpression(parent) ||
      (ts.isPropertyAssignment(parent) && parent.name.getText() === 'provide');
    if (isProvided) found.names.add(text);
    return true;
  }

  for (const file of project.files.filter((one) =>
    hasNameLike(one, /provide|services|NgModule/i),
  )) {
    const scopes = rootFiles.includes(file)
      ? findAll(file, ts.isObjectLiteralExpression).filter(({ properties }) =>
          properties.some(isNamed('path')),
        )
      : [file];
    scopes.forEach((scope) => forEachNode(scope, read));
  }
  return found;
}

/** Whether a route or a module has a Dispatcher of its own. */
export function hasScopedDispatcher(index: CodeIndex): boolean {
  return index
    .calls('@ngrx/signals/events:provideDispatcher')
    .some(
      (call) =>
        !ts.findAncestor(call, (node) =>
          /:(Component|Directive)$/.test(calleeOf(index.evaluator, node) ?? ''),
        ),
    );
}

/** Whether the module, constant or function that holds `node` is used or loaded in two places. */
function isUsedTwice(context: Context, node: ts.Node, depth = 0): boolean {
  const holder = ts.findAncestor(
    node,
    (one): one is ts.NamedDeclaration =>
      ts.isClassDeclaration(one) ||
      ts.isFunctionDeclaration(one) ||
      (ts.isVariableDeclaration(one) && ts.isSourceFile(one.parent.parent.parent)),
  );
  const uses = [
    ...(holder ? context.usesOf(holder).filter((use) => !contains(holder, use)) : []),
    ...importsOnDemand(context.index.project, node.getSourceFile()),
  ];
  return (
    uses.length > 1 || (depth < 10 && uses.some((use) => isUsedTwice(context, use, depth + 1)))
  );
}
