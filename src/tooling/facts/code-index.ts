import ts from 'typescript';
import { append } from '../collections';
import { createEvaluator } from '../evaluation/create-evaluator';
import type { Evaluator } from '../evaluation/evaluator';
import { symbolOf } from '../evaluation/resolve-symbol';
import { findAll, forEachNode, isNameChain } from '../evaluation/syntax';
import { apiOf, type Scope, type Value } from '../evaluation/values';
import type { Project } from '../project/load-project';
import type { Unresolved } from '../project/location';

const METHODS = ['dispatch', 'select', 'selectSignal', 'on', 'addReducer', 'bootstrapModule'];

/** A call of a library function. Inside a helper, there is one for each call of that helper. */
export interface Site {
  readonly node: ts.CallExpression;
  readonly scope: Scope;
  readonly args: readonly Value[];
  /** The place that stands for this use: the call of the helper, or else `node`. */
  readonly origin: ts.Node;
}

/** Where the project calls which library function, and what could not be resolved on the way. */
export class CodeIndex {
  readonly evaluator: Evaluator;
  readonly classes: ts.ClassLikeDeclaration[] = [];
  /** Object literals with a `provide` key. */
  readonly providers: ts.ObjectLiteralExpression[] = [];
  /** For each place that names a message, whether it was resolved. */
  readonly references = new Map<ts.Node, boolean>();
  private readonly callsByCallee = new Map<string | ts.Node, ts.CallExpression[]>();
  private readonly bootstraps: ts.Node[] = [];
  private readonly gaps = new Map<ts.Node, string>();

  constructor(readonly project: Project) {
    this.evaluator = createEvaluator(project.checker);
    project.files.forEach((file, done) => {
      project.onProgress?.('Indexing', done + 1, project.files.length);
      forEachNode(file, (node) => this.add(node));
    });
  }

  calls(...apis: string[]): ts.CallExpression[] {
    return apis.flatMap((api) => this.callsByCallee.get(api) ?? []);
  }

  sites(...apis: string[]): Site[] {
    return this.calls(...apis).flatMap((node) =>
      this.contextsOf(node).map(({ scope, origin }) => ({
        node,
        scope,
        origin,
        args: this.evaluator.evaluateList(node.arguments, scope),
      })),
    );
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

  reportGap(node: ts.Node, reason: string): void {
    if (!this.gaps.has(node)) this.gaps.set(node, reason);
  }

  unresolved(): Unresolved[] {
    const gaps = [...this.gaps].map(([node, reason]) => ({
      ...this.project.locate(node),
      code: node.getText().replace(/\s+/g, ' ').slice(0, 100),
      reason,
    }));
    return [...this.project.problems, ...gaps].sort(
      (a, b) => a.file.localeCompare(b.file) || a.line - b.line,
    );
  }

  private contextsOf(node: ts.Node, depth = 0): { scope: Scope; origin: ts.Node }[] {
    const { evaluator } = this;
    const helper = ts.findAncestor(
      node,
      (ancestor) =>
        ts.isFunctionLike(ancestor) &&
        ancestor.parameters.length > 0 &&
        this.callsByCallee.has(ancestor) &&
        this.usesLocalsOf(ancestor, node),
    );
    if (!helper || depth > 2) return [{ scope: evaluator.topScope, origin: node }];

    return (this.callsByCallee.get(helper) ?? []).flatMap((call) =>
      this.contextsOf(call, depth + 1).map(({ scope, origin }) => ({
        scope: evaluator.enter(
          { node: helper as ts.SignatureDeclaration, scope: evaluator.topScope },
          evaluator.evaluateList(call.arguments, scope),
        ),
        origin,
      })),
    );
  }

  private usesLocalsOf(helper: ts.Node, node: ts.Node): boolean {
    return findAll(node, ts.isIdentifier).some((name) => {
      const declaration = symbolOf(this.project.checker, name)?.valueDeclaration;
      return ts.findAncestor(declaration?.parent, ts.isFunctionLike) === helper;
    });
  }

  private add(node: ts.Node): boolean {
    // By Angular's convention, these set up tests.
    if (ts.isMethodDeclaration(node) && node.name.getText().startsWith('forTesting')) return false;
    if (ts.isClassLike(node)) this.classes.push(node);
    if (ts.isPropertyAssignment(node) && node.name.getText() === 'provide')
      this.providers.push(node.parent);
    if (ts.isCallExpression(node)) this.addCall(node);
    return true;
  }

  private addCall(node: ts.CallExpression): void {
    const method = ts.isPropertyAccessExpression(node.expression) ? node.expression.name.text : '';
    if (method === 'bootstrapModule') this.bootstraps.push(node);
    if (!isNameChain(node.expression) && !METHODS.includes(method)) return;

    const callee = this.evaluator.evaluate(node.expression);
    const key = callee.kind === 'function' ? callee.node : apiOf(callee);
    if (key) append(this.callsByCallee, key, node);
  }
}
