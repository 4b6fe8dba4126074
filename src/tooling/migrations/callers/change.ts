import type ts from 'typescript';
import type { ClassFamilies } from '../../analysis/class-families';
import type { Templates } from '../../analysis/templates';
import type { UsageGraph } from '../../analysis/usage-graph';
import { type Edit, imported, type Skip } from '../../edits';
import type { Job } from '../part';

/** The job, and what is looked up once for all of its callers. */
export interface Context extends Job {
  readonly graph: UsageGraph;
  readonly families: ClassFamilies;
  readonly templates: Templates;
}

/** What a caller injects in place of the Store. */
export interface Token {
  readonly name: string;
  /** A package, or the path of a file. */
  readonly from: string;
  /** The declaration, if it is the app's own. */
  readonly declaration?: ts.Node;
}

export const referTo = ({ name, from }: Token): string => imported(name, from);

export const writeInject = (token: Token): string =>
  `${imported('inject', '@angular/core')}(${referTo(token)})`;

/** One call on the Store that can be rewritten. */
export interface Change {
  readonly node: ts.CallExpression;
  /** The expression that the call is made on, such as `this.store`. */
  readonly store: ts.Expression;
  readonly token: Token;
  /** `injected` is the expression for the token's instance, such as `this.dispatcher`. */
  edits(injected: string): Edit[];
}

export const isSkip = <Other extends object>(result: Other | Skip): result is Skip =>
  'reason' in result;
