import ts from 'typescript';
import { append, uniqueBy } from '../collections';
import type { Gap } from '../program/location';
import type { Project } from '../program/project';
import type { Reason } from '../reason';
import { declarationOf, memberDeclarationOf, symbolOf } from './declarations';
import { outlineOf } from './outline';
import { dottedNameOf, findAll, isNameChain } from './syntax';
import { createEvaluator } from './values/create-evaluator';
import type { Evaluator } from './values/evaluator';
import { apiOf, type Scope, type Value } from './values/values';
import { outlineWorkspace, type WorkspaceOutline } from './values/workspace-outline';

const MAX_HELPER_DEPTH = 3;
const METHODS = [
  'dispatch',
  'select',
  'selectSignal',
  'on',
  'next',
  'addReducer',
  'addReducers',
  'addFeature',
  'addFeatures',
  'bootstrapModule',
];

/**
 * The calls of a file that an earlier index could follow. No edit of another file makes a function
 * of NgRx or of the app out of the others, so they are not evaluated again.
 */
const followedCalls = new WeakMap<ts.SourceFile, readonly ts.CallExpression[]>();
/** No analysis looks for a call of these. */
const IGNORED_API = /^(rxjs|@angular\/(material|cdk|forms|common))/;

/** A call of a library function. Inside a helper, there is one for each call of that helper. */
export interface Site {
  readonly node: ts.CallExpression;
  readonly scope: Scope;
  readonly args: readonly Value[];
  /** The place that stands for this use: the call of the helper, or else `node`. */
  readonly origin: ts.Node;
}

type Context = Pick<Site, 'scope' | 'origin'>;

/** Where the project calls which library function, and what could not be resolved on the way. */
export class CodeIndex {
  readonly evaluator: Evaluator;
  readonly classes: readonly ts.ClassLikeDeclaration[];
  /** For each place that names a message, whether it was resolved. */
  readonly references = new Map<ts.Node, boolean>();
  private readonly callsByCallee = new Map<string | ts.Node, ts.CallExpression[]>();
  /** Calls of `select` on something that only its name makes a Store, as one of a package's base class. */
  readonly untypedSelects: ts.CallExpression[] = [];
  readonly outline: WorkspaceOutline;
  private readonly bootstraps: ts.Node[] = [];
  private readonly gaps: Gap[] = [];
  /** The places at which the analysis itself has failed so far. */
  readonly failures: Gap[] = [];

  constructor(readonly project: Project) {
    const { files } = project;
    this.outline = outlineWorkspace(files);
    this.evaluator = createEvaluator(project, this.outline);
    this.classes = files.flatMap((file) => outlineOf(file).classes);
    files.forEach((file, done) => {
      project.onProgress?.('Indexing', done + 1, files.length);
      const known = followedCalls.get(file);
      const followed = (known ?? outlineOf(file).calls).filter((call) =>
        this.attempt(call, () => this.addCall(call), true),
      );
      if (!known) followedCalls.set(file, followed);
    });
  }

  calls(...apis: string[]): ts.CallExpression[] {
    return apis.flatMap((api) => this.callsByCallee.get(api) ?? []);
  }

  sites(...apis: string[]): Site[] {
    return this.calls(...apis).flatMap((node) =>
      this.attempt(
        node,
        () => this.contextsOf(node).map((context) => this.toSite(node, context)),
        [],
      ),
    );
  }

  /** As `sites`, but a helper's callers stand in only for a call that is not resolved where it is. */
  nearestSites(apis: readonly string[], isResolved: (site: Site) => boolean): Site[] {
    const sitesOf = (node: ts.CallExpression): Site[] => {
      const here = this.toSite(node, { scope: this.evaluator.topScope, origin: node });
      if (isResolved(here) && !this.takesParameter(node)) return [here];
      const sites = this.contextsOf(node, (context) => isResolved(this.toSite(node, context))).map(
        (context) => this.toSite(node, context),
      );
      const resolved = sites.filter(isResolved);
      return resolved.length < sites.length ? [...resolved, here] : resolved;
    };
    return this.calls(...apis).flatMap((node) => this.attempt(node, () => sitesOf(node), []));
  }

  /** The calls that start an app. */
  entryPoints(): ts.Node[] {
    return [
      ...this.bootstraps,
      ...this.calls(
        '@angular/platform-browser:bootstrapApplication',
        '@angular/platform-browser:createApplication',
      ),
    ];
  }

  reportGap(node: ts.Node, reason: Reason): void {
    this.gaps.push({ node, reason });
  }

  /** An internal error costs only this place, which then counts as unknown. */
  attempt<Result>(node: ts.Node, read: () => Result, fallback: Result): Result {
    try {
      return read();
    } catch (error) {
      const failure: Gap = {
        node,
        reason: { code: 'analysis-failed', name: (error as Error).message },
      };
      this.failures.push(failure);
      this.gaps.push(failure);
      return fallback;
    }
  }

  /** The result of `read`, with the gaps that it reported. */
  withGaps<Result>(read: () => Result): { result: Result; gaps: Gap[] } {
    const start = this.gaps.length;
    const result = read();
    return { result, gaps: uniqueBy(this.gaps.slice(start), ({ node }) => node) };
  }

  /** All that has been reported so far, with the faults of the files. */
  allGaps(): Gap[] {
    return [...this.project.problems, ...uniqueBy(this.gaps, ({ node }) => node)];
  }

  private toSite(node: ts.CallExpression, context: Context): Site {
    return { node, ...context, args: this.evaluator.evaluateList(node.arguments, context.scope) };
  }

  /** Its default or its type may give a parameter a value that its callers do not. */
  private takesParameter({ arguments: args }: ts.CallExpression): boolean {
    return args.filter(ts.isIdentifier).some((name) => {
      const declaration = symbolOf(this.project.checker, name)?.valueDeclaration;
      return !!declaration && ts.isParameter(declaration);
    });
  }

  /** Goes up through the callers of the helpers around `node`, for each until it `isEnough`. */
  private contextsOf(
    node: ts.Node,
    isEnough: (context: Context) => boolean = () => false,
  ): Context[] {
    const { evaluator } = this;

    /** `path` leads from the helper around `node` out to the last caller. */
    const expand = (
      path: readonly { helper: ts.SignatureDeclaration; call: ts.CallExpression }[],
    ): Context[] => {
      const origin = path.at(-1)?.call ?? node;
      const scope = path.reduceRight(
        (outer, { helper, call }) =>
          evaluator.enter(
            { node: helper, scope: evaluator.topScope },
            evaluator.evaluateList(call.arguments, outer),
          ),
        evaluator.topScope,
      );
      const context = { scope, origin };
      if (path.length >= MAX_HELPER_DEPTH || (path.length && isEnough(context))) return [context];

      const helper = this.helperAround(origin);
      if (!helper) return [context];
      return (this.callsByCallee.get(helper) ?? []).flatMap((call) =>
        expand([...path, { helper, call }]),
      );
    };
    return expand([]);
  }

  private helperAround(node: ts.Node): ts.SignatureDeclaration | undefined {
    return ts.findAncestor(
      node,
      (ancestor): ancestor is ts.SignatureDeclaration =>
        ts.isFunctionLike(ancestor) &&
        ancestor.parameters.length > 0 &&
        this.callsByCallee.has(ancestor) &&
        this.usesLocalsOf(ancestor, node),
    );
  }

  private usesLocalsOf(helper: ts.Node, node: ts.Node): boolean {
    return findAll(node, ts.isIdentifier).some((name) => {
      const declaration = symbolOf(this.project.checker, name)?.valueDeclaration;
      return ts.findAncestor(declaration?.parent, ts.isFunctionLike) === helper;
    });
  }

  /** Returns whether the call is worth a look in a later state too. */
  private addCall(node: ts.CallExpression): boolean {
    const method = ts.isPropertyAccessExpression(node.expression) ? node.expression.name.text : '';
    if (method === 'bootstrapModule') this.bootstraps.push(node);
    if (!isNameChain(node.expression) && !METHODS.includes(method)) return false;

    const callee = this.evaluator.evaluate(node.expression);
    const api = apiOf(callee);
    if (callee.kind === 'function') {
      // Only a helper with parameters has a site for each of its calls.
      if (!callee.node.parameters.length) return false;
      append(this.callsByCallee, callee.node, node);
    } else if (api && !IGNORED_API.test(api)) append(this.callsByCallee, api, node);
    else if (callee.kind === 'unknown' && this.isUntypedSelect(node))
      this.untypedSelects.push(node);
    else return METHODS.includes(method);
    return true;
  }

  private isUntypedSelect({ expression: callee }: ts.CallExpression): boolean {
    if (!ts.isPropertyAccessExpression(callee) || !/^select(Signal)?$/.test(callee.name.text))
      return false;
    const store = callee.expression;
    if (!/(^|\.)[_#]?store\$?$/.test(dottedNameOf(store) ?? '')) return false;

    const { checker } = this.project;
    const declaration = ts.isPropertyAccessExpression(store)
      ? memberDeclarationOf(checker, store.expression, store.name.text)
      : declarationOf(checker, store);
    const { type, initializer } = (declaration ?? {}) as Partial<ts.ParameterDeclaration>;
    return type ? type.kind === ts.SyntaxKind.AnyKeyword : !initializer;
  }
}
