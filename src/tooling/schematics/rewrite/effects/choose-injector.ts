import ts from 'typescript';
import { findAll, forEachNode } from '../../../evaluation/syntax';
import { apiOf } from '../../../evaluation/values';
import { ROOT_STORE } from '../../../facts/registrations';
import { identifiersIn, type Skip } from '../../editing';
import { isInRootInjector } from '../../linking';
import { injectedBy, tokenOf } from './action-streams';
import type { Context } from './context';
import type { EffectGroup } from './find-effects';
import { calleeOf } from './syntax';

/** What these give depends on the injector that is asked. */
const PER_INJECTOR = /^@angular\/core:(Injector|EnvironmentInjector|DestroyRef|NgModuleRef)$/;

/**
 * Classic effects get their services from the injector that registers them, and yet run once, for
 * the life of the app. Handlers in `root` run so too. They stay `beside` the registration only
 * where they would otherwise get other services, or another instance than the effects left over.
 */
export function chooseInjector(
  context: Context,
  { owner }: EffectGroup,
  calls: readonly ts.CallExpression[],
  isMixed: boolean,
): 'root' | 'beside' | Skip {
  const { index } = context;
  const isClass = ts.isClassDeclaration(owner);
  const lazyCalls = calls.filter((call) => !isInRootInjector(index, call));
  const canBeInRoot = !isClass || !!findInjectable(context, owner);
  const needsOwn =
    (isClass && isMixed) ||
    findTokens(context, owner).some((token) =>
      lazyCalls.some((call) => mayBeScoped(context, token, call)),
    );
  if (canBeInRoot && (!needsOwn || !lazyCalls.length)) return 'root';

  const [call] = lazyCalls;
  if (call && (calls.length > 1 || isUsedTwice(context, call)))
    return {
      node: call,
      reason:
        'Several injectors may register these effects, and each would start the handlers again. Register them once, or provide their services in root.',
    };
  if (call?.getSourceFile().text.includes('provideDispatcher('))
    return {
      node: call,
      reason:
        "Events from a provideDispatcher() scope do not reach the Store. Provide these effects' services in root.",
    };
  return 'beside';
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
        call.arguments.every((options) =>
          /^\{\s*providedIn:\s*['"]root['"],?\s*\}$/.test(options.getText()),
        ),
    );
}

function findTokens({ index: { evaluator } }: Context, owner: ts.Node): ts.Node[] {
  const parameters = findAll(owner, ts.isConstructorDeclaration).flatMap(
    ({ parameters }) => parameters,
  );
  return [
    ...parameters.flatMap((parameter) => tokenOf(evaluator, parameter) ?? []),
    ...findAll(owner, ts.isCallExpression).flatMap((call) => injectedBy(evaluator, call) ?? []),
  ];
}

/** Whether an injector below the root may provide the token. */
function mayBeScoped(context: Context, token: ts.Node, call: ts.CallExpression): boolean {
  const api = apiOf(context.index.evaluator.evaluate(token));
  if (api && /^@ngrx\/|^@angular\/router:/.test(api)) return false;
  if (findProvidedNames(context).has(token.getText().replace(/.*\./, ''))) return true;
  if (!api || api.startsWith('@angular/core:')) return PER_INJECTOR.test(api ?? '');

  // A library's service comes with its module or its `provide…` function.
  return call
    .getSourceFile()
    .statements.some(
      (statement) =>
        ts.isImportDeclaration(statement) &&
        api.startsWith(`${(statement.moduleSpecifier as ts.StringLiteral).text}:`) &&
        identifiersIn(statement).some(({ text }) => /^provide|Module$/.test(text)),
    );
}

const providedNames = new WeakMap<Context, Set<string>>();

/** The names in anything like a list of providers, but for the files that set up the root. */
function findProvidedNames(context: Context): Set<string> {
  const known = providedNames.get(context);
  if (known) return known;

  const { index } = context;
  const rootFiles = [...index.calls(...ROOT_STORE), ...index.entryPoints()].map((node) =>
    node.getSourceFile(),
  );
  const names = new Set<string>();
  for (const file of index.project.files) {
    if (rootFiles.includes(file) || !/provide|services/i.test(file.text)) continue;
    forEachNode(file, (node) => {
      if (ts.isPropertyAssignment(node) && node.name.getText() === 'deps') return false;
      const isProvided =
        ts.isIdentifier(node) &&
        (ts.isArrayLiteralExpression(node.parent) ||
          (ts.isPropertyAssignment(node.parent) && node.parent.name.getText() === 'provide'));
      if (isProvided) names.add(node.text);
      return true;
    });
  }
  providedNames.set(context, names);
  return names;
}

/** Whether the module, constant or function that holds `node` is used in more than one place. */
function isUsedTwice(context: Context, node: ts.Node, depth = 0): boolean {
  const holder = ts.findAncestor(
    node,
    (one): one is ts.NamedDeclaration =>
      ts.isClassDeclaration(one) ||
      ts.isFunctionDeclaration(one) ||
      (ts.isVariableDeclaration(one) && ts.isSourceFile(one.parent.parent.parent)),
  );
  const uses = holder && depth < 10 ? context.usesOf(holder) : [];
  const outer = uses.filter((use) => !ts.findAncestor(use, (one) => one === holder));
  return outer.length > 1 || outer.some((use) => isUsedTwice(context, use, depth + 1));
}
