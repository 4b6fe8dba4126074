import type ts from 'typescript';
import type { Project } from '../../program/project';
import type { Scope, Value } from './values';

/** Works out what expressions are, by following symbols and the app's own functions. */
export interface Evaluator {
  readonly project: Project;
  readonly checker: ts.TypeChecker;
  /** The scope outside of all calls, and the default. */
  readonly topScope: Scope;
  evaluate(node: ts.Node, scope?: Scope): Value;
  /** Arguments or array elements, with spreads laid out. */
  evaluateList(nodes?: readonly ts.Expression[], scope?: Scope): Value[];
  /** Computes once for each node and scope. What depends on itself is unknown. */
  remember(node: ts.Node, scope: Scope, compute: () => Value): Value;
  member(value: Value, name: string, node?: ts.Node): Value;
  call(callee: Value, args: readonly Value[], node: ts.Node): Value;
  /** The scope inside a function that is called with `args`. */
  enter(target: { node: ts.SignatureDeclaration; scope: Scope }, args: readonly Value[]): Scope;
  /** The objects with `provide: token`. */
  providersOf(token: Value): readonly Value[];
  /** The object that has this function as its `useFactory`. */
  providerMadeBy(factory: ts.Node): Value | undefined;
  /** Whether a member of this name holds one of NgRx's services anywhere. */
  mayBeService(name: string): boolean;
  /** The modules that take a file's place in another build. */
  twinsOf(file: ts.SourceFile): readonly ts.Symbol[];
  propertyName(name: ts.PropertyName, scope: Scope): string | undefined;
}
